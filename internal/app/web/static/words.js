// Numbers and labels as the page writes them.

/** @import {Axis, Dot, Level, Transition} from "./types.js" */
/** @import {Unit, Units} from "./units.js" */
import { quantity } from "./units.js";
import { axes } from "./view.js";

/** @type {(axis: Axis, units: Units) => string} */
export const symbol = (axis, { laboratory }) => ({ gamma: "γ", lambda: "λ", omega_c: laboratory ? "B" : "ωc", barrier_height: "Vb", tilt: "F" })[axis];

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

/** @type {(value: number, error: number, decimals: number) => string} */
export const withError = (value, error, decimals) => `${value.toFixed(decimals).replace("-", "−")} ± ${errorText(error, decimals)}`;

/**
 * A share that is never rounded down.
 * @param {number} share
 */
export const percent = (share) => `${errorText(100 * share, share < 0.1 ? 1 : 0)}%`;

/** @param {Dot} dot */
const isCircle = (dot) => dot.gamma === 1 && !dot.barrier_height && !dot.tilt;

/**
 * The angular momentum where there is one, and else the parities.
 * @param {Level} level
 * @param {Dot} dot
 */
export function labelText(level, dot) {
  /** @param {number} parity */
  const sign = (parity) => ["−", "", "+"][parity + 1];
  if (isCircle(dot)) return String(level.l ?? "").replace("-", "−");
  return level.parity_x ? `${sign(level.parity_x)} ${sign(level.parity_y)}` : sign(level.parity || level.parity_y);
}

/** @param {Dot} dot */
export function labelName(dot) {
  if (isCircle(dot)) return dot.omega_c ? "L" : "|L|";
  if (dot.tilt) return dot.omega_c ? "" : "y parity";
  return dot.omega_c ? "parity" : "parities";
}

/** @param {Transition} transition */
export function changeText({ spins: [below, above], confirmed }) {
  const change = below === above ? "parity" : `S ${spinText(below)} | ${spinText(above)}`;
  return confirmed ? change : `${change} (unconfirmed)`;
}

/**
 * @param {Transition} transition
 * @param {Unit} unit
 */
export function placeText({ value, uncertainty, confirmed, reason }, { factor, name }) {
  const unit = name && ` ${name}`;
  if (!confirmed) return `${(factor * value).toFixed(2)}${unit} (unconfirmed: ${reason})`;
  return withError(factor * value, Math.max(factor * uncertainty, 1e-6), Math.min(decimalsFor(factor * uncertainty), 3)) + unit;
}

/** @type {(dot: Dot, units: Units) => string} */
export const dotText = (dot, units) =>
  [`N = ${dot.electrons}`, ...axes.filter((axis) => dot[axis] || axis === "lambda").map((axis) => `${symbol(axis, units)} = ${quantity(dot[axis], units.axes[axis])}`)].join(", ");

/**
 * The exchange energy of two electrons in a double dot, and the time h/2J in which it swaps their spins.
 * @param {Level[]} levels
 * @param {Units} units
 */
export function exchangeText([lowest, next], { energy, time }) {
  if (lowest.spin === next.spin) return "";
  const gap = next.energy - lowest.energy;
  if (gap <= next.gap_error) return "J is smaller than its error.";
  const size = withError(energy.factor * (lowest.spin ? -gap : gap), energy.factor * next.gap_error, decimalsFor(energy.factor * next.gap_error));
  return `J = ${size} ${energy.name}, and h/2J = ${quantity(Math.PI / gap, time, gap > 10 * next.gap_error ? 2 : 1)}.`;
}
