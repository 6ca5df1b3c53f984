// The units that the page shows. In a given material λ fixes the size of the trap, and so every scale.

/** @import {Axis, Material} from "./types.js" */

/**
 * @typedef {{factor: number, name: string}} Unit what one of the trap's units is in the named one
 * @typedef {{energy: Unit, length: Unit, time: Unit, axes: Record<Axis, Unit>, laboratory: boolean}} Units
 */

const hbar = 0.6582119569; // meV ps

/**
 * No real dot has λ = 0, so that keeps the trap's own units.
 * @param {Material | undefined} material
 * @param {number} lambda
 * @returns {Units}
 */
export function unitsOf(material, lambda) {
  /** @type {(factor: number, name: string) => Unit} */
  const unit = (factor, name) => ({ factor, name });
  const plain = unit(1, "");
  if (!material || lambda === 0) {
    const energy = unit(1, "ħω₀");
    const axes = { gamma: plain, lambda: plain, omega_c: unit(1, "ω₀"), barrier_height: energy, tilt: unit(1, "ħω₀/l₀") };
    return { energy, length: unit(1, "l₀"), time: unit(1, "/ω₀"), axes, laboratory: false };
  }
  const [energy, length] = [unit(material.energy_meV / lambda ** 2, "meV"), unit(material.length_nm * lambda, "nm")];
  const axes = {
    gamma: plain, lambda: plain, omega_c: unit(material.field_T / lambda ** 2, "T"), barrier_height: energy,
    tilt: unit((1000 * energy.factor) / length.factor, "µV/nm"),
  };
  return { energy, length, time: unit(hbar / energy.factor, "ps"), axes, laboratory: true };
}

/**
 * A number with so many significant digits, and no exponent.
 * @param {number} value
 * @param {number} digits
 */
export const short = (value, digits = 3) => String(Number(value.toPrecision(digits)));

/**
 * @param {number} value in the trap's units
 * @param {Unit} unit
 * @param {number} [digits]
 */
export const quantity = (value, { factor, name }, digits) => `${short(value * factor, digits)} ${name}`.replace(" /", "/").trim();

/**
 * A round length near l0, in l0.
 * @param {Units} units
 */
export function yardstick({ length: { factor } }) {
  const power = 10 ** Math.floor(Math.log10(factor));
  return (power * ([5, 2].find((times) => times * power <= 1.3 * factor) ?? 1)) / factor;
}
