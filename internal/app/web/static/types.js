// The shapes of what the server sends, and of what the page holds.

/**
 * @typedef {"gamma" | "lambda" | "omega_c"} Axis
 * @typedef {{from: number, to: number, points: number}} Span
 * @typedef {Record<Axis, Span> & {levels: number}} Reach
 * @typedef {Record<Axis | "electrons", number>} Dot
 *
 * @typedef {object} Choices
 * @property {Axis} axis
 * @property {"gaps" | "total"} energies
 * @property {number} level
 * @property {"charge" | "spin"} density
 * @property {"all" | "same" | "opposite"} others
 * @property {[number, number] | null} pin null for the density's maximum
 * @property {string} lesson empty outside the lessons
 * @property {number} step from 1
 * @property {number} guess the chosen prediction, from 1; 0 before one is made
 * @typedef {Dot & Choices} View all that the address holds
 * @typedef {(change: Partial<View>) => void} Change
 *
 * @typedef {object} Level
 * @property {number} energy
 * @property {number} basis_error
 * @property {number} spin
 * @property {number} parity_x
 * @property {number} parity_y
 * @property {number} parity
 * @property {number} [l]
 * @property {number} [degeneracy]
 * @property {number} [light]
 *
 * @typedef {{levels: Level[], excitations: number, states: number, rough: boolean, final: boolean}} Levels
 * @typedef {Levels & {dot: Dot, query: string}} Answer the levels at the cursor, and what was asked
 *
 * @typedef {{value: number, levels: Level[]}} Sample
 * @typedef {{value: number, uncertainty: number, spins: [number, number], confirmed: boolean, reason?: string}} Transition
 * @typedef {{dot: Dot, axis: Axis, query: string, samples: Sample[], transitions?: Transition[]}} Curves
 *
 * @typedef {{right: number, top: number, unit: number, values: number[]}} Picture
 * @typedef {{weight: number, orbitals: [number, number, number][]}} Configuration
 * @typedef {{charge: Picture, spin: Picture, configurations: Configuration[]}} State
 * @typedef {{pin: [number, number], all: Picture, same: Picture, opposite: Picture}} Conditional
 *
 * @typedef {object} Step
 * @property {Partial<View>} view the controls while the question stands
 * @property {string[]} veil what would give the answer away
 * @property {string} question
 * @property {string[]} choices
 * @property {number} answer from 1
 * @property {Partial<View>} look what changes once a prediction is made
 * @property {string} explanation
 * @typedef {{id: string, name: string, title: string, steps: Step[]}} Lesson
 */

export {};
