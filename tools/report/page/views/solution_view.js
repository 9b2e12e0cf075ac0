// The point as a searchable table. A row is [name, value, lower, upper, cost, integer, start].
"use strict";

function solutionView(data) {
  const { solution, result, model } = data;
  const { items, total, nonzeros } = solution;
  const hasStart = items[0]?.length > 6;
  const hasMoved = ([, value, , , , , start]) => start != null && Math.abs(value - start) > 1e-6;
  const typeOf = ([, , lower, upper, , integer]) =>
    (!integer ? "continuous" : lower != null && upper != null && lower >= 0 && upper <= 1 ? "binary" : "integer");
  const moved = hasStart && items.length === total ? ` Changed from the start: ${count(items.filter(hasMoved).length)}.` : "";
  const isRelaxed = isOfRelaxation(data) && model.integers + model.semi_continuous + model.ordered_sets + model.indicators > 0;
  const caveat = isRelaxed ? "Only the linear rows and the bounds are enforced, so it may not solve the model. " : "";
  return card({
    id: "solution", title: result.objective == null ? "Point" : isRelaxed ? "Point of the relaxation" : "Solution",
    about: `${result.objective == null ? "" : caveat}Not zero: ${count(nonzeros)} of ${counted(total, "column")}.${moved}`,
  },
  pagedTable(present([
    { title: "Column", text: true, cell: ([name]) => name },
    { title: "Value", cell: (row) => number(row[1]) },
    hasStart && { title: "Start", cell: (row) => number(row[6]) },
    { title: "Lower", cell: (row) => lowerBound(row[2]) },
    { title: "Upper", cell: (row) => upperBound(row[3]) },
    { title: "Cost", cell: (row) => number(row[4]) },
    { title: "Type", text: true, cell: typeOf },
  ]), items, {
    search: "Search the columns",
    filters: present([
      { title: "Only nonzeros", keeps: (row) => row[1] !== 0 },
      hasStart && { title: "Only changed", keeps: hasMoved }]),
  }),
  items.length < total && note(`Thinned to keep the file small: ${count(items.length)} of ${count(total)} columns are listed. ` +
    (items.length >= nonzeros ? "All others are zero." : "--solution writes them all.")));
}
