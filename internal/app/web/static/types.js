// The shapes of the answers, and of what the page holds.

/**
 * @typedef {"gamma" | "lambda" | "omega_c" | "barrier_height" | "tilt"} Axis
 * @typedef {{from: number, to: number, points: number}} Span
 * @typedef {Record<Axis, Span> & {levels: number, barrier_width: number, sloshes: boolean}} Reach
 * @typedef {{name: string, energy_meV: number, length_nm: number, field_T: number}} Material its scales at λ = 1
 * @typedef {Record<Axis | "electrons", number>} Dot
 *
 * @typedef {object} Choices
 * @property {Axis} axis
 * @property {"gaps" | "log" | "total"} energies
 * @property {number} level
 * @property {"charge" | "spin" | "slosh"} density
 * @property {string} material empty for the units of the trap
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
 * @property {number} gap_error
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
 * @typedef {{value: number, levels: Level[], rough?: boolean}} Sample
 * @typedef {{value: number, uncertainty: number, spins: [number, number], confirmed: boolean, reason?: string}} Transition
 * @typedef {{dot: Dot, axis: Axis, query: string, samples: Sample[], strands: number[][], transitions?: Transition[]}} Curves
 *
 * @typedef {{left: number, right: number, top: number, unit: number, values: number[], error?: number}} Picture
 * @typedef {{weight: number, orbitals: [number, number, number][]}} Configuration
 * @typedef {{charge: Picture, spin: Picture, configurations: Configuration[], normal_modes?: boolean, wells?: {x: number, electrons: number}[]}} State
 * @typedef {{period: number, step: number, frames: Picture[], centres: [number, number][], distortion: number, error: number}} Slosh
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
 * @property {"curves" | "density" | "others"} focus what a narrow screen shows first
 * @property {[number, number]} [part] all that is shown of the curves, if the rest would answer a later question
 * @typedef {{id: string, name: string, title: string, steps: Step[]}} Lesson
 * @typedef {{ranges: Reach[], materials: Material[], lessons: Lesson[]}} Offer
 */

export {};
