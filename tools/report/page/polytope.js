// The geometry of a program in at most three columns. A side is {normal, limit, variable} and
// stands for normal·x ≤ limit; one without a variable is a side of the box that is in view.
"use strict";

const MOST_LATTICE_POINTS = 3000;
const MOST_SLICES = 200;
// A path is lost in a box that is this many times as wide.
const WIDEST_VIEW = 10;

const slackOf = (side, point) => side.limit - dot(side.normal, point);
const toleranceOf = (side) => 1e-7 * (1 + Math.abs(side.limit));
const isTight = (side, point) => Math.abs(slackOf(side, point)) <= toleranceOf(side);
const isWithin = (sides, point) => sides.every((side) => slackOf(side, point) >= -toleranceOf(side));

function sidesOf(variables) {
  return variables.flatMap(({ form, lower, upper }, variable) =>
    [[-1, lower], [1, upper]].filter(([, bound]) => bound != null).map(([sign, bound]) => {
      const factor = sign / (norm(form) || 1);
      return { normal: scaled(form, factor), limit: factor * bound, variable };
    }));
}

function boxSides(box) {
  return box.flatMap(([low, high], axis) => [
    { normal: scaled(unitVector(box.length, axis), -1), limit: -low },
    { normal: unitVector(box.length, axis), limit: high }]);
}

/** The vertices: each choice of `dimension` sides gives a point, which must obey the others. */
function cornersOf(sides, dimension) {
  const corners = [];
  const choose = (chosen, from) => {
    if (chosen.length < dimension) {
      for (let k = from; k < sides.length; k += 1) choose([...chosen, sides[k]], k + 1);
      return;
    }
    const point = solveSystem(chosen.map((side) => side.normal), chosen.map((side) => side.limit));
    const isSame = (known) => known.every((value, j) => Math.abs(value - point[j]) <= 1e-8 * (1 + Math.abs(value)));
    if (point && isWithin(sides, point) && !corners.some(isSame)) corners.push(point);
  };
  choose([], 0);
  return corners;
}

/** The corners of a convex polygon, in their order around it. */
function inOrder(points) {
  const [first, second] = hullDirections(points);
  if (!second) return points;
  const middle = centroid(points);
  const angle = (point) => Math.atan2(dot(added(point, middle, -1), second), dot(added(point, middle, -1), first));
  return [...points].sort((a, b) => angle(a) - angle(b));
}

function boxAround(points, margin) {
  return points[0].map((_, axis) => {
    const [low, high] = extent(points.map((point) => point[axis]));
    const room = high - low > 1e-9 ? margin * (high - low) : Math.max(1, Math.abs(high) / 10);
    return [low - room, high + room];
  });
}

/** The feasible region, cut off at a box that shows the given points. */
function regionAround(sides, points) {
  const dimension = points[0].length;
  const within = (margin) => {
    const box = boxAround(points, margin);
    const walls = boxSides(box);
    const corners = cornersOf([...sides, ...walls], dimension);
    const isOpen = corners.some((corner) => walls.some((wall) => isTight(wall, corner)));
    return { sides, walls, box, corners, isOpen };
  };
  const snug = within(0.1);
  const region = snug.isOpen ? within(0.4) : snug;
  region.faces = [...sides, ...region.walls]
    .map((side) => ({ side, corners: inOrder(region.corners.filter((corner) => isTight(side, corner))) }))
    .filter(({ side, corners }) => corners.length > 1 && norm(side.normal) > 0);
  return region;
}

/**
 * The `whole` region with all its vertices and the path, and the part of it that is in `view`. Where
 * loose bounds would dwarf the path, the view leaves out the vertices that are far from it.
 */
function regionsOf(variables, path) {
  const sides = sidesOf(variables);
  const vertices = cornersOf(sides, path[0].length);
  const whole = regionAround(sides, [...vertices, ...path]);
  const spans = path[0].map((_, axis) => extent(path.map((point) => point[axis])));
  const widths = spans.map(([low, high]) => high - low);
  const isDwarfed = widths.some((width, axis) => width > 1e-9 && WIDEST_VIEW * width < whole.box[axis][1] - whole.box[axis][0]);
  const reach = (WIDEST_VIEW / 3) * Math.max(...widths);
  const near = vertices.filter((vertex) => spans.every(([low, high], axis) => vertex[axis] >= low - reach && vertex[axis] <= high + reach));
  const view = isDwarfed ? regionAround(sides, [...near, ...path]) : whole;
  return { whole, view: view.corners.length > 0 ? view : whole };
}

/**
 * The cheapest of the feasible points, unless one outside the box might be cheaper. The way there
 * would cross a wall at a cheaper point, since the region is convex.
 */
function provenBest({ walls, corners }, costs, points) {
  const best = points.reduce((a, b) => (dot(costs, b) < dot(costs, a) ? b : a), points[0]);
  const exits = corners.filter((corner) => walls.some((wall) => isTight(wall, corner)));
  return best && exits.every((exit) => dot(costs, exit) >= dot(costs, best)) ? best : undefined;
}

/**
 * For each whole value of the integer columns in the box, {point, corners}: the corners are those of
 * the feasible points with these values, so there is one if all columns are integer, and there may
 * be none. Null if there are too many.
 */
function integerSlices({ sides, walls, box }, isInteger) {
  const free = box.map((_, axis) => axis).filter((axis) => !isInteger[axis]);
  const sizes = box.map(([low, high], axis) => (isInteger[axis] ? Math.floor(high) - Math.ceil(low) + 1 : 1));
  if (sizes.includes(0)) return [];
  if (sizes.reduce((a, b) => a * b) > (free.length > 0 ? MOST_SLICES : MOST_LATTICE_POINTS)) return null;
  const points = sizes.reduce((heads, length, axis) => heads.flatMap((head) =>
    Array.from({ length }, (_, k) => [...head, isInteger[axis] ? Math.ceil(box[axis][0]) + k : 0])), [[]]);
  return points.map((point) => {
    const rest = [...sides, ...walls].map((side) =>
      ({ normal: free.map((axis) => side.normal[axis]), limit: slackOf(side, point) }));
    const lift = (values) => point.map((value, axis) => (isInteger[axis] ? value : values[free.indexOf(axis)]));
    return { point, corners: inOrder(cornersOf(rest, free.length).map(lift)) };
  });
}

/** Minimizes costs·x − Σ log slack(x) along the directions, by damped Newton steps. Null if it cannot. */
function barrierMinimum(sides, directions, costs, start) {
  const reduce = (vector) => directions.map((along) => dot(vector, along));
  let point = start;
  for (let steps = 0; steps < 200; steps += 1) {
    const pushes = sides.map((side) => scaled(reduce(side.normal), 1 / slackOf(side, point)));
    const gradient = pushes.reduce((a, b) => added(a, b), reduce(costs));
    const hessian = directions.map((_, i) => directions.map((__, j) => sum(pushes.map((push) => push[i] * push[j]))));
    const step = solveSystem(hessian, gradient);
    if (!step) return null;
    const decrement = Math.sqrt(Math.abs(dot(step, gradient)));
    if (decrement < 1e-7) return point;
    point = directions.reduce((moved, along, k) => added(moved, along, -step[k] / (1 + decrement)), point);
  }
  return null;
}

/**
 * The minima of t·costs·x − Σ log slack(x) for growing t, as far as they are in view. They lead
 * from the analytic centre, at t = 0 if the region is bounded, to the optimum. Sides that are tight
 * on the whole region count as equations.
 */
function centralPath({ sides, corners, isOpen }, view, costs) {
  if (corners.length < 2) return [];
  const loose = sides.filter((side) => !corners.every((corner) => isTight(side, corner)));
  const directions = hullDirections(corners);
  const [range, rangeInView] = [corners, view.corners].map((points) => {
    const [least, most] = extent(points.map((point) => dot(costs, point)));
    return most - least;
  });
  const weights = isOpen ? [] : [0];
  for (let weight = 0.05 / range; rangeInView > 1e-9 && weight < 1e5 / rangeInView; weight *= 1.2) weights.push(weight);
  const points = [];
  for (const weight of weights) {
    const point = barrierMinimum(loose, directions, scaled(costs, weight), points.at(-1) ?? centroid(corners));
    if (!point) break;
    points.push(point);
  }
  return points.filter((point) => isWithin(view.walls, point));
}
