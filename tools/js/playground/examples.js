// The built-in models, each with the settings that show it best.
"use strict";

/** Whole numbers from 1 to `most`, the same each time (Park and Miller's generator). */
function drawer(most) {
  let state = 1;
  return () => 1 + ((state = (state * 48271) % 2147483647) % most);
}

const listOf = (length, make) => Array.from({ length }, (_, k) => make(k));

/** Maximizes over binaries, where each row may reach or must meet half of its sum. */
function halvesModel(remark, costs, matrix, sign) {
  const wrapped = (words, gap) => words.map((word, j) => (j === 0 ? "" : `${j % 8 ? "" : "\n   "}${gap}`) + word).join("");
  const terms = (row) => wrapped(row.map((value, j) => `${value} x${j + 1}`), " + ");
  return [`\\ ${remark}`, "Maximize", ` value: ${terms(costs)}`, "Subject To",
    ...matrix.map((row, i) => ` r${i + 1}: ${terms(row)} ${sign} ${sum(row) >> 1}`),
    "Binaries", `    ${wrapped(costs.map((_, j) => `x${j + 1}`), " ")}`, "End", ""].join("\n");
}

function knapsackModel() {
  const draw = drawer(1000);
  const matrix = listOf(20, () => listOf(150, draw));
  const costs = listOf(150, (j) => Math.round(sum(matrix.map((row) => row[j])) / 20 + draw() / 3));
  return halvesModel("Choose among 150 items, each of which uses 20 resources.", costs, matrix, "<=");
}

function marketSplitModel() {
  const draw = drawer(100);
  return halvesModel("Split 30 shops so that each half sells half of each of 4 products.",
    listOf(30, () => 1), listOf(4, () => listOf(30, draw)), "=");
}

const KLEE_MINTY = `\\ Klee and Minty's cube, squashed so that Dantzig's rule visits all 8 vertices.
Maximize
 value: 4 x + 2 y + z
Subject To
 first:    x           <= 5
 second: 4 x +   y     <= 25
 third:  8 x + 4 y + z <= 125
End
`;

function examplesOf(files) {
  return [
    { name: "knapsack.lp", title: "A knapsack: watch the heuristics compete", text: knapsackModel(),
      about: "Solutions are easy to find here, and a proof is out of reach." },
    { name: "depots.lp", title: "Depots: a small plan, proved optimal", text: files["depots.lp"],
      about: "Change a cost or a capacity, and solve again." },
    { name: "workshop.lp", title: "A workshop: the simplex in two dimensions", text: files["workshop.lp"], show: "primal",
      about: "Step through the pivots, then try the dual simplex or Pivot-and-Fix." },
    { name: "klee-minty.lp", title: "The Klee–Minty cube: a long way round", text: KLEE_MINTY, show: "primal", pricing: "dantzig",
      about: "Steepest edge takes a shorter path." },
    { name: "market-split.lp", title: "A market split: the pump struggles", text: marketSplitModel(), heuristic: "pump",
      about: "The relaxation says little here, so the pump cycles and restarts." },
  ];
}
