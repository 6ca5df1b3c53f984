// Numbers and labels as the page writes them.

/** @import {Axis, Dot, Level, Transition} from "./types.js" */

/** @type {Record<Axis, string>} */
export const symbols = { gamma: "γ", lambda: "λ", omega_c: "ωc" };

/** @param {number} spin */
export const spinText = (spin) => (Number.isInteger(spin) ? String(spin) : `${2 * spin}/2`);

/** @param {number} spin */
export const multiplet = (spin) => ["singlet", "doublet", "triplet", "quartet", "quintet", "sextet", "septet"][2 * spin];

/**
 * The decimals that show two digits of an error.
 * @param {number} error
 */
export const decimalsFor = (error) => Math.min(Math.max(1 - Math.floor(Math.log10(error)), 1), 4);

/**
 * An error is never rounded down.
 * @param {number} error
 * @param {number} decimals
 */
export const errorText = (error, decimals) => (Math.ceil(error * 10 ** decimals) / 10 ** decimals).toFixed(decimals);

/**
 * The angular momentum where there is one, and else the parities.
 * @param {Level} level
 * @param {Dot} dot
 */
export function labelText(level, dot) {
  /** @param {number} parity */
  const sign = (parity) => (parity > 0 ? "+" : "−");
  if (dot.gamma === 1) return String(level.l ?? "").replace("-", "−");
  return level.parity_x ? `${sign(level.parity_x)} ${sign(level.parity_y)}` : sign(level.parity);
}

/** @param {Dot} dot */
export function labelName(dot) {
  if (dot.gamma === 1) return dot.omega_c ? "L" : "|L|";
  return dot.omega_c ? "parity" : "parities";
}

/** @param {Transition} transition */
export function changeText({ spins: [below, above], confirmed }) {
  const change = below === above ? "parity" : `S ${spinText(below)} | ${spinText(above)}`;
  return confirmed ? change : `${change} (unconfirmed)`;
}

/** @param {Transition} transition */
export function placeText({ value, uncertainty, confirmed, reason }) {
  if (!confirmed) return `${value.toFixed(2)} (unconfirmed: ${reason})`;
  const decimals = Math.min(decimalsFor(uncertainty), 3);
  return `${value.toFixed(decimals)} ± ${errorText(Math.max(uncertainty, 1e-6), decimals)}`;
}

/** @param {Dot} dot */
export const dotText = (dot) => `N = ${dot.electrons}, γ = ${dot.gamma}, λ = ${dot.lambda}, ωc = ${dot.omega_c}`;
