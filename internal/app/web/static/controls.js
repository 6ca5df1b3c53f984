// The sliders and switches.

/** @import {Change, Offer, View} from "./types.js" */
/** @import {Units} from "./units.js" */
import { fill, find, html, part, setText } from "./dom.js";
import { drawPotential } from "./potential.js";
import { quantity, short } from "./units.js";
import { axes } from "./view.js";
import { symbol } from "./words.js";

/**
 * @param {Offer} offer
 * @param {Change} change
 * @returns {(view: View, units: Units) => void} shows a view
 */
export function makeControls({ ranges, materials }, change) {
  /** @type {[keyof View, [string | number, string][]][]} */
  const switches = [
    ["electrons", ranges.map((_, i) => [i + 1, String(i + 1)])],
    ["axis", [["gamma", "γ"], ["lambda", "λ"], ["omega_c", "field"], ["barrier_height", "barrier"], ["tilt", "tilt"]]],
    ["energies", [["gaps", "gaps"], ["log", "log"], ["total", "total"]]],
    ["density", [["charge", "charge"], ["spin", "spin"], ["slosh", "slosh"]]],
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
  const material = fill(find("material", HTMLSelectElement), {},
    html("option", { value: "" }, "ħω₀, l₀"), ...materials.map(({ name }) => html("option", { value: name }, `${name}, meV`)));
  material.addEventListener("change", () => change({ material: material.value }));
  part("help-button").addEventListener("click", () => {
    part("help").hidden = !part("help").hidden;
    part("help-button").ariaExpanded = String(!part("help").hidden);
  });
  setText("barrier-width", String(ranges[0].barrier_width));

  return (view, units) => {
    const reach = ranges[view.electrons - 1];
    const missing = [...axes.filter((axis) => reach[axis].points === 0), reach.sloshes ? "" : "slosh"];
    const reason = `For up to ${ranges.findLastIndex((r) => r.sloshes) + 1} electrons`;
    /** @type {(input: HTMLInputElement, name: string) => void} */
    const offer = (input, name) => {
      input.disabled = missing.includes(name);
      for (const element of [input, ...input.labels ?? []]) element.title = input.disabled ? reason : "";
    };
    for (const { radio, key, value } of radios) {
      radio.checked = view[key] === value;
      offer(radio, String(value));
    }
    for (const axis of axes) {
      const slider = fill(find(axis, HTMLInputElement), { min: reach[axis].from, max: reach[axis].to });
      const { factor, name } = units.axes[axis];
      const number = factor === 1 ? view[axis].toFixed(3).replace(/0$/, "") : short(factor * view[axis]);
      [slider.valueAsNumber, slider.ariaValueText] = [view[axis], `${number} ${name}`];
      offer(slider, axis);
      part(`${axis}-value`).replaceChildren(number, name ? html("small", {}, ` ${name}`) : "");
    }
    const field = symbol("omega_c", units);
    part("field-symbol").replaceChildren(html("i", {}, field[0]), html("sub", {}, field.slice(1)));
    if (material.value !== view.material) material.value = view.material;
    setText("scales", scalesText(view, units));
    drawPotential(view, reach.barrier_width, units);
  };
}

/**
 * @param {View} view
 * @param {Units} units
 */
function scalesText({ material }, { energy, length, laboratory }) {
  if (!material) return "";
  if (!laboratory) return "No real dot has λ = 0, so the units stay ħω₀ and l₀.";
  const omitted = { Si: " No valleys.", Ge: " Holes." }[material] ?? "";
  const stiff = energy.factor > 50 ? " Real traps are softer." : "";
  return `This λ means ħω₀ = ${quantity(1, energy)}, l₀ = ${quantity(1, length)}.${omitted}${stiff}`;
}
