// The pivots of a simplex run, under a player. Position 0 is the start.
"use strict";

const METHOD_NAMES = { "primal": "Primal simplex", "dual": "Dual simplex", "pivot-and-fix": "Pivot-and-Fix's walk" };

/** Whether one pivot leads from the first vertex to the second, with no stride or return between. */
function isNextTo(from, to) {
  if (to.iteration !== from.iteration + 1) return false;
  if (!to.nonbasic) return true;
  const [entering, leaving] = to.exchange;
  return from.nonbasic.includes(entering) && to.nonbasic.every((v) => v === leaving || from.nonbasic.includes(v));
}

function pivotRemark(vertex, method, subMip) {
  const stall = `Degenerate: this pivot leaves the ${method === "dual" ? "objective" : "point"} as it is` +
    `${vertex.stalled > 1 ? `; ${count(vertex.stalled)} in a row have` : ""}.`;
  const exchange = vertex.leaving == null ? `${vertex.entering} moves to its other bound.`
    : `${vertex.entering} enters the basis and ${vertex.leaving} leaves.`;
  if (subMip) return subMipRemark(subMip);
  if (vertex.entering == null) return "The start. Step with ← and →, or play with the space bar.";
  return vertex.stalled > 0 ? stall : exchange;
}

function vertexFigures(vertex) {
  const isStart = vertex.entering == null;
  return figures([
    ["Pivot", count(vertex.iteration)],
    ["Phase", isStart ? MISSING : String(vertex.phase)],
    ["Entering", vertex.entering ?? MISSING],
    ["Leaving", vertex.leaving ?? (isStart ? MISSING : "(flip)")],
    ["Step", isStart ? MISSING : number(vertex.step, 6)],
    ["Objective", number(vertex.objective, 10)],
    ["Infeasibility", number(vertex.infeasibility, 6)],
    ["Fractional", count(vertex.fractional)],
  ]);
}

/** Pairs of iterations between which all pivots that are shown satisfy the test. */
function stretchesOf(vertices, spacing, test) {
  const stretches = [];
  vertices.forEach((vertex, k) => {
    if (k === 0 || !test(vertex)) return;
    const from = Math.max(vertices[k - 1].iteration, vertex.iteration - spacing);
    if (stretches.at(-1)?.[1] === from) stretches.at(-1)[1] = vertex.iteration;
    else stretches.push([from, vertex.iteration]);
  });
  return stretches;
}

function courseView({ pivots, model }, subMips, player, vertexAt) {
  const vertices = pivots.vertices.items;
  const total = pivots.vertices.total - 1;
  // What thinning leaves between two vertices. A wider gap is a stride of Pivot-and-Fix.
  const spacing = 2 ** Math.ceil(Math.log2(Math.max(1, total / (vertices.length - 1) || 1)));
  const isAfterStride = (k) => k > 0 && vertices[k].iteration - vertices[k - 1].iteration > spacing;
  const hasStrides = vertices.some((_, k) => isAfterStride(k));
  const course = (points) => [
    path("line c0", points.map((point, k) => through([point]).replace("M", k === 0 || isAfterStride(k) ? "M" : "L")).join("")),
    path("line c0 thin dashed", points.map((point, k) => (isAfterStride(k) ? through([points[k - 1], point]) : "")).join(""))];
  const stalls = stretchesOf(vertices, spacing, ({ stalled }) => stalled > 0);
  const firstPhases = stretchesOf(vertices, spacing, ({ phase }) => phase === 1);
  const bands = (stretches, x, top, bottom) => stretches.map(([from, to]) => rectangle(x(from), top, x(to), bottom)).join("");
  const most = (key) => extent(vertices.map((vertex) => vertex[key]))[1];
  const charts = present([
    { key: "objective", label: "Objective", domain: extent(vertices.map(({ objective }) => objective)) },
    most("infeasibility") > 0 && { key: "infeasibility", label: "Infeasibility", domain: [0, most("infeasibility")],
      kind: most("infeasibility") > 1e5 ? "log1p" : "linear" },
    model.integers > 0 && { key: "fractional", label: "Fractional integers", domain: [0, most("fractional")], whole: true },
  ]);
  const plots = charts.map((axis) => new Plot(`${axis.label} by pivot`, charts.length > 2 ? 150 : 215, () => {
    const placeIn = ({ x, y }) => (vertex) => [x(vertex.iteration), y(vertex[axis.key])];
    return {
      x: { domain: [vertices[0].iteration, vertices.at(-1).iteration], whole: true, label: axis === charts.at(-1) && "Pivot" },
      y: axis,
      left: 62,
      draw: (frame) => [
        path("band c1 stalls", bands(stalls, frame.x, frame.top, frame.bottom)),
        path("solid c3", bands(firstPhases, frame.x, frame.bottom - 4, frame.bottom)),
        course(vertices.map(placeIn(frame))),
        vertices.length <= 60 && marks({ style: "c0" }, vertices.map(placeIn(frame)), 3),
        axis === charts.at(-1) && subMipMarks(subMips, (one) => placeIn(frame)({ ...vertices[vertexAt(one.iteration)], iteration: one.iteration })),
      ],
      pick: (iteration) => player.jump(vertexAt(iteration)),
    };
  }));
  player.follow((position) => plots.forEach((plot) => plot.moveCursor(vertices[position].iteration)));
  return card({
    id: "course", title: METHOD_NAMES[pivots.method],
    about: `${counted(total, "pivot")}, ${count(pivots.degenerate)} of them degenerate` +
      `${pivots.longest_stall > 1 ? `, at most ${count(pivots.longest_stall)} in a row` : ""}.` +
      (isWalk(pivots) ? ` The pivots in all also count those of the relaxation${hasStrides ? ", the strides" : ""} and the sub-MIPs.` : ""),
  },
  plots.map(({ node }) => node),
  legend(stalls.length > 0 && { name: "degenerate", shape: "area", style: "band c1" },
    firstPhases.length > 0 && { name: "phase 1", shape: "line", style: "c3 thick" },
    hasStrides && { name: "a stride: pivots that the walk does not look at", shape: "line", style: "c0 thin dashed" },
    subMipLegend(subMips)),
  thinningNote(pivots.vertices, "vertices"));
}

function pivotsView(data, signal) {
  const { method, program, vertices: { items: vertices } } = data.pivots;
  if (vertices.length === 0) return null;
  const subMips = subMipsOf(data.search).items;
  const vertexAt = (iteration) => {
    let [low, high] = [0, vertices.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (vertices[middle].iteration <= iteration) low = middle;
      else high = middle;
    }
    return iteration - vertices[low].iteration <= vertices[high].iteration - iteration ? low : high;
  };
  const player = new Player(vertices.length, signal);
  const state = html("div");
  player.follow((position) => {
    const vertex = vertices[position];
    const subMip = subMips.find(({ iteration }) => iteration === vertex.iteration);
    refill(state, vertexFigures(vertex), html("p", { class: "faint remark" }, pivotRemark(vertex, method, subMip)));
  });
  const hasPolytope = program != null && [2, 3].includes(program.costs.length);
  return html("div", { class: "stack" },
    html("section", { id: "player", class: "card player", "aria-label": "Player" }, player.node, state),
    html("div", { class: "columns" },
      hasPolytope && polytopeView(data, subMips, player),
      courseView(data, subMips, player, vertexAt)),
    program && tableauView(data.pivots, player),
    subMipView(data, (iteration) => player.jump(vertexAt(iteration))));
}
