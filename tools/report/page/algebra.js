// Dense linear algebra on small arrays.
"use strict";

const dot = (a, b) => a.reduce((total, value, k) => total + value * b[k], 0);
const scaled = (a, factor) => a.map((value) => value * factor);
const added = (a, b, factor = 1) => a.map((value, k) => value + factor * b[k]);
const norm = (a) => Math.sqrt(dot(a, a));
const unitVector = (length, axis) => Array.from({ length }, (_, k) => Number(k === axis));
const centroid = (points) => scaled(points.reduce((a, b) => added(a, b)), 1 / points.length);

/** The X of A X = B, all by rows, or null if A is singular. Gauss–Jordan with partial pivoting. */
function solveSystems(matrix, sides) {
  const size = matrix.length;
  const rows = matrix.map((row, i) => scaled([...row, ...sides[i]], 1 / (norm(row) || 1)));
  for (let j = 0; j < size; j += 1) {
    let best = j;
    for (let i = j + 1; i < size; i += 1) if (Math.abs(rows[i][j]) > Math.abs(rows[best][j])) best = i;
    if (Math.abs(rows[best][j]) < 1e-13) return null;
    [rows[j], rows[best]] = [rows[best], rows[j]];
    rows[j] = scaled(rows[j], 1 / rows[j][j]);
    for (let i = 0; i < size; i += 1) if (i !== j) rows[i] = added(rows[i], rows[j], -rows[i][j]);
  }
  return rows.map((row) => row.slice(size));
}

const solveSystem = (matrix, side) => solveSystems(matrix, side.map((value) => [value]))?.flat();
const inverse = (matrix) => solveSystems(matrix, matrix.map((_, i) => unitVector(matrix.length, i)));

/** Orthonormal directions that span the affine hull of the points. */
function hullDirections(points) {
  const directions = [];
  for (const point of points) {
    const offset = added(point, points[0], -1);
    const rest = directions.reduce((left, along) => added(left, along, -dot(left, along)), offset);
    if (norm(rest) > 1e-7 * (1 + norm(offset))) directions.push(scaled(rest, 1 / norm(rest)));
  }
  return directions;
}
