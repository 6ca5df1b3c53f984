// Asking the server or the workers: requests that wait while it is busy, and work that can be overtaken.

import { Workers } from "./workers.js";

const workers = document.querySelector("meta[name=answers][content=workers]") && new Workers();

/** Whether the page solves its dots itself. */
export const serverless = workers !== null;

/** The server's own account of why it gave no answer. */
export class Refusal extends Error {
  /** @param {{error: string, status: number}} problem */
  constructor(problem) {
    super(problem.error);
    this.status = problem.status;
  }
}

/**
 * @param {string} path
 * @param {AbortSignal} [signal]
 */
export async function request(path, signal) {
  const response = await (workers?.fetch(path, signal) ?? fetch(path, { signal }));
  if (!response.ok) throw new Refusal(await response.json());
  return response;
}

/**
 * @template T
 * @param {string} path
 * @param {AbortSignal} [signal]
 * @returns {Promise<T>}
 */
export const getJSON = async (path, signal) => (await request(path, signal)).json();

/**
 * Hands over each line of a stream of JSON as it arrives.
 * @template T
 * @param {string} path
 * @param {AbortSignal} signal
 * @param {(line: T) => void} each
 */
export async function getLines(path, signal, each) {
  const reader = (await request(path, signal)).body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    signal.throwIfAborted();
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines.map((text) => JSON.parse(text))) {
      if (line.error) throw new Refusal(line);
      each(line);
    }
  }
}

/**
 * @param {number} milliseconds
 * @param {AbortSignal} signal
 */
export async function pause(milliseconds, signal) {
  await new Promise((resolve) => {
    setTimeout(resolve, milliseconds);
    signal.addEventListener("abort", resolve, { once: true });
  });
  signal.throwIfAborted();
}

/** @param {unknown} error */
export function explain(error) {
  if (error instanceof Refusal) return error.message;
  return serverless ? "a part of the page could not be loaded; try again" : "the server does not answer; is `anisodot serve` still running?";
}

/** @typedef {(signal: AbortSignal) => Promise<void>} Work */

/** A channel does one piece of work at a time, and cancels it when another is wanted. */
export class Channel {
  /** Why the wanted work has failed, or is waiting to be tried again. */
  trouble = "";
  #key = "";
  /** @type {Work | null} */
  #next = null;
  /** @type {{controller: AbortController, since: number} | null} */
  #running = null;
  #changed;
  #grace;

  /**
   * @param {() => void} changed is called when work ends or runs into trouble
   * @param {number} grace milliseconds for which overtaken work may run on. Without
   *   them, a slider that keeps moving would cancel every answer before it arrives.
   */
  constructor(changed, grace) {
    this.#changed = changed;
    this.#grace = grace;
  }

  get working() {
    return this.#running !== null;
  }

  /**
   * @param {string} key names the work, which is not repeated; empty for none
   * @param {Work} work
   */
  want(key, work) {
    if (key === this.#key) return;
    [this.#key, this.#next, this.trouble] = [key, key ? work : null, ""];
    if (!this.#running) {
      this.#start();
      return;
    }
    const { controller, since } = this.#running;
    const left = since + this.#grace - performance.now();
    if (left > 0) setTimeout(() => controller.abort(), left);
    else controller.abort();
  }

  async #start() {
    const [work, key] = [this.#next, this.#key];
    if (!work) return;
    const controller = new AbortController();
    [this.#next, this.#running] = [null, { controller, since: performance.now() }];
    for (let again = true; again && !controller.signal.aborted; ) {
      try {
        await work(controller.signal);
        [again, this.trouble] = [false, ""];
      } catch (error) {
        if (controller.signal.aborted || key !== this.#key) break;
        again = !(error instanceof Refusal) || error.status === 503;
        this.trouble = explain(error);
        this.#changed();
        // Chance keeps a class from coming back all at once.
        if (again) await pause(1500 + 1500 * Math.random(), controller.signal).catch(() => {});
      }
    }
    this.#running = null;
    this.#start();
    this.#changed();
  }
}
