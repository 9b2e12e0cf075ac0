// The rows that repair drops, by how much each is violated, and how their number fell.
"use strict";

function repairRemark({ repair, result, solution }) {
  if (result.status === "feasible") return "No row needs to be dropped: the point below is a solution.";
  if (!solution) return "No point was found, so no rows can be named.";
  return `The point below satisfies all but ${counted(repair.dropped_rows.total, "row")}. ` +
    (result.status === "infeasible" ? "The model is proved infeasible." : "The model is not proved infeasible.") +
    (repair.dropped_rows.total > 1 ? " A smaller set may exist." : "");
}

function droppedRowsView(data) {
  const { items, total } = data.repair.dropped_rows;
  return card({ id: "dropped", title: "Rows to drop", about: repairRemark(data) },
    total > 0 && pagedTable([
      { title: "Row", text: true, cell: ([name]) => name },
      { title: "Violated by", cell: ([, amount]) => [number(amount, 10), meter(amount / (items[0][1] || 1), "c4")] },
      { title: "Lower", cell: (row) => lowerBound(row[3]) },
      { title: "Activity", cell: (row) => number(row[2], 10) },
      { title: "Upper", cell: (row) => upperBound(row[4]) },
    ], items, { search: total > ROWS_PER_PAGE && "Search the rows" }),
    thinningNote(data.repair.dropped_rows, "rows, the most violated,"));
}

function crossedColumnsView(columns) {
  return card({ id: "crossed", title: "Crossed bounds", about: "No value fits these columns, whichever rows are dropped." },
    pagedTable([
      { title: "Column", text: true, cell: ([name]) => name },
      { title: "Lower", cell: (row) => lowerBound(row[1]) },
      { title: "Upper", cell: (row) => upperBound(row[2]) },
    ], columns.items),
    thinningNote(columns, "columns"));
}

function shrinkingView({ repair: { progress }, result }) {
  const { items } = progress;
  const placeIn = ({ x, y }) => ([seconds, rows]) => [x(seconds), y(rows)];
  const plot = new Plot("The rows to drop over time", 220, () => ({
    x: { domain: [items[0][0], result.seconds], kind: "log", format: duration },
    y: { label: "Rows to drop", domain: [0, items[0][1]], kind: items[0][1] > 100 ? "log1p" : "linear", whole: true },
    draw: (frame) => [
      line("c0", stairs(items.map(placeIn(frame)), frame.x(result.seconds))),
      marks({ style: "c0" }, items.map(placeIn(frame)), 4)],
    probe(frame, pixel) {
      const [seconds, rows] = nearest(items, placeIn(frame), pixel);
      return [counted(rows, "row"), `after ${duration(seconds)}`];
    },
  }));
  return card({ id: "shrinking", title: "How the set shrank" }, plot.node, thinningNote(progress, "sets"));
}

function repairView(data) {
  const { crossed_columns: crossed, progress } = data.repair;
  if (crossed.total > 0) return crossedColumnsView(crossed);
  return [droppedRowsView(data), progress.total > 1 && shrinkingView(data)];
}
