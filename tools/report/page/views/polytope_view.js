// The polytope of a model with two or three columns, its integer points, and the paths through it.
"use strict";

const SIMPLEX_PATH = { name: "simplex path", shape: "line", style: "c4 thick" };
const CENTRAL_PATH = { name: "central path", shape: "line", style: "c6 dotted" };
const CENTRE = { name: "analytic centre", shape: "diamond", style: "c6" };
const INTEGER_POINT = { name: "integer points", style: "ink" };
const BEST_POINT = { name: "the best of them", shape: "cross", style: "ink" };

const clipped = (name) => ([...name].length > 22 ? `${[...name].slice(0, 21).join("")}…` : name);

/** All that does not change from pivot to pivot. */
function sceneOf({ pivots: { program, vertices }, model }) {
  const columns = program.variables.slice(0, program.costs.length);
  const costs = scaled(program.costs, model.sense === "maximize" ? -1 : 1);
  const { whole, view: region } = regionsOf(program.variables, vertices.items.map(({ point }) => point));
  const slices = model.integers > 0 ? integerSlices(region, columns.map(({ integer }) => integer)) : [];
  const isPlain = model.semi_continuous + model.ordered_sets + model.indicators === 0;
  const candidates = isPlain && norm(costs) > 0 ? (slices ?? []).flatMap(({ corners }) => corners) : [];
  const best = provenBest(region, costs, candidates);
  const central = centralPath(whole, region, costs);
  return { ...region, variables: program.variables, columns, costs, slices, best, central, isPlain,
    isUnbounded: whole.isOpen, centre: region.isOpen ? undefined : central[0] };
}

/** What is drawn alike in the plane and in space; `at` gives a point's pixel. */
function drawInterior({ slices, best, central, centre }, vertices, position, subMips, at) {
  const pieces = (slices ?? []).map(({ corners }) => corners);
  const dots = pieces.filter((corners) => corners.length === 1).flat();
  const moves = vertices.slice(1).map((to, k) => ({ from: vertices[k], to, isPast: k < position }));
  const drawMoves = (style, test) =>
    path(`line ${style}`, moves.filter(test).map(({ from, to }) => through([at(from.point), at(to.point)])).join(""));
  const pointOf = new Map(vertices.map(({ iteration, point }) => [iteration, point]));
  const begun = subMips.filter(({ iteration }) => pointOf.has(iteration) && iteration <= vertices[position].iteration);
  return [
    pieces.filter((corners) => corners.length > 1).map((corners) => [
      corners.length > 2 && path("area ink", through(corners.map(at))),
      line("ink thin slice", [...corners, corners[0]].map(at))]),
    marks({ style: "ink integer-points" }, dots.map(at), dots.length > 300 ? 1.5 : 2.75),
    line(`${CENTRAL_PATH.style} central-path`, central.map(at)),
    centre && marks(CENTRE, [at(centre)], 5),
    drawMoves("c4 thick dim", ({ from, to, isPast }) => !isPast && isNextTo(from, to)),
    drawMoves("c4 thin dashed", ({ from, to, isPast }) => isPast && !isNextTo(from, to)),
    drawMoves("c4 thick simplex-path", ({ from, to, isPast }) => isPast && isNextTo(from, to)),
    marks({ style: "c4 ring" }, [at(vertices[position].point)], 10),
    best && marks(BEST_POINT, [at(best)], 5.5),
    subMipMarks(begun, ({ iteration }) => at(pointOf.get(iteration))),
  ];
}

function planeSettings(scene, vertex, drawInside) {
  const { box, walls, sides, faces, columns, variables } = scene;
  const crossing = (side) => cornersOf([side, { normal: scaled(side.normal, -1), limit: -side.limit }, ...walls], 2);
  const draw = ({ x, y, left, right, top, bottom }) => {
    const at = (point) => [x(point[0]), y(point[1])];
    const nameOf = (side, ends) => {
      const edge = faces.find((face) => face.side === side)?.corners;
      const middle = at(edge ? centroid(edge) : added(scaled(ends[0], 0.25), ends[1], 0.75));
      const outward = [side.normal[0] / (x(1) - x(0)), side.normal[1] / (y(1) - y(0))];
      const [across, down] = added(middle, outward, 11 / norm(outward));
      const name = clipped(variables[side.variable].name);
      const width = name.length * LETTER_WIDTH;
      const start = Math.max(left + 2, Math.min(right - width, outward[0] < 0 ? across - width : across));
      return label(name, [start, Math.max(top + 8, Math.min(bottom - 8, down))], "start", "name halo");
    };
    const lines = sides.filter(({ normal }) => norm(normal) > 0)
      .map((side) => ({ side, ends: crossing(side) })).filter(({ ends }) => ends.length === 2);
    const level = scaled(scene.costs, 1 / (norm(scene.costs) || 1));
    const isActive = (side) => vertex.nonbasic.includes(side.variable) && isTight(side, vertex.point);
    const named = lines.filter(({ side }, k) => side.variable >= columns.length && (lines.length < 16 || isActive(side)) &&
      !(lines[k - 1]?.side.variable === side.variable && variables[side.variable].lower === variables[side.variable].upper));
    return [
      path("face c0", through(inOrder(scene.corners).map(at))),
      columns.every(({ integer }) => integer) && marks({ style: "other dim" },
        (scene.slices ?? []).filter(({ corners }) => corners.length === 0).map(({ point }) => at(point)), 2),
      lines.map(({ side, ends }) => line(isActive(side) ? "c0" : "other thin", ends.map(at))),
      faces.map(({ side, corners }) => side.variable != null && line("c0", corners.map(at))),
      norm(level) > 0 && line("ink thin dashed", crossing({ normal: level, limit: dot(level, vertex.point) }).map(at)),
      drawInside(at),
      named.map(({ side, ends }) => nameOf(side, ends)),
    ];
  };
  const [x, y] = columns.map(({ name, integer }, axis) =>
    ({ label: clipped(name), domain: box[axis], whole: integer && box[axis][1] - box[axis][0] > 1, exact: true }));
  return { x, y, draw };
}

/** A parallel projection of the box as a cube, turned about its upright axis and then tilted. */
function spaceSettings(scene, { turn, tilt }, drawInside) {
  const { box, faces, columns, variables } = scene;
  const rotated = ([a, b, c]) => {
    const [across, away] = [a * Math.cos(turn) - b * Math.sin(turn), a * Math.sin(turn) + b * Math.cos(turn)];
    return [across, c * Math.cos(tilt) + away * Math.sin(tilt), away * Math.cos(tilt) - c * Math.sin(tilt)];
  };
  const widths = box.map(([low, high]) => high - low);
  const isFront = ({ side }) => rotated(side.normal.map((value, axis) => value * widths[axis]))[2] < 0;
  const draw = ({ left, right, top, bottom }) => {
    const size = Math.min(right - left, bottom - top) / 1.35;
    const at = (point) => {
      const [across, up] = rotated(point.map((value, axis) => (value - box[axis][0]) / widths[axis] - 0.5));
      return [(left + right) / 2 + size * across, (top + bottom) / 2 - size * up];
    };
    const outline = ({ corners }) => [...corners, corners[0]].map(at);
    const real = faces.filter(({ side }) => side.variable != null);
    const origin = box.map(([low, high]) => (low <= 0 && high >= 0 ? 0 : low));
    const axes = columns.map(({ name }, axis) => {
      const along = (value) => at(origin.map((other, k) => (k === axis ? value : other)));
      const [tick] = ticksOf({ domain: [origin[axis], box[axis][1] - 0.06 * widths[axis]] }, 5).slice(-1);
      const end = along(box[axis][1] + 0.05 * widths[axis]);
      const room = (clipped(name).length * LETTER_WIDTH) / 2;
      return [
        line("other thin", [at(origin), along(box[axis][1])]),
        tick && [marks({ style: "other" }, [along(tick[0])], 2.5), label(tick[1], added(along(tick[0]), [-7, 9]), "end", "halo")],
        label(clipped(name), [Math.max(left + room, Math.min(right - room, end[0])), Math.max(top + 8, end[1])], "middle", "name halo")];
    });
    return [
      faces.filter(isFront).map((face) => path("face c0", through(outline(face)))),
      axes,
      real.map((face) => line(isFront(face) ? "c0" : "c0 thin dashed dim", outline(face))),
      drawInside(at),
      real.filter((face) => isFront(face) && face.corners.length > 2 && face.side.variable >= columns.length && real.length < 20)
        .map(({ side, corners }) => label(clipped(variables[side.variable].name), at(centroid(corners)), "middle", "name halo")),
    ];
  };
  return { draw };
}

/** Lets a drag or the returned slider turn the view. */
function turningControl(plot, view) {
  const show = (turn, tilt) => {
    Object.assign(view, { turn: (turn + 2 * Math.PI) % (2 * Math.PI), tilt: Math.max(-1.5, Math.min(1.5, tilt)) });
    slider.value = (view.turn * 180) / Math.PI;
    plot.redraw();
  };
  const slider = html("input", {
    type: "range", min: 0, max: 359, "aria-label": "Turn",
    oninput: () => show((slider.value * Math.PI) / 180, view.tilt),
  });
  plot.node.classList.add("turns");
  plot.node.addEventListener("pointermove", (event) => {
    if (event.buttons === 1) show(view.turn + event.movementX / 100, view.tilt + event.movementY / 100);
  });
  show(view.turn, view.tilt);
  return html("div", { class: "controls" }, html("span", { class: "faint" }, "Drag the picture, or turn it:"), slider);
}

function polytopeView(data, subMips, player) {
  const scene = sceneOf(data);
  const vertices = data.pivots.vertices.items;
  const isPlane = scene.columns.length === 2;
  const view = { turn: 4.45, tilt: 0.3 };
  const drawInside = (at) => drawInterior(scene, vertices, player.position, subMips, at);
  const plot = new Plot("The polytope and the paths through it", 400, () =>
    (isPlane ? planeSettings(scene, vertices[player.position], drawInside) : spaceSettings(scene, view, drawInside)));
  const place = html("span", { id: "point" });
  player.follow((position) => {
    const { point } = vertices[position];
    place.textContent = scene.columns.map(({ name }, j) => `${name} = ${number(Math.abs(point[j]) < 1e-9 ? 0 : point[j], 6)}`).join(", ");
    plot.redraw();
  });
  const feasible = scene.slices?.filter(({ corners }) => corners.length > 0) ?? [];
  const isPure = scene.columns.every(({ integer }) => integer);
  return card({ id: "polytope", title: "Polytope", about: place },
    plot.node,
    !isPlane && turningControl(plot, view),
    legend(SIMPLEX_PATH, scene.central.length > 1 && CENTRAL_PATH, scene.centre && CENTRE,
      isPlane && norm(scene.costs) > 0 && { name: "same objective", shape: "line", style: "ink thin dashed" },
      feasible.length > 0 && (isPure ? { ...INTEGER_POINT, name: counted(feasible.length, "integer point") }
        : { ...INTEGER_POINT, shape: "line", style: "ink thin" }),
      scene.best && BEST_POINT),
    scene.corners.length === 0 && note("The region is empty."),
    scene.isOpen && note(scene.isUnbounded ? "The region is unbounded, and goes on beyond the picture."
      : "This is a close-up of the path. The region is bounded, but goes on beyond the picture."),
    scene.slices == null && note("There are too many integer points to draw."),
    !scene.isPlain && note("The picture leaves out SOS sets, indicator rows and semi-continuity."));
}
