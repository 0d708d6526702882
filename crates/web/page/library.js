// The library, in a worker that a newer request ends at once.
/* global element */
/* exported Library */
"use strict";

/** The library keeps its own limits. This is for work that cannot look at the clock, such as a large layout. */
const MOST_SECONDS_WITHOUT_A_REPLY = 25;

/** A worker's memory never shrinks, so one that has grown past this is not kept. */
const MOST_IDLE_BYTES = 128 << 20;

/** @type {Promise<{module: WebAssembly.Module, script: string}> | undefined} */
let unpacked;

/** The page holds the WebAssembly compressed, in base64. */
async function unpack() {
  const text = atob(element("wasm").textContent);
  const packed = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const module = await WebAssembly.compile(await new Response(stream).arrayBuffer());
  return { module, script: URL.createObjectURL(new Blob([element("worker").textContent], { type: "text/javascript" })) };
}

class Library {
  /** @type {Worker | undefined} */
  #idle;
  /** @type {AbortController | undefined} */
  #running;

  cancel() {
    this.#running?.abort();
  }

  /**
   * Passes on each reply, and says at the end whether all came. It is `false` for a request that was cancelled.
   * If the work broke down, the error has a sentence for the user.
   * @param {LibraryRequest} request @param {(reply: Reply) => void} onReply @param {Blob} file
   * @returns {Promise<boolean>}
   */
  async ask(request, onReply, file = new Blob()) {
    this.cancel();
    const { signal } = (this.#running = new AbortController());
    const { module, script } = await (unpacked ??= unpack()).catch(() => {
      throw new Error("This browser cannot run the page, which needs WebAssembly.");
    });
    const bytes = await new Blob([JSON.stringify(request), "\n", file]).arrayBuffer().catch(() => {
      throw new Error("The file cannot be read.");
    });
    if (signal.aborted) return false;

    const worker = this.#idle ?? new Worker(script);
    this.#idle = undefined;
    return new Promise((resolve, reject) => {
      let watchdog = 0;
      const end = (/** @type {boolean} */ isKept) => {
        clearTimeout(watchdog);
        signal.onabort = worker.onmessage = worker.onerror = null;
        if (isKept) this.#idle = worker;
        else worker.terminate();
      };
      const fail = (/** @type {string} */ sentence) => {
        end(false);
        reject(new Error(`${sentence} The nerode command can take more time and memory.`));
      };
      const watch = () => {
        clearTimeout(watchdog);
        watchdog = setTimeout(fail, 1000 * MOST_SECONDS_WITHOUT_A_REPLY, "This takes too long for the page.");
      };
      signal.onabort = () => {
        end(false);
        resolve(false);
      };
      worker.onerror = (event) => {
        event.preventDefault();
        fail("This is too large for the page.");
      };
      worker.onmessage = ({ data }) => {
        if (data.kind === "done") {
          end(data.memory <= MOST_IDLE_BYTES);
          resolve(true);
        } else {
          watch();
          onReply(data);
        }
      };
      watch();
      worker.postMessage({ module, input: new Uint8Array(bytes) }, [bytes]);
    });
  }
}
