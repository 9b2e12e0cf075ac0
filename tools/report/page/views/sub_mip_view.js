// The sub-MIPs of Pivot-and-Fix, and what came of each.
"use strict";

const OUTCOMES = {
  "exhausted": { name: "held nothing better", shape: "circle", style: "ink hollow" },
  "node-limit": { name: "reached its node limit", shape: "square", style: "c1" },
  "unfinished": { name: "was cut short", shape: "diamond", style: "other" },
  "improved": { name: "found an incumbent", shape: "star", style: "c2" },
};

function subMipsOf(search) {
  if (!search) return { total: 0, items: [] };
  const { gainful_sub_mips: gainful, other_sub_mips: others } = search;
  return { total: gainful.total + others.total, items: [...gainful.items, ...others.items].sort((a, b) => a.number - b.number) };
}

function subMipMarks(subMips, placeOf) {
  return Object.entries(OUTCOMES).map(([outcome, series]) => marks(series,
    subMips.filter((one) => one.outcome === outcome).map(placeOf),
    outcome === "improved" ? 5.5 : subMips.length > 100 ? 2.5 : 4));
}

function subMipLegend(subMips) {
  return Object.entries(OUTCOMES).filter(([outcome]) => subMips.some((one) => one.outcome === outcome))
    .map(([, series]) => ({ ...series, name: `sub-MIP ${series.name}` }));
}

function subMipRemark({ number: ordinal, fixed, free, outcome, objective }) {
  return `Sub-MIP ${count(ordinal)}, with ${counted(fixed, "integer")} fixed and ${count(free)} free, ` +
    `${OUTCOMES[outcome].name}${objective == null ? "" : `: ${number(objective)}`}.`;
}

function subMipPlot(items) {
  const placeIn = ({ x, y }) => (one) => [x(one.number), y(one.fractional)];
  const plot = new Plot("The fractional and free integers of each sub-MIP", 220, () => ({
    x: { label: "Sub-MIP", domain: [0.5, items.at(-1).number + 0.5], whole: true },
    y: { label: "Integers", domain: [0, extent(items.map(({ free }) => free))[1]], whole: true },
    draw: (frame) => [
      line("c0", stairs(items.map((one) => [frame.x(one.number - 0.5), frame.y(one.free)]), frame.right)),
      subMipMarks(items, placeIn(frame))],
    probe: (frame, pixel) => [subMipRemark(nearest(items, placeIn(frame), pixel))],
  }));
  return [plot.node, legend({ name: "left free", shape: "line", style: "c0" }, subMipLegend(items))];
}

/** With `goTo(iteration)`, the rows lead to their vertices in the player, which has the plots. */
function subMipView({ search }, goTo) {
  const subMips = subMipsOf(search);
  if (subMips.total === 0) return null;
  const vertex = ({ iteration }) =>
    (goTo ? html("button", { title: "Show this vertex", onclick: () => goTo(iteration) }, count(iteration)) : count(iteration));
  const rows = pagedTable([
    { title: "Sub-MIP", cell: (one) => count(one.number) },
    { title: "At pivot", cell: vertex },
    { title: "Outcome", text: true, cell: ({ outcome }) => [swatch(OUTCOMES[outcome]), OUTCOMES[outcome].name] },
    { title: "Objective", cell: ({ objective }) => number(objective) },
    ...["Fractional", "Free", "Fixed"].map((title) => ({ title, cell: (one) => count(one[title.toLowerCase()]) })),
  ], subMips.items, { filters: [{ title: "Only those that gained", keeps: ({ outcome }) => outcome === "improved" }] });
  return card({
    id: "sub-mips", title: "Pivot-and-Fix",
    about: `${counted(subMips.total, "sub-MIP")}, of which ${count(search.gainful_sub_mips.total)} gained. Each starts at a ` +
      `vertex with few fractional integers${goTo ? "" : ", as many as its mark shows,"} and fixes most of the others.`,
  },
  goTo ? rows : [subMipPlot(subMips.items), html("details", {}, html("summary", { class: "faint" }, "The sub-MIPs as a table"), rows)],
  thinningNote(subMips, "sub-MIPs"));
}
