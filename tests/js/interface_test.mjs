// The JavaScript interface, from the folder $FOOTHOLD_JS or else build-wasm/js.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import test from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = resolve(process.env.FOOTHOLD_JS ?? join(root, "build-wasm/js"));
const { load, ModelError } = await import(pathToFileURL(join(folder, "foothold.mjs")));
const foothold = await load();
const { solve } = foothold;

const DEPOTS = readFileSync(join(root, "tools/examples/depots.lp"));
const dot = (row, point) => row.reduce((total, value, j) => total + value * point[j], 0);

/** Maximizes over binaries; each row may reach half of its sum. */
function knapsack(rows, columns, seed = 1) {
  const draw = () => 1 + ((seed = (seed * 48271) % 2147483647) % 1000);
  const [costs, ...matrix] = Array.from({ length: rows + 1 }, () => Array.from({ length: columns }, draw));
  const side = (row) => row.reduce((a, b) => a + b) >> 1;
  const terms = (row) => row.map((value, j) => `${value} x${j}`).join(" + ");
  const text = ["max", terms(costs), "st", ...matrix.map((row) => `${terms(row)} <= ${side(row)}`),
    "bin", ...costs.map((_, j) => ` x${j}`), "end"].join("\n");
  return { text, costs, allows: (point) => matrix.every((row) => dot(row, point) <= side(row)) };
}

const HARD = knapsack(30, 250);

test("the optimum and the pool are those of enumeration", async () => {
  for (let seed = 1; seed <= 10; ++seed) {
    const { text, costs, allows } = knapsack(3, 12, seed);
    const values = Array.from({ length: 1 << 12 }, (_, bits) => costs.map((_, j) => (bits >> j) & 1))
      .filter(allows).map((point) => dot(costs, point)).sort((a, b) => b - a);
    const result = await solve(text, { options: { gap: 0, pool: 3 } });
    assert.equal(result.status, "optimal");
    assert.deepEqual(result.names, costs.map((_, j) => `x${j}`));
    assert.equal(result.objective, values[0]);
    assert.equal(result.pool.length, 3);
    assert.equal(result.pool[0].objective, values[0]);
    for (const { objective, point } of [result, ...result.pool]) {
      assert.ok(allows(point) && point.every((value) => value === 0 || value === 1));
      assert.equal(dot(costs, point), objective);
    }
  }
});

test("a model may be text, any view of bytes, or gzipped", async () => {
  const padded = new Uint8Array([1, ...DEPOTS, 1]);
  for (const model of [String(DEPOTS), DEPOTS, padded.subarray(1, -1), padded.slice(1, -1).buffer, gzipSync(DEPOTS)]) {
    assert.equal((await solve(model)).objective, 5212);
  }
});

test("a result without a solution has none", async () => {
  for (const [model, options, status] of [
    ["min\n x\nst\n x + y <= -1\nend", {}, "infeasible"],
    [DEPOTS, { "time-limit": 0 }, "unknown"],
    [DEPOTS, { "work-limit": 0 }, "unknown"],
  ]) {
    const result = await solve(model, { options });
    assert.deepEqual([result.status, result.objective, result.point, result.bound], [status, null, null, null]);
  }
  assert.equal((await solve("max\n x\nst\n x - y <= 1\ngen\n x\nend")).status, "unbounded");
});

test("incumbents improve, may be kept, and repeat under a work limit", async () => {
  const incumbentsOf = async (seed) => {
    const found = [];
    const result = await solve(HARD.text, { options: { "work-limit": 2e7, seed }, onIncumbent: (one) => found.push(one) });
    assert.equal(result.status, "feasible");
    assert.ok(result.bound > result.objective && result.work >= 2e7);
    assert.deepEqual(found.at(-1).point, result.point);
    found.forEach(({ objective, point }, k) => {
      assert.ok(HARD.allows(point) && (k === 0 || objective > found[k - 1].objective));
      assert.equal(dot(HARD.costs, point), objective);
    });
    return found.map(({ objective, source }) => [objective, source]);
  };
  const first = await incumbentsOf(1);
  assert.deepEqual(await incumbentsOf(1n), first);
  assert.notDeepEqual(await incumbentsOf(2n ** 64n - 1n), first);
});

test("the controls are options, also with negative values", async () => {
  const model = "max\n - x\nst\n c: x >= 2.5\ngen\n x\nend";
  const options = {
    "abs-gap": 0, target: -3, cutoff: -3, "node-limit": 10, "feasibility-tolerance": 1e-7, "integrality-tolerance": 1e-7,
  };
  assert.equal((await solve(model, { options })).objective, -3);
  assert.equal((await solve(model, { options: { cutoff: -2.9 } })).status, "infeasible");
  assert.equal((await solve(HARD.text, { options: { "node-limit": 1 } })).status, "feasible");
});

test("a time limit, a solution limit and shouldStop each end a solve that would not end", async () => {
  const timed = await solve(HARD.text, { options: { "time-limit": 0.05 } });
  assert.equal(timed.status, timed.objective === null ? "unknown" : "feasible");
  let found = 0;
  const onIncumbent = () => { found += 1; };
  await solve(HARD.text, { options: { "solution-limit": 2, "time-limit": Infinity }, onIncumbent });
  assert.equal(found, 2);
  assert.equal((await solve(HARD.text, { onIncumbent, shouldStop: () => found > 2 })).status, "feasible");
  let asked = 0;
  await solve(HARD.text, { options: { heuristic: "tree" }, shouldStop: () => ++asked > 200 });
  assert.ok(asked > 200);
});

test("every option of the table takes its default, and a list of heuristics holds", async () => {
  const table = foothold.heuristics.flatMap(({ options }) => options);
  const reference = readFileSync(join(root, "docs/options.md"), "utf8");
  // An option that several heuristics have is described under the first, to which the others link.
  const described = (key) => {
    const [heuristic, name] = key.split(".");
    const section = reference.split(`\n## ${heuristic}\n`)[1].split("\n## ")[0];
    const linked = [...section.matchAll(/\]\(#(.+?)\)/g)].map(([, other]) => other);
    return [heuristic, ...linked].some((owner) => reference.includes(`\`${owner}.${name}\``));
  };
  assert.ok(table.length > 0 && table.every(({ key }) => described(key)));
  assert.match(foothold.version, /^\d+\.\d+\.\d+$/);
  const options = Object.fromEntries(table.map((option) => [option.key, option.default]));
  const sources = new Set();
  await solve(HARD.text, {
    options: { ...options, heuristic: ["pump", "rins"], presolve: false, "work-limit": 1e7, gap: undefined },
    onIncumbent: ({ source }) => sources.add(source),
  });
  assert.deepEqual([...sources], ["pump", "rins"]);
});

test("the log has progress and the reader's warnings, and names keep their letters", async () => {
  const lines = { progress: [], warning: [] };
  const onLog = (line, level) => lines[level].push(line);
  const { names } = await solve(Buffer.from("A title\nmax\n caf\xe9\nst\n caf\xe9 <= 1\nend", "latin1"), { name: "a.lp", onLog });
  assert.deepEqual(names, ["café"]);
  assert.deepEqual(lines.warning, ["a.lp:1: 'A title' is skipped as a title"]);
  await solve(DEPOTS, { onLog });
  assert.ok(lines.progress.some((line) => line.includes("presolve")));
});

test("a model that cannot be read gives the cause and the line", async () => {
  const refuses = (model, line, message) => assert.rejects(solve(model, { name: "é.lp" }), (error) => {
    assert.ok(error instanceof ModelError);
    assert.equal(error.line, line);
    assert.match(error.message, message);
    return true;
  });
  await refuses("min\n x\nst\n c: x + [ y ^ 2 ] >= 1\nend", 4, /^é\.lp:4: .*quadratic/);
  await refuses("", 1, /empty/);
  const doubted = "*SENSE:Maximize\nROWS\n N c\nCOLUMNS\n x c 2\nBOUNDS\n UP b x 3\nENDATA\n";
  await refuses(doubted, 1, /option maximize/);
  assert.equal((await solve(doubted, { options: { maximize: true } })).objective, 6);
  await refuses("depots.lp", 1, /not a model/);
  await refuses(gzipSync(DEPOTS).subarray(0, 100), null, /^é\.lp: the compressed data is damaged/);
  await refuses("BZh91AY&SY", null, /bzip2.*unpack it first/);
});

test("a wrong argument is named", async () => {
  for (const [settings, name, message] of [
    [{ options: { timelimt: 1 } }, "RangeError", /unknown option 'timelimt'/],
    [{ options: { "time-limit": -1 } }, "RangeError", /time-limit must be a number/],
    [{ options: { "time-limit": NaN } }, "RangeError", /not 'NaN'/],
    [{ options: { heuristic: "pmup" } }, "RangeError", /pmup/],
    [{ options: { "reweighted-pump.penalty": "none" } }, "RangeError", /penalty/],
    [{ options: { seed: null } }, "TypeError", /option seed/],
    [{ options: new Map() }, "TypeError", /options must be an object/],
    [{ "time-limit": 1 }, "TypeError", /unknown setting 'time-limit'/],
    [{ onLog: true }, "TypeError", /onLog must be a function/],
    [10, "TypeError", /settings must be an object/],
  ]) {
    await assert.rejects(solve(DEPOTS, settings), { name, message });
  }
  await assert.rejects(solve(null), { name: "TypeError", message: /content of a file/ });
});

test("what a callback throws ends the solve and reaches the caller", async () => {
  const thrown = new Error("mine");
  for (const callback of ["onIncumbent", "onLog", "shouldStop"]) {
    await assert.rejects(solve(HARD.text, { [callback]() { throw thrown; } }), (error) => error === thrown);
  }
  const results = await Promise.all([solve(DEPOTS), solve("max\n x\nst\n x <= 2.5\ngen\n x\nend")]);
  assert.deepEqual(results.map(({ objective }) => objective), [5212, 2]);
});

test("a shouldStop that answers with a Promise is refused", async () => {
  for (const shouldStop of [async () => false, () => Promise.resolve(true)]) {
    await assert.rejects(solve(DEPOTS, { shouldStop }), { name: "TypeError", message: /shouldStop .* not a Promise/ });
  }
});

test("the module may be given as bytes or compiled", async () => {
  const wasm = readFileSync(join(folder, "foothold.wasm"));
  for (const source of [wasm, await WebAssembly.compile(wasm)]) {
    assert.equal((await (await load(source)).solve(DEPOTS)).objective, 5212);
  }
  await assert.rejects(load(DEPOTS), WebAssembly.CompileError);
});

test("the example runs beside the package's two files", (context) => {
  const scratch = mkdtempSync(join(tmpdir(), "foothold-test-"));
  context.after(() => rmSync(scratch, { recursive: true }));
  for (const name of ["foothold.mjs", "foothold.wasm"]) cpSync(join(folder, name), join(scratch, name));
  for (const examples of ["tools/examples", "tests/release/examples"]) {
    cpSync(join(root, examples, "solve.mjs"), join(scratch, "solve.mjs"));
    const printed = execFileSync(process.execPath, [join(scratch, "solve.mjs"), join(root, examples, "workshop.lp")]);
    assert.match(String(printed), /\noptimal: 630\ntables = 7\n$/);
  }
});
