// What foothold.mjs exports, on top of engine.js. foothold.d.mts describes it.

const CALLBACKS = ["onIncumbent", "onLog", "shouldStop"];

function bytesOf(model) {
  if (typeof model === "string") return new TextEncoder().encode(model);
  if (model instanceof ArrayBuffer) return new Uint8Array(model);
  if (ArrayBuffer.isView(model)) return new Uint8Array(model.buffer, model.byteOffset, model.byteLength);
  throw new TypeError("the model must be the content of a file: a string, an ArrayBuffer or a Uint8Array");
}

function optionText(key, value) {
  if (value === Infinity) return "inf";
  if (["string", "number", "bigint", "boolean"].includes(typeof value)) return String(value);
  if (Array.isArray(value) && value.every((item) => typeof item === "string")) return value.join(",");
  throw new TypeError(`option ${key} must be a string, a number, a boolean or a list of names`);
}

const isPlainObject = (value) => Object.prototype.toString.call(value) === "[object Object]";

function checkSettings(settings) {
  if (!isPlainObject(settings)) throw new TypeError("the settings must be an object");
  const known = ["name", "options", ...CALLBACKS];
  for (const [key, value] of Object.entries(settings)) {
    if (!known.includes(key)) {
      throw new TypeError(`unknown setting '${key}'; there are ${known.join(", ")}, ` +
        'and limits go into options: { options: { "time-limit": 10 } }');
    }
    if (value === undefined) continue;
    if (key === "name" && typeof value !== "string") throw new TypeError("name must be a string");
    if (key === "options" && !isPlainObject(value)) throw new TypeError("options must be an object");
    if (CALLBACKS.includes(key) && typeof value !== "function") throw new TypeError(`${key} must be a function`);
  }
}

async function solveWith(compiled, model, settings = {}) {
  checkSettings(settings);
  const { name = "model", options = {}, onIncumbent, shouldStop } = settings;
  const onLog = settings.onLog ?? (options.verbose === true ? (line) => console.log(line) : undefined);
  const pairs = Object.entries(options).filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, optionText(key, value)]);
  const pool = [];
  let [names, point, result] = [[], null, null];
  await serve(compiled, { command: "solve", name, options: pairs }, await unpacked(bytesOf(model), name), {
    names: (bytes) => { names = Object.freeze(jsonOf(bytes)); },
    point: (bytes) => { point = new Float64Array(bytes.buffer); },  // It belongs to the next message.
    incumbent: (bytes) => onIncumbent?.({ ...jsonOf(bytes), names, point }),
    pooled: (bytes) => pool.push({ objective: jsonOf(bytes), point }),
    log: (bytes) => onLog?.(textOf(bytes), "progress"),
    warning: (bytes) => onLog?.(textOf(bytes), "warning"),
    result: (bytes) => { result = jsonOf(bytes); },
  }, shouldStop);
  return { ...result, names, point: result.objective === null ? null : point, pool };
}

async function moduleBytes(source) {
  if (source !== undefined) return source;
  const url = new URL("foothold.wasm", import.meta.url);
  if (url.protocol === "file:") return (await import("node:fs/promises")).readFile(url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: cannot load: HTTP status ${response.status}`);
  return response.arrayBuffer();
}

async function load(source) {
  const compiled = source instanceof WebAssembly.Module ? source : await WebAssembly.compile(await moduleBytes(source));
  let description;
  await serve(compiled, { command: "describe" }, null, { description: (bytes) => { description = jsonOf(bytes); } });
  return { ...description, solve: (model, settings) => solveWith(compiled, model, settings) };
}

export { load, ModelError };
