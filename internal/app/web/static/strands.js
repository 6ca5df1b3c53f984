// Joins the levels of neighbouring samples into lines.

/** @import {Level, Sample} from "./types.js" */
import { isBright } from "./marks.js";

/**
 * @typedef {{value: number, energy: number, error: number, bright: boolean}} Vertex
 * @typedef {{spin: number, vertices: Vertex[]}} Strand
 */

/** Pieces between two samples, so that a gap closes where two levels cross. */
const pieces = 8;

/**
 * @param {Level} level
 * @param {Level | null} lowest null for total energies
 */
export const height = (level, lowest) => ({
  energy: level.energy - (lowest?.energy ?? 0), error: lowest ? level.gap_error : level.basis_error, bright: isBright(level),
});

/**
 * A strand follows one level for as long as it is among the lowest.
 * The ceiling follows the highest level, above which nothing was computed.
 * @param {Sample[]} samples ascending
 * @param {number[][]} numbers of the strand that each level of each sample lies on
 * @param {boolean} gaps
 */
export function join(samples, numbers, gaps) {
  /** @type {Map<number, Strand>} */
  const strands = new Map();
  samples.slice(1).forEach((right, i) => {
    const left = samples[i];
    const links = numbers[i].flatMap((number, k) => {
      const [from, to] = [left.levels[k], right.levels[numbers[i + 1].indexOf(number)]];
      if (!to) return [];
      const strand = strands.get(number) ?? { spin: from.spin, vertices: [] };
      strands.set(number, strand);
      return [{ from, to, strand }];
    });
    for (let piece = 0; piece <= pieces; piece++) {
      /** @type {(a: number, b: number) => number} */
      const mix = (a, b) => a + ((b - a) * piece) / pieces;
      const energies = links.map(({ from, to }) => mix(from.energy, to.energy));
      const lowest = gaps ? Math.min(...energies) : 0;
      links.forEach(({ from, to, strand }, k) => strand.vertices.push({
        value: mix(left.value, right.value), energy: energies[k] - lowest, bright: isBright(from) && isBright(to),
        error: gaps ? mix(from.gap_error, to.gap_error) : mix(from.basis_error, to.basis_error),
      }));
    }
  });
  const ceiling = samples.map(({ value, levels }) => ({ value, ...height(levels[levels.length - 1], gaps ? levels[0] : null) }));
  return { strands: [...strands.values()], ceiling };
}

/**
 * The energies of the strands at a value, ascending.
 * @param {Strand[]} strands
 * @param {number} value
 */
export function energiesAt(strands, value) {
  return strands.flatMap(({ vertices }) => {
    if (value < vertices[0].value) return [];
    return vertices.find((vertex) => vertex.value >= value - 1e-9)?.energy ?? [];
  }).sort((a, b) => a - b);
}
