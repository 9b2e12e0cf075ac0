// Runs requests on the WebAssembly module, for the package and the playground alike. It needs
// Emscripten's createCore, which assemble.mjs puts before it.

/** A model cannot be read. `line` counts from 1, and is null if the fault concerns the whole file. */
class ModelError extends Error {
  constructor(message, line = null) {
    super(message);
    this.name = "ModelError";
    this.line = line;
  }
}

// The module has 2 GB of memory, which must hold the text and the model.
const MOST_MODEL_BYTES = 1e9;

const textOf = (bytes) => new TextDecoder().decode(bytes);
const jsonOf = (bytes) => JSON.parse(textOf(bytes));

async function gunzip(bytes, name) {
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const next = () => reader.read().catch(() => {
    throw new ModelError(`${name}: the compressed data is damaged or cut off`);
  });
  const chunks = [];
  for (let size = 0, chunk; !(chunk = await next()).done;) {
    if ((size += chunk.value.length) > MOST_MODEL_BYTES) {
      await reader.cancel();
      throw new ModelError(`${name}: it unpacks to more than 1 GB, which is the limit`);
    }
    chunks.push(chunk.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** The module is built without zlib, since every platform brings its own. */
async function unpacked(bytes, name) {
  if (bytes.length > MOST_MODEL_BYTES) throw new ModelError(`${name}: more than 1 GB, which is the limit`);
  return bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzip(bytes, name) : bytes;
}

function errorOf({ type, message, line }) {
  if (type === "input") return new ModelError(message, line || null);
  return type === "argument" ? new RangeError(message) : new Error(message);
}

/**
 * Serves a request of binding/exports.cpp. `handlers[kind](bytes)` gets each message, and
 * `shouldStop` is asked after it. Each request has an instance of its own, because an instance never
 * gives memory back.
 */
async function serve(compiled, request, model, handlers, shouldStop) {
  const failures = [];
  const fail = (bytes) => { throw errorOf(jsonOf(bytes)); };
  const core = await new Promise((resolve, reject) => createCore({
    inputs: [new TextEncoder().encode(JSON.stringify(request)), model],
    // An exception must not unwind the C++ frames, so it stops the run and is thrown afterwards.
    receive(kind, bytes) {
      if (failures.length > 0) return true;
      try {
        (textOf(kind) === "error" ? fail : handlers[textOf(kind)])?.(bytes);
        const answer = shouldStop?.();
        if (typeof answer?.then === "function") {
          throw new TypeError("shouldStop must return a boolean, not a Promise: a solve cannot wait for one");
        }
        return Boolean(answer);
      } catch (error) {
        failures.push(error);
        return true;
      }
    },
    instantiateWasm(imports, accept) {
      WebAssembly.instantiate(compiled, imports).then(accept).catch(reject);
      return {};
    },
  }).then(resolve, reject));
  core._foothold_serve();
  if (failures.length > 0) throw failures[0];
}
