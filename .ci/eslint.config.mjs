// ESLint's recommended rules and a few more, for all JavaScript of the project. Paths start at its root.
import { globSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";

const { builtinRules } = createRequire(realpathSync(process.argv[1]))("eslint/use-at-your-own-risk");
const recommended = [...builtinRules].filter(([, rule]) => rule.meta.docs.recommended).map(([name]) => name);
const more = ["array-callback-return", "no-eval", "no-implied-eval", "no-self-compare", "no-template-curly-in-string",
  "no-throw-literal", "no-unreachable-loop", "no-var", "prefer-const"];

const readonly = (names) => Object.fromEntries(names.map((name) => [name, "readonly"]));
const everywhere = readonly(["AbortController", "Blob", "DecompressionStream", "TextDecoder", "TextEncoder", "URL",
  "WebAssembly", "atob", "clearTimeout", "console", "fetch", "setTimeout"]);
const inPage = readonly(["ResizeObserver", "Worker", "clearInterval", "document", "getComputedStyle",
  "setInterval"]);

const textOf = (files) => files.map((file) => readFileSync(file, "utf8")).join("\n");
const declaredIn = (files) =>
  [...textOf(files).matchAll(/^(?:async )?(?:function\*?|class|const|let) (\w+)/gm)].map(([, name]) => name);

// A page or a module is joined from files that share one scope. Each part lists what it builds on.
const report = globSync("tools/report/page/**/*.js");
const engine = ["tools/js/engine.js"];
const worker = ["tools/js/playground/worker.js"];
const playground = globSync("tools/js/playground/*.js").filter((file) => !worker.includes(file));
const parts = [
  { files: report, below: [], globals: inPage },
  { files: engine, below: [], globals: readonly(["createCore"]) },
  { files: playground, below: [...report, ...engine], globals: inPage },
  { files: worker, below: engine, globals: { onmessage: "writable", postMessage: "readonly" } },
  { files: ["tools/js/interface.js"], below: engine, globals: readonly(["process"]), sourceType: "module" },
];

/** The file sees what its part and those below declare, and what it declares may be used from there or above. */
function joined(file, { files, below, globals, sourceType = "script" }) {
  const others = (list) => list.filter((other) => other !== file);
  const users = parts.filter((part) => [...part.files, ...part.below].includes(file)).flatMap((part) => part.files);
  const words = new Set(textOf(others(users)).match(/\w+/g));
  const shared = declaredIn([file]).filter((name) => words.has(name));
  return {
    files: [file],
    languageOptions: { sourceType, globals: { ...globals, ...readonly(declaredIn(others([...files, ...below]))) } },
    rules: { "no-unused-vars": ["error", { varsIgnorePattern: `^(${shared.join("|")})$` }] },
  };
}

export default [
  {
    languageOptions: { globals: everywhere },
    linterOptions: { reportUnusedDisableDirectives: "error" },
    rules: {
      ...Object.fromEntries([...recommended, ...more].map((name) => [name, "error"])),
      eqeqeq: ["error", "always", { null: "ignore" }],
    },
  },
  { files: ["**/*.mjs"], languageOptions: { globals: readonly(["Buffer", "process"]) } },
  ...parts.flatMap((part) => part.files.map((file) => joined(file, part))),
  {
    // The parser wants to see where an exported name comes from.
    files: ["tools/js/interface.js"],
    processor: {
      preprocess: (text) => [`${text}\nimport { ModelError } from "./engine.js";`],
      postprocess: (messages) => messages.flat(),
    },
  },
];
