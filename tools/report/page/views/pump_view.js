// The distance of each pump by round, with its flips and restarts.
"use strict";

const RESTART = { name: "restart", shape: "down", style: "c4" };
const FLIP = { name: "flip", shape: "circle", style: "c0 hollow" };
const ARRIVAL = { name: "no distance left", shape: "star", style: "c2" };

function pumpPanel(pump, name) {
  const rounds = pump.rounds.items.map(([round, distance, stage, flips, restarts]) =>
    ({ round, distance, stage, flips, restarts }));
  const whereChanged = (key, before) => rounds.filter((one, k) => one[key] !== (rounds[k - 1] ?? before)[key]);
  const [flipped, restarted] = ["flips", "restarts"].map((key) => whereChanged(key, { [key]: 0 }));
  const last = rounds.at(-1);
  const placeIn = ({ x, y }) => ({ round, distance }) => [x(round), y(distance)];
  const plot = new Plot(`The distance of ${name} by round`, 220, () => ({
    x: { label: "Round", domain: [Math.min(1, last.round - 1), last.round], whole: true },
    y: { label: "Distance", domain: [0, extent(rounds.map(({ distance }) => distance))[1]] },
    draw: (frame) => [
      whereChanged("stage", rounds[0]).map(({ round, stage }) => [
        line("other thin dashed", [[frame.x(round), frame.top], [frame.x(round), frame.bottom]]),
        frame.x(round) > frame.right - 60
          ? label(`stage ${stage}`, [frame.x(round) - 6, frame.top + 8], "end", "halo")
          : label(`stage ${stage}`, [frame.x(round) + 6, frame.top + 8], "start", "halo")]),
      line(rounds.length > 200 ? "c0 thin" : "c0", rounds.map(placeIn(frame))),
      rounds.length <= 60 && marks({ style: "c0" }, rounds.map(placeIn(frame)), 2.5),
      rounds.length <= 200 && marks(FLIP, flipped.map(placeIn(frame)), 3),
      marks(RESTART, restarted.map(placeIn(frame)), restarted.length > 50 ? 3 : 4.5),
      last.distance === 0 && marks(ARRIVAL, [placeIn(frame)(last)], 5.5),
    ],
    probe(frame, pixel) {
      const one = nearest(rounds, placeIn(frame), pixel);
      return [`Round ${count(one.round)}, stage ${one.stage}`, `distance ${number(one.distance, 6)}`,
        `${counted(one.flips, "flip")} and ${counted(one.restarts, "restart")} so far`];
    },
  }));
  return html("div", { class: "pump" },
    html("h3", {}, name),
    html("p", { class: "faint" }, `${counted(last.round, "round")}, ${counted(last.flips, "flip")}, ` +
      `${counted(last.restarts, "restart")}; least distance ${number(pump.least_distance, 6)}`),
    plot.node,
    legend(flipped.length > 0 && rounds.length <= 200 && FLIP, restarted.length > 0 && RESTART,
      last.distance === 0 && ARRIVAL),
    thinningNote(pump.rounds, "rounds"));
}

function pumpView({ search: { pumps, sources } }) {
  return pumps.length > 0 && card({
    id: "pumps", title: "Feasibility pump",
    about: "The distance between the LP point and the rounding that it was projected from. A flip " +
      "moves a rounding that repeats the last one; a restart breaks a longer cycle or a stall.",
  }, html("div", { class: "columns" }, pumps.map((pump) => pumpPanel(pump, sources[pump.source].name))));
}
