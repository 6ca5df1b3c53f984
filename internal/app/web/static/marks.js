// How a spin is drawn. Colour never stands alone: each spin also has its shape and its dashes.

/** @import {Level} from "./types.js" */
import { svg } from "./dom.js";

export const ink = "#16202c";
export const soft = "#4a5666";

const styles = [ // the colours are Okabe and Ito's
  { color: "#0072b2", dashes: [], shape: "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0" },
  { color: "#d55e00", dashes: [3.2, 1.6], shape: "M0-1.25L1.2 .9H-1.2Z" },
  { color: "#009e73", dashes: [1, 1.2], shape: "M-.9-.9H.9V.9H-.9Z" },
  { color: "#cc79a7", dashes: [4, 1.2, 1, 1.2], shape: "M0-1.25L1.25 0L0 1.25L-1.25 0Z" },
];

/** @param {number} spin */
export const styleOf = (spin) => styles[Math.floor(spin)];

/**
 * @param {number} spin
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 */
export function marker(spin, x, y, radius) {
  const { color, shape } = styleOf(spin);
  return svg("path", { d: shape, fill: color, stroke: "#fff", "stroke-width": 0.2, transform: `translate(${x} ${y}) scale(${radius})` });
}

/**
 * @param {string} path
 * @param {number} spin
 * @param {number} width
 */
export function stroke(path, spin, width) {
  const { color, dashes } = styleOf(spin);
  return svg("path", {
    d: path, fill: "none", stroke: color, "stroke-width": width, "stroke-linejoin": "round",
    "stroke-dasharray": dashes.map((length) => length * width).join(" ") || "none",
  });
}

/**
 * Whether light lifts the lowest level to this one.
 * @param {Level} level
 */
export const isBright = (level) => (level.light ?? 0) > 0.02;

/**
 * The sign of a bright level.
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 */
export function sun(x, y, radius) {
  const corners = Array.from({ length: 20 }, (_, i) => {
    const [angle, reach] = [(i * Math.PI) / 10, i % 2 ? 0.62 * radius : radius];
    return `${x + reach * Math.sin(angle)},${y + reach * Math.cos(angle)}`;
  });
  return svg("polygon", { points: corners.join(" "), fill: "#f0e442", stroke: "#8a6500", "stroke-width": radius / 14 });
}
