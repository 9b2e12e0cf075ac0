// node beside_native.mjs FOLDER PROGRAM WORK MODEL... solves each model under a work limit with the
// package in FOLDER and with the native program. It prints whether they find the same incumbents and
// how their work per second compares, and fails if the program's check refuses a solution.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const [folder, program, work, ...models] = process.argv.slice(2);
const foothold = await (await import(pathToFileURL(resolve(folder, "foothold.mjs")))).load();

function nativeEvents(model) {
  const { stdout, stderr, status } = spawnSync(program, ["solve", model, "--threads", "1", "--work-limit", work, "--json"]);
  if (status !== 0 && status !== 1) throw new Error(`${program} failed on ${model}: ${stderr}`);
  return String(stdout).trim().split("\n").map((line) => JSON.parse(line));
}

function passesCheck(model, { objective, names, point }) {
  const scratch = mkdtempSync(join(tmpdir(), "foothold-"));
  const file = join(scratch, "best.sol");
  writeFileSync(file, [`=obj= ${objective}`, ...names.map((name, j) => `${name} ${point[j]}`), ""].join("\n"));
  const { status } = spawnSync(program, ["check", model, file]);
  rmSync(scratch, { recursive: true });
  return status === 0;
}

const summary = ({ objective, source }) => `${objective} ${source}`;
const rows = {};
for (const model of models) {
  const events = nativeEvents(model);
  const [native, expected, found] = [events.at(-1), events.filter(({ event }) => event === "incumbent").map(summary), []];
  const result = await foothold.solve(readFileSync(model),
    { options: { "work-limit": work }, onIncumbent: (one) => found.push(summary(one)) });
  if (result.point && !passesCheck(model, result)) throw new Error(`${model}: the solution fails the check`);
  rows[basename(model)] = {
    "status": result.status,
    "objective": result.objective,
    "incumbents": found.length,
    "same incumbents": String(found) === String(expected),
    "same pivots": result.iterations === native.iterations,
    "same work": result.work === native.work,
    "speed": Number((result.work / result.seconds / (native.work / native.seconds)).toFixed(2)),
  };
}
console.table(rows);
const logs = Object.values(rows).map(({ speed }) => Math.log(speed));
console.log(`geometric mean of the speeds: ${Math.exp(logs.reduce((a, b) => a + b) / logs.length).toFixed(2)}`);
