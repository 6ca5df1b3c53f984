// The view, and its form in the page's address and in requests.

/** @import {Axis, Dot, Offer, View} from "./types.js" */
import { clamp } from "./dom.js";

/** @type {Axis[]} */
export const axes = ["gamma", "lambda", "omega_c", "barrier_height", "tilt"];

/**
 * Whether a control is one of those that make a double dot, which an address leaves out while they are 0.
 * @param {Axis} axis
 */
const isDoubling = (axis) => axis === "barrier_height" || axis === "tilt";

/** @type {Readonly<View>} */
export const initial = {
  electrons: 3, gamma: 0.8, lambda: 2, omega_c: 0, barrier_height: 0, tilt: 0, axis: "gamma", energies: "gaps", material: "",
  level: 0, density: "charge", others: "all", pin: null, lesson: "", step: 1, guess: 0,
};

/**
 * Reads an address. What cannot be read takes its initial value.
 * @param {string} search
 * @returns {View}
 */
export function readAddress(search) {
  const given = new URLSearchParams(search);
  /** @param {string | null} text */
  const parse = (text) => (text?.trim() ? Number(text) : NaN);
  /** @param {keyof Dot | "level" | "step" | "guess"} key */
  const number = (key) => (Number.isFinite(parse(given.get(key))) ? parse(given.get(key)) : initial[key]);
  /** @type {<const T>(key: string, words: T[]) => T} */
  const word = (key, words) => words.find((w) => w === given.get(key)) ?? words[0];
  const [x, y] = [parse(given.get("pin_x")), parse(given.get("pin_y"))];
  return {
    electrons: number("electrons"), gamma: number("gamma"), lambda: number("lambda"), omega_c: number("omega_c"),
    barrier_height: number("barrier_height"), tilt: number("tilt"), material: given.get("material") ?? "",
    axis: word("axis", axes), energies: word("energies", ["gaps", "log", "total"]), level: number("level"),
    density: word("density", ["charge", "spin", "slosh"]), others: word("others", ["all", "same", "opposite"]),
    pin: Math.hypot(x, y) < 50 ? [x, y] : null,
    lesson: given.get("lesson") ?? "", step: number("step"), guess: number("guess"),
  };
}

/** @param {View} view */
export function writeAddress(view) {
  const address = new URLSearchParams(dotQuery(view));
  for (const key of /** @type {const} */ (["axis", "energies", "material", "level", "density", "others", "lesson", "step", "guess"])) {
    if (view[key] !== initial[key]) address.set(key, String(view[key]));
  }
  return `?${address}${pinQuery(view)}`;
}

/**
 * Brings every number into the range that is offered.
 * @param {View} view
 * @param {Offer} offer
 * @returns {View}
 */
export function confine(view, { ranges, lessons, materials }) {
  /** @type {typeof clamp} */
  const whole = (value, low, high) => clamp(Math.round(value), low, high);
  const electrons = whole(view.electrons, 1, ranges.length);
  const reach = ranges[electrons - 1];
  const confined = { ...view, electrons, level: whole(view.level, 0, reach.levels - 1) };
  for (const axis of axes) confined[axis] = clamp(Number(view[axis].toFixed(3)), reach[axis].from, reach[axis].to);
  if (reach[view.axis].points === 0) confined.axis = initial.axis;
  if (view.density === "slosh" && !reach.sloshes) confined.density = initial.density;
  confined.material = materials.find(({ name }) => name.toLowerCase() === view.material.toLowerCase())?.name ?? "";
  const lesson = lessons.find((l) => l.id === view.lesson);
  if (!lesson) return { ...confined, lesson: "", step: 1, guess: 0 };
  const step = whole(view.step, 1, lesson.steps.length);
  return { ...confined, step, guess: whole(view.guess, 0, lesson.steps[step - 1].choices.length) };
}

/** @param {Dot} dot */
export const dotQuery = (dot) =>
  `electrons=${dot.electrons}${axes.filter((axis) => dot[axis] || !isDoubling(axis)).map((axis) => `&${axis}=${dot[axis]}`).join("")}`;

/**
 * The curves do not depend on the cursor, so the query holds a value that is always in range.
 * @param {View} view
 */
export const curvesQuery = (view) => `${dotQuery({ ...view, [view.axis]: isDoubling(view.axis) ? 0 : 1 })}&axis=${view.axis}`;

/** @param {View} view */
export const pinQuery = (view) => (view.pin ? `&pin_x=${view.pin[0]}&pin_y=${view.pin[1]}` : "");
