// Stands in for the server: the static explorer sends its requests to Web Workers that run the solver.

/** @typedef {{id?: number, ready?: true, broken?: true, type?: string, piece?: string, error?: string, status?: number}} Message */

const breakdown = { error: "the solver has stopped, perhaps for lack of memory; try a smaller dot, or load the page again", status: 500 };

/** @param {{error: string, status: number}} problem */
const refusal = (problem) => new Response(JSON.stringify(problem), { status: problem.status });

/** A host may hand the file over as it is, or unpacked. */
async function compile() {
  const response = await fetch("solver.wasm.gz");
  if (!response.ok) throw new Error(`status ${response.status}`);
  const file = await response.blob();
  const [first] = new Uint8Array(await file.slice(0, 1).arrayBuffer());
  const bytes = first === 0x1f ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file;
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

/** One worker, with the requests that it has not finished. */
class Lane {
  broken = false;
  #worker = new Worker("worker.js");
  /** @type {Map<number, (message: Message) => void>} */
  #open = new Map();
  #count = 0;
  #ready;

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.#ready = new Promise((resolve) => {
      /** @param {Message} message */
      const receive = (message) => {
        if (message.broken) this.#break();
        if (message.id) this.#open.get(message.id)?.(message);
        else resolve(null);
      };
      this.#worker.addEventListener("message", ({ data }) => receive(data));
      this.#worker.addEventListener("error", () => receive({ broken: true }));
    });
    this.#worker.postMessage(module);
  }

  #break() {
    this.broken = true;
    this.#worker.terminate();
    for (const receive of this.#open.values()) receive(breakdown);
  }

  /**
   * @param {string} route
   * @param {string} query
   * @param {AbortSignal} [signal]
   * @returns {Promise<Response>}
   */
  async ask(route, query, signal) {
    await this.#ready;
    signal?.throwIfAborted();
    if (this.broken) return refusal(breakdown);
    const id = ++this.#count;
    return new Promise((resolve, reject) => {
      /** @type {ReadableStreamDefaultController<Uint8Array>} */
      let stream;
      const body = new ReadableStream({ start: (controller) => void (stream = controller) });
      /** @param {string} text */
      const write = (text) => stream.enqueue(new TextEncoder().encode(text));
      let begun = false;
      this.#open.set(id, ({ type, piece, error, status = 500 }) => {
        if (type && piece) {
          write(piece);
          if (!begun) resolve(new Response(body, { headers: { "Content-Type": type } }));
          begun = true;
          return;
        }
        this.#open.delete(id);
        if (error && begun) write(`${JSON.stringify({ error, status })}\n`);
        else if (error) resolve(refusal({ error, status }));
        stream.close();
      });
      signal?.addEventListener("abort", () => {
        if (!this.#open.delete(id)) return;
        this.#worker.postMessage({ id });
        stream.error(signal.reason);
        reject(signal.reason);
      });
      this.#worker.postMessage({ id, route, query });
    });
  }
}

/** Three lanes, so that neither the curves nor a refinement holds up a first answer. Each keeps its own results. */
export class Workers {
  /** @type {Promise<WebAssembly.Module> | null} */
  #module = null;
  /** @type {Map<string, Lane>} */
  #lanes = new Map();

  /**
   * Answers as the server would.
   * @param {string} path
   * @param {AbortSignal} [signal]
   */
  async fetch(path, signal) {
    if (!path.startsWith("api/")) return fetch(path, { signal });
    const [route, query] = path.slice("api/".length).split("?");
    if (!query) return fetch(`${route}.json`, { signal });
    let module;
    try {
      module = await (this.#module ??= compile());
    } catch (error) {
      this.#module = null;
      return refusal({ error: `the solver could not be loaded (${error instanceof Error ? error.message : error}); trying again`, status: 503 });
    }
    const keys = new URLSearchParams(query);
    const name = keys.has("axis") ? "curves" : keys.get("basis") === "first" || route === "slosh" ? "first" : "fine";
    let lane = this.#lanes.get(name);
    if (!lane || lane.broken) this.#lanes.set(name, (lane = new Lane(module)));
    return lane.ask(route, query, signal);
  }
}
