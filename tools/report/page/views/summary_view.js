// The heading and the result.
"use strict";

const STATUS_STYLES = { optimal: "c2", feasible: "c0", infeasible: "c4", unbounded: "c1", unknown: "other" };

const isWalk = (pivots) => pivots?.method === "pivot-and-fix";
const isOfRelaxation = ({ command, pivots }) => command === "solve --relax" || (pivots != null && !isWalk(pivots));

function summaryView(data) {
  const { command, model, result, repair, pivots } = data;
  const isRelaxed = isOfRelaxation(data);
  const hasBound = !repair && !isRelaxed;
  return [
    html("header", {},
      html("p", { class: "faint" }, `foothold ${command}`),
      html("div", { class: "title" },
        html("h1", {}, model.file),
        html("span", { id: "status", class: `badge ${STATUS_STYLES[result.status] ?? "other"}` }, result.status))),
    html("section", { id: "result", class: "card", "aria-label": "Result" }, figures([
      repair && ["Rows to drop", count(repair.dropped_rows.total)],
      (!repair || result.objective != null) &&
        [`${isRelaxed ? "Relaxation's objective" : "Objective"} (${model.sense.slice(0, 3)})`, number(result.objective)],
      hasBound && ["Bound", number(result.bound)],
      hasBound && ["Gap", percent(gapBetween(result.objective, result.bound))],
      ["Time", duration(result.seconds)],
      result.iterations != null && [isWalk(pivots) ? "Pivots in all" : "Pivots", count(result.iterations)],
      ["Work", count(result.work)],
    ])),
  ];
}
