// The potential: its contours from above, and its profile along x.

/** @import {Dot} from "./types.js" */
/** @import {Units} from "./units.js" */
import { fill, find, svg } from "./dom.js";
import { ink, soft } from "./marks.js";
import { quantity, yardstick } from "./units.js";

const steps = 240;
const rim = 1.8; // in ħω0 above the bottom: the outermost contour
const shades = ["#d7eaf7", "#a9d2ee", "#74b5e0"];

/** @type {(x: number, y: number, words: string, anchor?: string) => Element} */
const label = (x, y, words, anchor = "middle") => svg("text", { x, y, "font-size": 11, "text-anchor": anchor, fill: soft }, words);

/**
 * @param {Dot} dot
 * @param {number} width of the barrier
 * @param {Units} units
 */
export function drawPotential({ gamma, omega_c, barrier_height, tilt }, width, units) {
  /** @param {number} x */
  const along = (x) => (gamma * x) ** 2 / 2 + barrier_height * Math.exp(-((x / width) ** 2) / 2) - tilt * x;
  const half = Math.max(4.2, tilt / gamma ** 2 + Math.sqrt(2 * rim + barrier_height + 0.5) / gamma);
  const places = Array.from({ length: steps + 1 }, (_, i) => half * ((2 * i) / steps - 1));
  const heights = places.map(along);
  const bottom = Math.min(...heights);
  const scale = 85 / half;

  // V = along(x) + y²/2γ², so a contour has y = ±γ √(2 (V − along)).
  const contours = shades.map((color, k) => {
    const reach = heights.map((height) => scale * gamma * Math.sqrt(2 * Math.max(bottom + rim * (1 - k / shades.length) - height, 0)));
    const edge = [-1, 1].map((side) => places.map((x, i) => `${(scale * x).toFixed(1)} ${(side * reach[i]).toFixed(1)}`));
    return svg("path", { d: `M${[...edge[0], ...edge[1].reverse()].join("L")}Z`, fill: color });
  });
  const field = [svg("circle", { cx: 72, cy: -32, r: 7, fill: "none", stroke: ink }), svg("circle", { cx: 72, cy: -32, r: 2, fill: ink }), label(58, -28, "B")];
  const stick = yardstick(units);
  const above = svg("g", { transform: "translate(88 42)" }, ...contours,
    svg("circle", { r: scale * Math.sqrt(2 * rim), fill: "none", stroke: "#7c8898", "stroke-dasharray": "3 4" }),
    svg("path", { d: `M-86 40h${scale * stick}`, stroke: ink, "stroke-width": 1.5 }), label(-86, 36, quantity(stick, units.length), "start"),
    ...(omega_c ? field : []));

  const quantum = 66 / Math.max(4, along(0) - bottom + 0.5); // pixels for one ħω0
  const profile = places.map((x, i) => `${(scale * x).toFixed(1)} ${(-Math.min(quantum * (heights[i] - bottom), 80)).toFixed(1)}`).join("L");
  const side = svg("g", { transform: "translate(272 70)" },
    svg("path", { d: `M-85 14L${profile}L85 14Z`, fill: "#e4e8ee" }),
    svg("path", { d: `M${profile}`, fill: "none", stroke: "#0072b2", "stroke-width": 2 }),
    svg("path", { d: `M-81 12v${-quantum}`, stroke: ink, "stroke-width": 1.5 }), label(-77, 11, quantity(1, units.energy), "start"), label(83, 11, "V(x, 0)", "end"));

  const wells = heights.filter((height, i) => height < heights[i - 1] && height <= heights[i + 1]).length;
  const words = `The potential has ${wells > 1 ? "two wells" : "one well"}${tilt ? ", and slopes down to the right" : ""}. Its trap is ${gamma} times as wide as it is long.`;
  fill(find("shape", SVGSVGElement), { "aria-label": words }).replaceChildren(above, side);
}
