// Configurations as arrows on the levels of the orbitals.

/** @import {Configuration, Dot, State} from "./types.js" */
import { part, setText, svg } from "./dom.js";
import { ink, soft } from "./marks.js";

/**
 * @param {number} x
 * @param {number} y
 * @param {boolean} up
 * @param {number} size half its length
 */
const arrow = (x, y, up, size) => svg("path", {
  class: up ? "up" : "down", d: "M0 1V-.9M-.36-.4L0-1L.36-.4", fill: "none", stroke: up ? "#d55e00" : "#0072b2",
  "stroke-width": 0.25, "stroke-linecap": "round", "stroke-linejoin": "round", transform: `translate(${x} ${y}) scale(${size} ${up ? size : -size})`,
});

/** @param {Configuration} configuration */
const unpaired = ({ orbitals }) => orbitals.filter(([, , electrons]) => electrons === 1).length;

/**
 * An orbital stands at its energy nx γ + ny/γ, with the quanta along x to the left.
 * @param {Configuration} configuration
 * @param {number} gamma
 * @param {number} spin
 * @param {number} shells
 * @param {number} top the highest energy to draw
 */
function diagram(configuration, gamma, spin, shells, top) {
  const slot = Math.min(100 / shells, 36);
  const size = Math.min(slot / 2.6, 11);
  let ups = unpaired(configuration) / 2 + spin;
  const parts = [];
  for (let shell = 0; shell < shells; shell++) {
    for (let ny = 0; ny <= shell; ny++) {
      const nx = shell - ny;
      const energy = nx * gamma + ny / gamma;
      if (energy > top + 1e-9) continue;
      const [x, y] = [((ny - nx) * slot) / 2, 90 - (76 * energy) / top];
      const electrons = configuration.orbitals.find((o) => o[0] === nx && o[1] === ny)?.[2];
      parts.push(svg("path", { d: `M${x - 0.42 * slot} ${y}h${0.84 * slot}`, stroke: electrons ? ink : "#9aa5b4", "stroke-width": 1.8 }));
      if (electrons === 2) parts.push(arrow(x - slot / 6, y, true, size), arrow(x + slot / 6, y, false, size));
      if (electrons === 1) parts.push(arrow(x, y, ups-- > 0, size));
    }
  }
  const weight = `${(100 * configuration.weight).toFixed(configuration.weight < 0.1 ? 1 : 0)}%`;
  const filling = configuration.orbitals.map(([nx, ny, electrons]) => `(${nx},${ny})${electrons === 2 ? "²" : ""}`).join(" ");
  return svg("svg", { viewBox: "-52 0 104 124", role: "img" }, svg("title", {}, `${filling}: ${weight}`), ...parts,
    svg("text", { y: 120, "text-anchor": "middle", "font-size": 15, "font-weight": "bold", fill: soft }, weight));
}

/**
 * @param {State} state
 * @param {Dot} dot
 * @param {number} spin
 */
export function showConfigurations({ configurations, normal_modes }, { gamma, omega_c }, spin) {
  const filled = configurations.flatMap((c) => c.orbitals);
  const shells = Math.max(2, ...filled.map(([nx, ny]) => nx + ny + 1));
  const top = Math.max(1 / gamma, ...filled.map(([nx, ny]) => nx * gamma + ny / gamma));
  part("configurations").replaceChildren(...configurations.map((c) => diagram(c, gamma, spin, shells, top)));
  const cartesian = omega_c ? "Orbitals of the basis, which the field mixes." : "Left: quanta along x. Right: along y.";
  const notes = [normal_modes ? "Left: lower L. Right: higher L." : cartesian];
  if (configurations.some((c) => unpaired(c) > 2 * spin)) notes.push("Lone ↑ and ↓ also trade places.");
  setText("configurations-note", notes.join(" "));
}
