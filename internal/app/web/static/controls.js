// The sliders and switches, and the drawing of the dot.

/** @import {Change, Reach, View} from "./types.js" */
import { fill, find, html, part, setText, svg } from "./dom.js";
import { ink } from "./marks.js";
import { axes } from "./view.js";

/**
 * @param {Reach[]} ranges
 * @param {Change} change
 * @returns {(view: View) => void} shows a view
 */
export function makeControls(ranges, change) {
  /** @type {[keyof View, [string | number, string][]][]} */
  const switches = [
    ["electrons", ranges.map((_, i) => [i + 1, String(i + 1)])],
    ["axis", [["gamma", "γ"], ["omega_c", "field"], ["lambda", "λ"]]],
    ["energies", [["gaps", "above the lowest"], ["total", "total"]]],
    ["density", [["charge", "charge"], ["spin", "spin ↑ − ↓"]]],
    ["others", [["all", "all"], ["same", "same spin"], ["opposite", "other"]]],
  ];
  const radios = switches.flatMap(([key, options]) => options.map(([value, text]) => {
    const radio = html("input", { type: "radio", name: key, value });
    radio.addEventListener("change", () => change({ [key]: value }));
    part(key).append(html("label", {}, radio, text));
    return { radio, key, value };
  }));
  for (const axis of axes) {
    const slider = find(axis, HTMLInputElement);
    slider.addEventListener("input", () => change({ [axis]: slider.valueAsNumber }));
  }
  return (view) => {
    for (const { radio, key, value } of radios) radio.checked = view[key] === value;
    for (const axis of axes) {
      const { from, to } = ranges[view.electrons - 1][axis];
      fill(find(axis, HTMLInputElement), { min: from, max: to }).valueAsNumber = view[axis];
      setText(`${axis}-value`, view[axis].toFixed(3).replace(/0$/, ""));
    }
    drawShape(view);
  };
}

/**
 * The trap's contours, whose half axes go as γ^∓½, beside the circle of the same area.
 * @param {View} view
 */
function drawShape({ gamma, omega_c }) {
  const radius = 54;
  const [rx, ry] = [radius / Math.sqrt(gamma), radius * Math.sqrt(gamma)];
  const contours = ["#d7eaf7", "#a9d2ee", "#74b5e0"].map((color, i) => {
    const size = Math.sqrt(1 - i / 3);
    return svg("ellipse", { rx: rx * size, ry: ry * size, fill: color, stroke: i ? "none" : "#0072b2", "stroke-width": 2 });
  });
  /** @type {(x: number, y: number, name: string, index: string) => Element} */
  const label = (x, y, name, index) => svg("text", { x, y, "font-size": 14, "font-style": "italic", fill: ink }, name, svg("tspan", { dy: 3, "font-size": 10 }, index));
  const field = [svg("circle", { cx: 112, cy: -44, r: 9, fill: "none", stroke: ink, "stroke-width": 1.5 }), svg("circle", { cx: 112, cy: -44, r: 2.5, fill: ink }), label(88, -39, "B", "")];
  const ratio = svg("text", { x: -148, y: -46, "font-size": 13, fill: ink }, "γ = a", ...["y", "/a", "x"].map((text, i) => svg("tspan", { dy: i % 2 ? -3 : 3, "font-size": i % 2 ? 13 : 10 }, text)));
  fill(find("shape", SVGSVGElement), { "aria-label": `The dot is an ellipse whose width is ${gamma} of its length.` }).replaceChildren(
    ...contours,
    svg("circle", { r: radius, fill: "none", stroke: "#7c8898", "stroke-dasharray": "3 4" }),
    svg("path", { d: `M0 ${-ry}V0H${rx}`, fill: "none", stroke: ink, "stroke-width": 1.5 }),
    label(rx / 2 - 8, 14, "a", "x"), label(-19, 3 - ry / 2, "a", "y"), ratio, ...(omega_c ? field : []),
  );
}
