// node assemble.mjs CORE.js FOLDER joins Emscripten's output and our scripts into the package and
// the playground.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

const [core, folder] = process.argv.slice(2);
const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const write = (name, content) => writeFileSync(join(folder, name), content);
const wasm = readFileSync(core.replace(/js$/, "wasm"));
// The glue would export itself wherever it sees one of these names.
const glue = `const createCore = ((exports, module, define) => {\n${readFileSync(core, "utf8")}\nreturn createCore;\n})();\n`;

mkdirSync(folder, { recursive: true });
write("foothold.wasm", wasm);
write("foothold.d.mts", read("foothold.d.mts"));
write("foothold.mjs", [glue, read("engine.js"), read("interface.js")].join("\n"));

/** Puts the style sheets and scripts that the markup names into it. */
function inlined(markup, base) {
  return markup.replace(/<link rel="stylesheet" href="(.*?)">|<script src="(.*?)"><\/script>/g, (_, style, script) =>
    (style ? `<style>\n${read(base + style)}</style>` : `<script>\n${read(base + script)}</script>`));
}

const ofReport = (pattern) => inlined(read("../report/page/report.html").match(pattern).join("\n"), "../report/page/");
const { heuristics } = await (await import(pathToFileURL(resolve(folder, "foothold.mjs")))).load();
const parts = {
  REPORT_STYLES: ofReport(/<link rel="stylesheet".*/g),
  REPORT_SCRIPTS: ofReport(/<script src=.*/g),
  BUILD: JSON.stringify({
    heuristics: heuristics.map(({ name, help }) => ({ name, help })),
    files: Object.fromEntries(["depots.lp", "workshop.lp"].map((name) => [name, read(`../examples/${name}`)])),
    worker: [glue, read("engine.js"), read("playground/worker.js")].join("\n"),
    wasm: gzipSync(wasm, { level: 9 }).toString("base64"),
  }).replaceAll("<", "\\u003c"),
};
write("playground.html",
  inlined(read("playground/playground.html"), "playground/").replace(/@([A-Z_]+)@/g, (_, part) => parts[part]));
