// The geometry of a program in at most three columns. A side is {normal, limit, variable} and
// stands for normal·x ≤ limit; one without a variable is a side of the box that is in view.
"use strict";

const MOST_LATTICE_POINTS = 3000;
const MOST_SLICES = 200;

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

/** The feasible region, cut off at a box that shows all its vertices and the given points. */
function regionOf(variables, points) {
  const sides = sidesOf(variables);
  const dimension = points[0].length;
  const vertices = cornersOf(sides, dimension);
  const within = (margin) => {
    const box = boxAround([...vertices, ...points], margin);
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
 * The minima of t·costs·x − Σ log slack(x) for growing t, as far as they are in the box. They lead
 * from the analytic centre, at t = 0 if the region is bounded, to the optimum. Sides that are tight
 * on the whole region count as equations.
 */
function centralPath({ sides, walls, corners, isOpen }, costs) {
  if (corners.length < 2) return [];
  const loose = sides.filter((side) => !corners.every((corner) => isTight(side, corner)));
  const directions = hullDirections(corners);
  const [least, most] = extent(corners.map((corner) => dot(costs, corner)));
  const weights = isOpen ? [] : [0];
  for (let weight = 0.05; weight < 1e5 && most - least > 1e-9; weight *= 1.2) weights.push(weight / (most - least));
  const points = [];
  for (const weight of weights) {
    const point = barrierMinimum(loose, directions, scaled(costs, weight), points.at(-1) ?? centroid(corners));
    if (!point) break;
    points.push(point);
  }
  return points.filter((point) => isWithin(walls, point));
}
