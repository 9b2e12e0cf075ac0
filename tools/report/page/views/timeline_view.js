// Which heuristic ran when and on which thread, with its work and gains.
"use strict";

/** A row for each thread; then one for each source, so that colour is not needed to read them. */
function timelineRows(threads, sources) {
  const bars = threads.flatMap((own, thread) => own.map(([start, end, source, work, turns, mixed]) =>
    ({ start, end, source, work, turns, mixed, thread })));
  const rows = [];
  let top = 6;
  const add = (row, height) => {
    rows.push({ ...row, top, height });
    top += height + 4;
  };
  threads.forEach((_, k) =>
    add({ name: `thread ${k + 1}`, bars: bars.filter(({ thread }) => thread === k), lanes: 1 }, threads.length > 8 ? 11 : 20));
  top += 10;
  sources.forEach(({ name }, k) =>
    add({ name, source: k, bars: bars.filter(({ source }) => source === k), lanes: threads.length }, 16));
  return { rows, height: top + 24, isMixed: bars.some(({ mixed }) => mixed) };
}

function timelinePlot({ rows, height }, search, sources, time) {
  const laneOf = (row, thread) => {
    const top = row.top + (row.lanes > 1 ? (thread * row.height) / row.lanes : 0);
    return [top, top + row.height / row.lanes];
  };
  const drawRow = (row, { x, left, right }) => [
    path("area other", rectangle(left, row.top, right, row.top + row.height)),
    sources.map(({ style }, k) => {
      const own = row.bars.filter(({ source }) => source === k);
      return own.length > 0 && path(`solid ${style}`, own.map(({ start, end, thread }) => {
        const [top, bottom] = laneOf(row, thread);
        return rectangle(x(start), top, Math.max(x(end), x(start) + 0.3), bottom);
      }).join(""));
    }),
    marks({ style: "ink", shape: "diamond" }, search.incumbents.items.filter(({ source }) => source === row.source)
      .map(({ seconds, thread }) => [x(seconds), thread < 0 ? row.top + row.height / 2 : sum(laneOf(row, thread)) / 2]), 3),
  ];
  return new Plot("The turns of the heuristics over time", height, () => ({
    x: time.axis(),
    left: time.left,
    draw: (frame) => rows.map((row) => drawRow(row, frame)),
    decorate: ({ left }) => rows.map((row) =>
      label(row.name, [left - 7, row.top + row.height / 2], "end", row.source == null ? "" : "name")),
    probe({ x }, [across, down]) {
      const row = rows.find(({ top, height: depth }) => down >= top - 2 && down < top + depth + 2);
      const place = (bar) => [Math.max(x(bar.start), Math.min(x(bar.end), across)), sum(laneOf(row, bar.thread)) / 2];
      const bar = row && nearest(row.bars, place, [across, down]);
      return bar && [
        `${sources[bar.source].name}${bar.mixed ? " and others" : ""}, on thread ${bar.thread + 1}`,
        `${duration(bar.end - bar.start)} from ${duration(bar.start)}`,
        `${counted(bar.turns, "turn")}, work ${count(bar.work)}`];
    },
  }));
}

function timelineView({ search }, sources, time, hasOwnControl) {
  if (!sources.some(({ turns }) => turns > 0)) return null;
  const layout = timelineRows(search.threads, sources);
  const plot = timelinePlot(layout, search, sources, time);
  time.plots.push(plot);
  const total = sum(sources.map(({ work }) => work)) || 1;
  const most = Math.max(1, ...sources.map(({ work }) => work));
  return card({
    id: "timeline", title: "Who ran when", controls: hasOwnControl && time.control(),
    about: `The turns by thread, then by heuristic${search.threads.length > 1 ? " with a lane for each thread" : ""}. ` +
      "◆ marks an incumbent.",
  },
  plot.node,
  layout.isMixed && note("Thinned to keep the file small: late in the run, short turns are joined, " +
    "and each heuristic gets its share of those bars. The table is exact."),
  table([
    { title: "Heuristic", text: true, cell: (source) => [swatch(source), source.name] },
    { title: "Share", cell: ({ work, style }) => [`${((100 * work) / total).toFixed(1)}%`, meter(work / most, style)] },
    { title: "Incumbents", cell: ({ incumbents }) => count(incumbents) },
    { title: "Gain", cell: ({ gain }) => (gain > 0 ? percent(gain) : MISSING) },
    { title: "Work", cell: ({ work }) => count(work) },
    { title: "Time", cell: ({ seconds }) => duration(seconds) },
    { title: "Turns", cell: ({ turns }) => count(turns) },
  ], [...sources].sort((a, b) => b.work - a.work)),
  html("p", { class: "faint" }, "Share is that of the work. Gain adds up the relative improvements; the first solution counts 100%."));
}
