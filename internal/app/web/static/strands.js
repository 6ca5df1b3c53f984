// Joins the levels of neighbouring samples into lines.

/** @import {Level, Sample} from "./types.js" */

/**
 * @typedef {{value: number, energy: number, error: number}} Vertex
 * @typedef {{spin: number, vertices: Vertex[]}} Strand
 */

/** Pieces between two samples, so that a gap closes where two levels cross. */
const pieces = 8;

/**
 * A gap carries the errors of both its levels.
 * @param {{energy: number, basis_error: number}} level
 * @param {{energy: number, basis_error: number} | null} lowest null for total energies
 */
export function height(level, lowest) {
  if (!lowest) return { energy: level.energy, error: level.basis_error };
  return { energy: level.energy - lowest.energy, error: level === lowest ? 0 : level.basis_error + lowest.basis_error };
}

/**
 * Names each level by its sector and its rank there. Only the parities that hold along the whole axis count.
 * @param {Level[]} levels
 * @param {boolean} mirrors
 * @param {boolean} circular every level has an angular momentum
 */
function byName(levels, mirrors, circular) {
  /** @type {Map<string, Level>} */
  const named = new Map();
  for (const level of levels) {
    // Without a field, the two mirror parities of one |L| stand for −L and +L.
    const momentum = circular ? (level.l ?? 0) * (level.parity_y || 1) : 0;
    let name = `${level.spin} ${level.parity} ${mirrors ? level.parity_x : 0} ${momentum}`;
    while (named.has(name)) name += "'";
    named.set(name, level);
  }
  return named;
}

/**
 * A strand follows the n-th level of one sector for as long as it is among the lowest.
 * The ceiling follows the highest level, above which nothing was computed.
 * @param {Sample[]} samples ascending
 * @param {boolean} gaps
 */
export function join(samples, gaps) {
  const mirrors = samples.every((sample) => sample.levels[0].parity_x !== 0);
  const circular = samples.every((sample) => sample.levels.every((level) => level.l !== undefined));
  /** @type {Strand[]} */
  const strands = [];
  /** @type {Map<string, Strand>} */
  let open = new Map();
  samples.slice(1).forEach((right, i) => {
    const left = samples[i];
    const ahead = byName(right.levels, mirrors, circular);
    const links = [...byName(left.levels, mirrors, circular)].flatMap(([name, from]) => {
      const to = ahead.get(name);
      if (!to) return [];
      const strand = open.get(name) ?? { spin: from.spin, vertices: [] };
      if (!open.has(name)) strands.push(strand);
      return [{ name, from, to, strand }];
    });
    for (let piece = 0; piece <= pieces; piece++) {
      /** @type {(a: number, b: number) => number} */
      const mix = (a, b) => a + ((b - a) * piece) / pieces;
      const here = links.map(({ from, to }) => ({ energy: mix(from.energy, to.energy), basis_error: mix(from.basis_error, to.basis_error) }));
      const lowest = gaps ? here.toSorted((a, b) => a.energy - b.energy)[0] : null;
      links.forEach(({ strand }, k) => strand.vertices.push({ value: mix(left.value, right.value), ...height(here[k], lowest) }));
    }
    open = new Map(links.map(({ name, strand }) => [name, strand]));
  });
  const ceiling = samples.map(({ value, levels }) => ({ value, ...height(levels[levels.length - 1], gaps ? levels[0] : null) }));
  return { strands, ceiling };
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
