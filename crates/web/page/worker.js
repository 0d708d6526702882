// Runs the library, off the page's thread. `src/exports.rs` is the other half.
"use strict";

/** @typedef {{memory: WebAssembly.Memory, room_for: (length: number) => number, serve: () => void}} Exports */

/** @type {Exports | undefined} */
let library;
let deadline = 0;

/** The memory may have grown since the last look, and addresses come as signed numbers. */
const bytesAt = (/** @type {number} */ start, /** @type {number} */ length) =>
  new Uint8Array(/** @type {Exports} */ (library).memory.buffer, start >>> 0, length);

const page = {
  /** @param {number} start @param {number} length */
  reply: (start, length) => postMessage(JSON.parse(new TextDecoder().decode(bytesAt(start, length)))),
  start_clock: (/** @type {number} */ seconds) => (deadline = performance.now() + 1000 * seconds),
  is_time_up: () => performance.now() >= deadline,
};

// An exception goes to the page as this worker's `error` event.
onmessage = (/** @type {MessageEvent<{module: WebAssembly.Module, input: Uint8Array}>} */ { data: { module, input } }) => {
  library ??= /** @type {Exports} */ (new WebAssembly.Instance(module, { page }).exports);
  bytesAt(library.room_for(input.length), input.length).set(input);
  library.serve();
  postMessage({ kind: "done", memory: library.memory.buffer.byteLength });
};
