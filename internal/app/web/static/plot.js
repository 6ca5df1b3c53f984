// The levels against one control, with the cursor and the transitions.

/** @import {Answer, Change, Curves, Sample, Span, Transition, View} from "./types.js" */
/** @import {Units} from "./units.js" */
/** @import {Strand, Vertex} from "./strands.js" */
import { Decades, Scale, drawAxes, text } from "./axes.js";
import { clamp, fill, find, rem, svg } from "./dom.js";
import { ink, isBright, marker, soft, stroke, styleOf, sun } from "./marks.js";
import { energiesAt, height, join } from "./strands.js";
import { curvesQuery } from "./view.js";
import { changeText, dotText, placeText, spinText, symbol } from "./words.js";

/**
 * @typedef {{x: Scale, y: Scale, em: number}} Frame
 * @typedef {{view: View, span: Span, curves: Curves | null, answer: Answer | null, remark: string, units: Units}} Scene
 */

const axisNames = { gamma: "roundness", lambda: "repulsion", omega_c: "magnetic field", barrier_height: "barrier", tilt: "tilt" };
const caution = "#9a3400";

/** @type {(name: string, unit: {name: string}) => string} */
const titled = (name, unit) => (unit.name ? `${name} (${unit.name})` : name);

/**
 * @param {Frame} frame
 * @param {Vertex[]} vertices
 * @param {number} errors how many errors to add
 */
const trace = ({ x, y }, vertices, errors) =>
  vertices.map((v) => `${x.pixel(v.value)} ${clamp(y.pixel(v.energy + errors * v.error), y.end, y.start)}`).join("L");

/**
 * @param {Frame} frame
 * @param {Strand[]} strands
 * @param {Vertex[]} ceiling
 */
function drawStrands(frame, strands, ceiling) {
  const { x, y, em } = frame;
  if (ceiling.length === 0) return [];
  const spins = [...new Set(strands.map((strand) => strand.spin))];
  const lowest = ceiling.reduce((a, b) => (b.energy < a.energy ? b : a));
  const roomy = y.pixel(lowest.energy) - y.end > 1.6 * em;
  return [
    svg("path", { d: `M${x.start} ${y.end}L${trace(frame, ceiling, 0)}L${x.end} ${y.end}Z`, fill: "#edf0f4" }),
    roomy ? text(clamp(x.pixel(lowest.value), x.start + 3.2 * em, x.end - 3.2 * em), y.end + em, "not computed", { "font-size": 0.75 * em, fill: soft }) : "",
    // A group is as pale where its bands overlap as elsewhere.
    ...spins.map((spin) => svg("g", { fill: styleOf(spin).color, opacity: 0.13 }, ...strands.filter((s) => s.spin === spin)
      .map(({ vertices }) => svg("path", { d: `M${trace(frame, vertices, 1)}L${trace(frame, vertices.toReversed(), -1)}Z` })))),
    ...strands.flatMap(({ vertices }) => {
      const lit = vertices.flatMap((v, i) => (v.bright ? [`${vertices[i - 1]?.bright ? "L" : "M"}${trace(frame, [v], 0)}`] : []));
      return lit.length ? [svg("path", { class: "bright", d: lit.join(""), fill: "none", stroke: "#f0e442", "stroke-width": 0.6 * em })] : [];
    }),
    ...strands.toSorted((a, b) => a.spin - b.spin)
      .map(({ spin, vertices }) => fill(stroke(`M${trace(frame, vertices, 0)}`, spin, 0.17 * em), { class: "strand" })),
  ];
}

/**
 * Hatches the stretches whose cut is too small.
 * @param {Frame} frame
 * @param {Sample[]} samples
 */
function drawRough({ x, y, em }, samples) {
  const stretches = samples.flatMap(({ rough, value }, i) => {
    const [from, to] = [samples[i - 1], samples[i + 1]].map((other) => x.pixel(other?.value ?? value));
    return rough ? [`M${from} ${y.end}H${to}V${y.start}H${from}Z`] : [];
  });
  if (stretches.length === 0) return [];
  const line = svg("path", { d: `M0 0V${em}`, stroke: caution, "stroke-opacity": 0.45, "stroke-width": em / 5 });
  return [
    svg("pattern", { id: "hatch", width: 0.6 * em, height: em, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" }, line),
    svg("path", { class: "unconverged", d: stretches.join(""), fill: "url(#hatch)" }),
  ];
}

/**
 * @param {Frame} frame
 * @param {Transition[]} transitions
 */
function drawTransitions({ x, y, em }, transitions) {
  let free = 0; // the first pixel that no label has taken
  return transitions.map((transition) => {
    const { value, uncertainty, confirmed } = transition;
    const at = x.pixel(value);
    const [from, to] = [value - uncertainty, value + uncertainty].map((end) => clamp(x.pixel(end), x.start, x.end));
    const label = changeText(transition);
    const half = 0.27 * em * label.length;
    const middle = clamp(at, x.start + half, x.end - half);
    const fits = middle - half >= free;
    if (fits) free = middle + half;
    return svg("g", { class: "transition" },
      svg("path", { d: `M${at} ${y.start}V${y.end}`, stroke: soft, "stroke-width": em / 12, "stroke-dasharray": `${em / 5} ${em / 5}` }),
      svg("path", { d: `M${from} ${y.end}H${to}`, stroke: soft, "stroke-width": em / 5 }),
      svg("path", { d: `M${at} ${y.end + 0.45 * em}l${0.35 * em} ${-0.6 * em}h${-0.7 * em}z`, fill: confirmed ? ink : "#fff", stroke: ink, "stroke-width": em / 14 }),
      fits ? text(middle, y.end - 0.45 * em, label, { "font-size": 0.85 * em, "font-weight": "bold" }) : "");
  });
}

/**
 * Places the markers. Levels too close to tell apart stand side by side.
 * @param {Frame} frame
 * @param {number} value
 * @param {{energy: number, error: number}[]} heights ascending
 */
function placeMarkers({ x, y, em }, value, heights) {
  const places = heights.map(({ energy }) => ({ x: x.pixel(value), y: y.pixel(energy) }));
  const spacing = 1.05 * em;
  for (let first = 0; first < places.length; ) {
    const row = places.slice(first).filter((place) => places[first].y - place.y < 0.7 * em);
    const width = (row.length - 1) * spacing;
    const left = clamp(x.pixel(value) - width / 2, x.start, x.end - width);
    row.forEach((place, i) => (place.x = left + i * spacing));
    first += row.length;
  }
  return places;
}

/**
 * @param {Frame} frame
 * @param {number[]} spins
 * @param {boolean} bright
 * @param {number} width
 */
function drawLegend({ em }, spins, bright, width) {
  const size = Math.min(0.9 * em, width / (7 * spins.length + 14));
  /** @type {(x: number, words: string) => Element} */
  const name = (x, words) => text(x, 0.35 * size, words, { "text-anchor": "start" });
  const keys = spins.map((spin) => ({
    width: Number.isInteger(spin) ? 6.3 : 7.3,
    parts: [stroke(`M0 0h${2.4 * size}`, spin, 0.17 * size), marker(spin, 1.2 * size, 0, 0.42 * size), name(2.7 * size, `S = ${spinText(spin)}`)],
  }));
  keys.push({ width: 7.6, parts: [svg("rect", { y: -0.45 * size, width: 1.2 * size, height: 0.9 * size, fill: styleOf(0).color, opacity: 0.2 }), name(1.5 * size, "basis error")] });
  if (bright) keys.push({ width: 4.6, parts: [sun(0.6 * size, 0, 0.65 * size), name(1.5 * size, "bright")] });
  let left = (width - size * keys.reduce((sum, key) => sum + key.width, -0.6)) / 2;
  return keys.map((key) => {
    const group = svg("g", { transform: `translate(${left} ${0.8 * em})`, "font-size": size }, ...key.parts);
    left += key.width * size;
    return group;
  });
}

/** @param {number} em */
const warning = (em) => ({ fill: caution, "text-anchor": "end", "font-size": 0.85 * em, "font-weight": "bold", stroke: "#fff", "stroke-width": em / 4, "paint-order": "stroke" });

export class Plot {
  element = find("plot", SVGSVGElement);
  /** @type {{frame: Frame, view: View, strands: Strand[], places: {x: number, y: number}[]} | null} */
  #drawn = null;

  /** @param {Change} change */
  constructor(change) {
    let dragging = false;
    this.element.addEventListener("pointerdown", (event) => {
      const choice = this.#choiceAt(event);
      dragging = true;
      this.element.setPointerCapture(event.pointerId);
      if (event.pointerType !== "touch") change(choice); // a finger may be about to scroll
    });
    this.element.addEventListener("pointerup", (event) => {
      if (event.pointerType === "touch" && dragging) change(this.#choiceAt(event));
    });
    this.element.addEventListener("pointermove", (event) => {
      if (!this.element.hasPointerCapture(event.pointerId) || !this.#drawn) return;
      if (dragging && Math.abs(event.movementX) < 2) return; // a click trembles
      dragging = false;
      change({ [this.#drawn.view.axis]: this.#valueAt(this.#drawn.frame, this.#drawn.view, event) });
    });
  }

  /**
   * The slider's value that is nearest to the pointer.
   * @param {Frame} frame
   * @param {View} view
   * @param {PointerEvent} event
   */
  #valueAt({ x }, view, event) {
    const step = Number(find(view.axis, HTMLInputElement).step);
    return clamp(step * Math.round(x.value(event.clientX - this.element.getBoundingClientRect().left) / step), x.low, x.high);
  }

  /**
   * A click on a marker selects its level. Any other moves the cursor, and selects the curve that it hits.
   * @param {PointerEvent} event
   * @returns {Partial<View>}
   */
  #choiceAt(event) {
    if (!this.#drawn) return {};
    const { frame, view, strands, places } = this.#drawn;
    const box = this.element.getBoundingClientRect();
    const [x, y] = [event.clientX - box.left, event.clientY - box.top];
    /** @param {number[]} distances */
    const nearest = (distances) => (Math.min(...distances) < frame.em ? distances.indexOf(Math.min(...distances)) : null);
    const marked = nearest(places.map((place) => Math.hypot(place.x - x, place.y - y)));
    if (marked !== null) return { level: marked };
    const value = this.#valueAt(frame, view, event);
    return { [view.axis]: value, level: nearest(energiesAt(strands, value).map((energy) => Math.abs(frame.y.pixel(energy) - y))) ?? view.level };
  }

  /** @param {Scene} scene */
  draw({ view, span, curves, answer, remark, units }) {
    const { width, height: depth } = this.element.getBoundingClientRect();
    const em = Math.min(rem(), width / 25);
    const gaps = view.energies !== "total";
    const samples = curves?.samples ?? [];
    /** @param {{value: number}} place */
    const within = ({ value }) => value > span.from - 1e-9 && value < span.to + 1e-9;
    const shown = samples.filter(within);
    const { strands, ceiling } = join(shown, curves?.strands.filter((_, i) => within(samples[i])) ?? [], gaps);
    const levels = answer?.levels ?? [];
    const heights = levels.map((level) => height(level, gaps ? levels[0] : null));
    const energies = [...heights, ...ceiling, ...strands.flatMap((strand) => strand.vertices)].map((v) => v.energy);
    const [low, high] = energies.length ? [Math.min(...energies), Math.max(...energies)] : [0, 1];
    const margin = 0.06 * Math.max(high - low, 0.01);
    const unit = units.axes[view.axis];
    const x = new Scale(span.from, span.to, (view.energies === "log" ? 5.4 : 4.5) * em, width - 1.3 * em, unit.factor);
    const ends = /** @type {const} */ ([depth - 3.2 * em, 3 * em, units.energy.factor]);
    const y = view.energies === "log" ? new Decades(2e-4, 1.5 * Math.max(high, 1), ...ends) : new Scale(low - margin, high + margin, ...ends);
    const xName = titled(`${axisNames[view.axis]} ${symbol(view.axis, units)}`, unit);
    const frame = { x, y, em };
    const places = answer ? placeMarkers(frame, answer.dot[view.axis], heights) : [];
    this.#drawn = { frame, view, strands, places };

    const spins = [...new Set([...levels, ...strands].map((item) => item.spin))].sort();
    const transitions = curves?.transitions?.filter(within) ?? [];
    const doubt = [shown.some((sample) => sample.rough) && "where hatched", answer?.rough && "at the cursor"].filter(Boolean).join(", and ");
    const changes = transitions.map((t) => ` The ground state changes at ${symbol(view.axis, units)} = ${placeText(t, unit)}.`).join("");
    fill(this.element, {
      viewBox: `0 0 ${width} ${depth}`, "font-size": em, "font-family": "system-ui, sans-serif",
      "aria-label": `The levels against the ${axisNames[view.axis]}, with the cursor at ${dotText(view, units)}.${changes}`,
    }).replaceChildren(
      svg("g", { opacity: curves?.query !== curvesQuery(view) ? 0.3 : samples.length < span.points ? 0.6 : 1 },
        ...drawStrands(frame, strands, ceiling), ...drawRough(frame, shown), ...drawTransitions(frame, transitions)),
      ...drawAxes(x, y, xName, titled(gaps ? "gap to the lowest" : "energy", units.energy), em),
      ...drawLegend(frame, spins, levels.some(isBright) || strands.some(({ vertices }) => vertices.some((v) => v.bright)), width),
      text((x.start + x.end) / 2, (y.start + y.end) / 2, remark, { fill: soft }),
      text(x.end, y.start - 0.5 * em, doubt && `not converged ${doubt}`, { id: "doubt", ...warning(em) }),
      svg("path", { id: "cursor", d: `M${x.pixel(view[view.axis])} ${y.start}V${y.end}`, stroke: ink, "stroke-width": em / 10 }),
      ...places.flatMap((place, i) => (isBright(levels[i]) ? [sun(place.x, place.y, 1.05 * em)] : [])),
      ...places.map((place, i) => {
        const [top, bottom] = [1, -1].map((side) => clamp(y.pixel(heights[i].energy + side * heights[i].error), y.end, y.start));
        const { spin } = levels[i];
        return svg("g", { class: "level", opacity: answer?.rough ? 0.45 : 1 },
          svg("path", { d: `M${place.x} ${top}V${bottom}`, stroke: styleOf(spin).color, "stroke-width": em / 4 }),
          marker(spin, place.x, place.y, 0.48 * em));
      }),
      ...places.slice(view.level, view.level + 1)
        .map((place) => svg("circle", { cx: place.x, cy: place.y, r: 0.8 * em, fill: "none", stroke: ink, "stroke-width": em / 7 })),
    );
  }
}
