// Says under each map how far it can be trusted.

/** @import {Picture, Slosh} from "./types.js" */
import { part, setText } from "./dom.js";
import { percent } from "./words.js";

/** The changes with the cut beyond which a picture and a film count as not converged. */
const mostChange = { picture: 0.05, film: 0.02 };

/**
 * @param {string} name
 * @param {string} words
 * @param {boolean} doubtful
 */
function annotate(name, words, doubtful) {
  setText(`${name}-note`, words);
  part(`${name}-note`).classList.toggle("caution", doubtful);
  part(`${name}-result`).classList.toggle("doubtful", doubtful);
}

/** @type {(name: string, change: number, most: number) => void} */
function compare(name, change, most) {
  if (change <= most) annotate(name, `A smaller cut changes it by ${percent(change)}.`, false);
  else annotate(name, `Not converged: ${change < 1 ? `it changes by ${percent(change)}` : "do not trust it"}.`, true);
}

/**
 * @param {string} name
 * @param {Picture | undefined} picture
 * @param {boolean} rough its levels' cut is too small
 */
export function judgePicture(name, picture, rough) {
  if (!picture) annotate(name, "", false);
  else if (picture.error === undefined) annotate(name, "A first look, not yet converged.", false);
  else if (rough) annotate(name, "Not converged: the cut is too small.", true);
  else compare(name, picture.error, mostChange.picture);
}

/** @param {Slosh | null} slosh */
export function judgeFilm(slosh) {
  if (slosh) compare("density", slosh.error, mostChange.film);
  else annotate("density", "", false);
  part("history-result").classList.toggle("doubtful", part("density-result").classList.contains("doubtful"));
}

/** @param {Slosh} slosh */
export function motionText({ distortion, error }) {
  if (distortion > Math.max(3 * error, 0.005)) return `It changes shape: up to ${percent(distortion)} of the charge is out of place.`;
  if (error > mostChange.film) return "The cut is too small to tell whether it keeps its shape.";
  return `It keeps its shape, to within ${percent(distortion)} of the charge.`;
}
