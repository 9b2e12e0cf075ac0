// Marks, lines and legends. Series differ in shape as well as in colour.
"use strict";

const COLOUR_COUNT = 10;

function starShape(points, outer, inner, turn) {
  return Array.from({ length: 2 * points }, (_, k) => {
    const [radius, angle] = [k % 2 ? inner : outer, turn + (k * Math.PI) / points];
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });
}

const SHAPES = {
  circle: null,
  square: [[-0.9, -0.9], [0.9, -0.9], [0.9, 0.9], [-0.9, 0.9]],
  up: [[0, -1.25], [1.2, 0.9], [-1.2, 0.9]],
  diamond: [[0, -1.3], [1.2, 0], [0, 1.3], [-1.2, 0]],
  down: [[0, 1.25], [1.2, -0.9], [-1.2, -0.9]],
  star: starShape(5, 1.55, 0.7, 0),
  cross: starShape(4, 1.55, 0.6, Math.PI / 4),
};

/** Path data through points in pixels. */
function through(points) {
  return points.map(([x, y], k) => `${k ? "L" : "M"}${x.toFixed(2)} ${y.toFixed(2)}`).join("");
}

function rectangle(left, top, right, bottom) {
  return `${through([[left, top], [right, top], [right, bottom], [left, bottom]])}Z`;
}

/** The corners of a line that keeps each value until the next, and the last until `end`. */
function stairs(points, end) {
  return points.flatMap(([x, y], k) => [[x, y], [points[k + 1]?.[0] ?? end, y]]);
}

const path = (style, data) => svg("path", { class: style, d: data });
const line = (style, points) => path(`line ${style}`, through(points));

function marks({ style, shape = "circle" }, points, size = 4.5) {
  const outline = ([x, y]) => (SHAPES[shape]
    ? `${through(SHAPES[shape].map(([dx, dy]) => [x + size * dx, y + size * dy]))}Z`
    : `${through([[x - size, y]])}a${size} ${size} 0 1 0 ${2 * size} 0a${size} ${size} 0 1 0 ${-2 * size} 0`);
  return path(`mark ${style}`, points.map(outline).join(""));
}

function label(text, [x, y], anchor = "start", style = "") {
  return svg("text", { x, y, dy: "0.35em", "text-anchor": anchor, class: style }, text);
}

/** The shape of a series may also be "line" or "area". */
function swatch(series) {
  const width = series.shape === "line" ? 22 : 14;
  const drawn = series.shape === "line" ? line(series.style, [[2, 7], [20, 7]])
    : series.shape === "area" ? path(series.style, rectangle(1, 1, 13, 13))
      : marks(series, [[7, 7]]);
  return svg("svg", { class: "swatch", width, height: 14, "aria-hidden": "true" }, drawn);
}

function legend(...series) {
  return html("ul", { class: "legend" },
    present(series).map((one) => html("li", {}, swatch(one), one.name)));
}

/**
 * Gives the sources of a search their looks: first those with incumbents, then by work. That order
 * keeps changing while the search is running, so until its end they go by their first turn.
 */
function styledSources(sources, running) {
  const ranked = [...sources].sort((a, b) => b.incumbents - a.incumbents || b.work - a.work);
  const shapes = Object.keys(SHAPES);
  return sources.map((source) => {
    const rank = (running ? sources : ranked).indexOf(source);
    const style = running || rank < COLOUR_COUNT ? `c${rank % COLOUR_COUNT}` : "other";
    return { ...source, style, shape: shapes[rank % shapes.length] };
  });
}
