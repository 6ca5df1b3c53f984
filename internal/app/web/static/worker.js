// Runs the solver in a Web Worker of the static explorer. Its first message is the compiled module.

/** @typedef {{importObject: WebAssembly.Imports, run: (instance: WebAssembly.Instance) => Promise<void>}} Go */
const scope = /** @type {{Go: new () => Go, importScripts: (address: string) => void}} */ (/** @type {unknown} */ (self));
scope.importScripts("wasm_exec.js");

onmessage = async (/** @type {MessageEvent<WebAssembly.Module>} */ { data }) => {
  try {
    const go = new scope.Go();
    await go.run(await WebAssembly.instantiate(data, go.importObject)); // takes over the messages, and returns only if it breaks
  } finally {
    postMessage({ broken: true });
  }
};
