// BRKGA's fitness by generation.
"use strict";

function brkgaView({ search: { generations } }) {
  const { items } = generations;
  if (items.length === 0) return null;
  const best = { name: "best", style: "c0" };
  const median = { name: "median", shape: "square", style: "c1" };
  const last = items.at(-1);
  const plot = new Plot("BRKGA's fitness by generation", 240, () => ({
    x: { label: "Generation", domain: [0.5, last.generation + 0.5], whole: true },
    y: { label: "Fitness", domain: [0, extent(items.map(({ worst }) => worst))[1]] },
    draw({ x, y }) {
      const along = (key) => items.map((one) => [x(one.generation), y(one[key])]);
      const half = Math.min(12, 0.35 * (x(2) - x(1)) * (last.generation / items.length));
      return [
        path("band other", items.map((one) =>
          rectangle(x(one.generation) - half, y(one.worst), x(one.generation) + half, y(one.best))).join("")),
        [median, best].map((series) => [
          line(series === best ? best.style : `${median.style} dashed`, along(series.name)),
          items.length <= 80 && marks(series, along(series.name), series === best ? 3 : 5)]),
      ];
    },
    probe({ x }, [across]) {
      const one = nearest(items, ({ generation }) => [x(generation), 0], [across, 0]);
      return [`Generation ${count(one.generation)}`, counted(one.decoded, "individual"),
        ["best", "median", "worst"].map((key) => `${key} ${number(one[key], 6)}`)];
    },
  }));
  return card({
    id: "brkga", title: "BRKGA",
    about: `${counted(last.generation, "generation")}; best fitness ${number(extent(items.map((one) => one.best))[0], 10)}. ` +
      "Less is fitter: it measures how far an individual's pump stays from a solution.",
  },
  plot.node,
  legend(best, median, { name: "all individuals", shape: "area", style: "band other" }),
  thinningNote(generations, "generations"));
}
