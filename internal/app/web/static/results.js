// What has been computed for the view, and the requests that keep it up to date.

/** @import {Answer, Conditional, Curves, Levels, Sample, Slosh, State, Transition, View} from "./types.js" */
import { Channel, Refusal, getJSON, getLines, pause, serverless } from "./requests.js";
import { curvesQuery, dotQuery, pinQuery } from "./view.js";

const grace = serverless ? 600 : 200; // ms
const rest = 200; // ms that a slider must stand still before long work starts

export class Results {
  /** @type {Answer | null} */
  answer = null;
  /** @type {Curves | null} */
  curves = null;
  /** @type {(State & {answer: Answer, level: number}) | null} */
  state = null;
  /** @type {Conditional | null} null also if the pin is where the level has no density */
  conditional = null;
  /** @type {(Slosh & {query: string}) | null} */
  slosh = null;

  /** @param {() => void} changed */
  constructor(changed) {
    this.changed = changed;
    this.channels = {
      levels: new Channel(changed, grace), state: new Channel(changed, grace), conditional: new Channel(changed, grace),
      finer: new Channel(changed, 0), curves: new Channel(changed, 0), slosh: new Channel(changed, 0),
    };
  }

  /** @param {View} view */
  isCurrent(view) {
    return this.answer !== null && dotQuery(this.answer.dot) === dotQuery(view);
  }

  /**
   * Starts what the view lacks, and cancels what it no longer needs.
   * @param {View} view
   */
  follow(view) {
    const { channels, answer } = this;
    /** @type {(query: string, signal: AbortSignal) => Promise<void>} */
    const getLevels = async (query, signal) => {
      /** @type {Levels} */
      const levels = await getJSON(`api/levels?${query}`, signal);
      this.answer = { ...levels, dot: view, query };
    };
    channels.levels.want(dotQuery(view), (signal) => getLevels(`${dotQuery(view)}&basis=first`, signal));

    const finer = answer && !answer.final && this.isCurrent(view) ? dotQuery(view) : "";
    channels.finer.want(finer, async (signal) => {
      await pause(rest, signal);
      await getLevels(finer, signal);
    });
    channels.curves.want(curvesQuery(view), (signal) => this.#getCurves(view, signal));
    const released = view.density === "slosh" ? dotQuery(view) : "";
    channels.slosh.want(released, async (signal) => {
      await pause(rest, signal);
      /** @type {Slosh} */
      const slosh = await getJSON(`api/slosh?${released}`, signal);
      this.slosh = { ...slosh, query: released };
    });
    if (answer && view.level < answer.levels.length) this.#followLevel(view, answer);
  }

  /**
   * @param {View} view
   * @param {Answer} answer
   */
  #followLevel(view, answer) {
    const query = `${answer.query}&level=${view.level}`;
    this.channels.state.want(query, async (signal) => {
      /** @type {State} */
      const state = await getJSON(`api/state?${query}`, signal);
      this.state = { ...state, answer, level: view.level };
    });
    const pinned = answer.dot.electrons > 1 && view.density !== "slosh" ? query + pinQuery(view) : "";
    if (!pinned) this.conditional = null;
    this.channels.conditional.want(pinned, async (signal) => {
      try {
        this.conditional = await getJSON(`api/conditional?${pinned}`, signal);
      } catch (error) {
        if (!(error instanceof Refusal && error.status === 400)) throw error;
        this.conditional = null;
      }
    });
  }

  /**
   * The old curves stay until the new ones have a shape.
   * @param {View} view
   * @param {AbortSignal} signal
   */
  async #getCurves(view, signal) {
    await pause(this.curves ? rest : 0, signal);
    while (this.channels.levels.working) await pause(50, signal); // leaves the cores to the first answer
    /** @type {Curves} */
    const curves = { dot: view, axis: view.axis, query: curvesQuery(view), samples: [], strands: [] };
    await getLines(`api/curves?${curves.query}`, signal, (/** @type {Sample & {strands: number[][]} | {transitions: Transition[]}} */ line) => {
      if ("transitions" in line) curves.transitions = line.transitions;
      else [curves.samples, curves.strands] = [[...curves.samples, line].sort((a, b) => a.value - b.value), line.strands];
      if (curves.samples.length > 1) this.curves = curves;
      this.changed();
    });
  }
}
