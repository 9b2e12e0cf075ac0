// The model's statistics and its sparsity picture.
"use strict";

function sparsityPicture({ picture, integer_cells: integerCells, rows, columns }) {
  const [height, width] = [picture.length, integerCells.length];
  const isExact = height === rows && width === columns;
  const inset = Math.max(width, height) <= 80 ? 0.06 : 0;
  const layers = new Map();  // One path for each type of column and level of fullness.
  picture.forEach((levels, i) => {
    for (let j = 0, end = 1; j < width; j = end++) {
      while (!inset && levels[end] === levels[j] && integerCells[end] === integerCells[j]) end += 1;
      if (levels[j] === "0") continue;
      const key = integerCells[j] + levels[j];
      const [across, down] = [end - j - 2 * inset, 1 - 2 * inset];
      layers.set(key, `${layers.get(key) ?? ""}M${j + inset} ${i + inset}h${across}v${down}h${-across}z`);
    }
  });
  const shape = Math.max(0.8, Math.min(3, columns / rows));
  const drawing = svg("svg", {
    class: "sparsity", role: "img", "aria-label": "The nonzeros of the matrix", viewBox: `0 0 ${width} ${height}`,
    preserveAspectRatio: "none", "shape-rendering": "crispEdges",
    style: `aspect-ratio: ${shape}; max-width: ${Math.min(360 * shape, 48 * width)}px`,
  }, [...layers].map(([[integer, level], data]) =>
    svg("path", { class: `solid ${integer === "1" ? "c0" : "c1"}`, opacity: 0.4 + (0.6 * level) / 9, d: data })));
  return html("div", {}, drawing,
    legend([["1", "integer", "c0"], ["0", "continuous", "c1"]].filter(([cell]) => integerCells.includes(cell))
      .map(([, name, style]) => ({ name: `${name} columns`, shape: "area", style: `solid ${style}` }))),
    html("p", { class: "faint" }, isExact ? "A cell for each nonzero; rows run down."
      : `A cell covers about ${number(rows / height, 2)} × ${number(columns / width, 2)} entries; the stronger its colour, the more are nonzero.`));
}

function modelView({ model }) {
  const sizes = (title, range) => range && [title, range[0] === range[1] ? number(range[0], 3) : range.map((size) => number(size, 3)).join(" to ")];
  const some = (title, value) => value > 0 && [title, count(value)];
  const cells = model.rows * model.columns;
  return card({ id: "model", title: "Model" }, html("div", { class: "columns", style: "column-gap: 40px" },
    figures([
      model.name !== "" && ["Name", model.name],
      ["Rows", count(model.rows)],
      some("Equations among them", model.equations),
      ["Columns", count(model.columns)],
      some("Binary", model.binaries),
      some("General integer", model.integers - model.binaries),
      some("Continuous", model.columns - model.integers),
      some("Semi-continuous", model.semi_continuous),
      some("SOS sets", model.ordered_sets),
      some("Indicator rows", model.indicators),
      ["Nonzeros", count(model.nonzeros)],
      cells > 0 && ["Density", percent(model.nonzeros / cells)],
      sizes("Sizes of coefficients", model.coefficients),
      sizes("Sizes of costs", model.costs),
      sizes("Sizes of bounds", model.bounds),
      sizes("Sizes of right-hand sides", model.sides),
    ], "facts"),
    cells > 0 && sparsityPicture(model)));
}
