// The frame of the plot: its scales, ticks and lettering.

/** @import {Attributes} from "./dom.js" */
import { svg } from "./dom.js";
import { ink, soft } from "./marks.js";

/** Maps a range of numbers to a range of pixels. */
export class Scale {
  /**
   * @param {number} low
   * @param {number} high
   * @param {number} start the pixel of low
   * @param {number} end
   * @param {number} factor turns a number into the unit of the ticks
   */
  constructor(low, high, start, end, factor) {
    this.factor = factor;
    this.low = low;
    this.high = high;
    this.start = start;
    this.end = end;
  }

  /** @param {number} value */
  pixel(value) {
    return Math.round(10 * (this.start + ((value - this.low) / (this.high - this.low)) * (this.end - this.start))) / 10;
  }

  /** @param {number} pixel */
  value(pixel) {
    return this.low + ((pixel - this.start) / (this.end - this.start)) * (this.high - this.low);
  }

  /**
   * Round values that are at least some pixels apart.
   * @param {number} spacing
   */
  ticks(spacing) {
    const [low, high] = [this.low * this.factor, this.high * this.factor];
    const least = ((high - low) * spacing) / Math.max(Math.abs(this.end - this.start), spacing);
    const power = 10 ** Math.floor(Math.log10(least));
    const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
    const [first, last] = [Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9)];
    const decimals = Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
    return Array.from({ length: last - first + 1 }, (_, i) => ({ at: this.pixel(((first + i) * step) / this.factor), text: ((first + i) * step).toFixed(decimals) }));
  }
}

/** A logarithmic scale. What is not above its low end lies there, at a tick that says so. */
export class Decades extends Scale {
  /** @param {number} value */
  pixel(value) {
    const clearance = 0.05; // from the other axis
    const part = clearance + ((1 - clearance) * Math.log(Math.max(value, this.low) / this.low)) / Math.log(this.high / this.low);
    return super.pixel(this.low + part * (this.high - this.low));
  }

  ticks() {
    const [first, last] = [Math.ceil(Math.log10(2.5 * this.low * this.factor)), Math.floor(Math.log10(this.high * this.factor))];
    const powers = Array.from({ length: last - first + 1 }, (_, i) => first + i);
    return [{ at: this.pixel(0), text: "≈ 0" }, ...powers.map((power) => ({ at: this.pixel(10 ** power / this.factor), text: (10 ** power).toFixed(Math.max(-power, 0)) }))];
  }
}

/**
 * Centred lettering, in which ωc and Vb get their subscripts.
 * @param {number} x
 * @param {number} y
 * @param {string} words
 * @param {Attributes} [attributes]
 */
export function text(x, y, words, attributes = {}) {
  const runs = words.split(/(?<=[ωV])([cb])/).map((run, i) => {
    if (i === 0) return run;
    return svg("tspan", i % 2 ? { dy: "0.3em", "font-size": "75%" } : { dy: "-0.225em" }, run);
  });
  return svg("text", { x, y, fill: ink, "text-anchor": "middle", ...attributes }, ...runs);
}

/**
 * @param {Scale} x
 * @param {Scale} y
 * @param {string} xName
 * @param {string} yName
 * @param {number} em
 */
export function drawAxes(x, y, xName, yName, em) {
  const faint = { stroke: "#16202c", "stroke-opacity": 0.09 };
  return [
    ...x.ticks(3.6 * em).flatMap(({ at, text: words }) => [
      svg("path", { d: `M${at} ${y.start}v${0.35 * em}`, stroke: soft }), text(at, y.start + 1.35 * em, words),
    ]),
    ...y.ticks(2.2 * em).flatMap(({ at, text: words }) => [
      svg("path", { d: `M${x.start} ${at}H${x.end}`, ...faint }), text(x.start - 0.5 * em, at + 0.35 * em, words, { "text-anchor": "end" }),
    ]),
    svg("path", { d: `M${x.start} ${y.end}V${y.start}H${x.end}`, fill: "none", stroke: soft, "stroke-width": em / 12 }),
    text((x.start + x.end) / 2, y.start + 2.7 * em, xName),
    text(0, 0, yName, { transform: `translate(${0.9 * em} ${(y.start + y.end) / 2}) rotate(-90)` }),
  ];
}
