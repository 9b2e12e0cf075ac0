// node solve.mjs MODEL, with foothold.mjs and foothold.wasm beside this file.
import { readFileSync } from "node:fs";
import { load } from "./foothold.mjs";

const name = process.argv[2];
const foothold = await load();
const result = await foothold.solve(readFileSync(name), {
  name,
  options: { "time-limit": 10 },
  onIncumbent: ({ objective, source }) => console.log(`${objective} from ${source}`),
});
console.log(`${result.status}: ${result.objective}`);
result.point?.forEach((value, j) => {
  if (value !== 0) console.log(`${result.names[j]} = ${value}`);
});
