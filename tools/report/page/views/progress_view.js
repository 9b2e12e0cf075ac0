// The incumbent and the bound over time.
"use strict";

/** The time axis that this view shares with the timeline. */
class TimeAxis {
  constructor({ search, result }) {
    const starts = search.threads.flatMap((bars) => bars.slice(0, 1).map(([start]) => start));
    const times = search.incumbents.items.map(({ seconds }) => seconds);
    this.first = Math.max(1e-5, Math.min(result.seconds / 2, ...starts, ...times.slice(0, 1)));
    this.last = result.seconds;
    this.isLog = times.length > 0 && times[times.length >> 1] < this.last / 5;
    this.plots = [];
    this.left = Math.max(8, ...search.sources.map(({ name }) => name.length)) * 6.6 + 12;  // Room for names.
  }

  axis() {
    return { domain: [this.isLog ? this.first : 0, this.last], kind: this.isLog ? "log" : "linear", format: duration };
  }

  control() {
    return choice("Time axis", ["Linear time", "Log time"], this.isLog ? "Log time" : "Linear time", (option) => {
      this.isLog = option === "Log time";
      for (const plot of this.plots) plot.redraw();
    });
  }
}

/** Leaves out early values that are so far off that they would flatten all the rest. */
function closeUp(objectives, bounds) {
  const ends = present([objectives.at(-1), bounds.at(-1)]);
  const middles = present([objectives[Math.floor(objectives.length * 0.6)], bounds[bounds.length >> 1]]);
  const [low, high] = extent([...ends, ...middles]);
  const reach = 3 * (high - low) || Math.abs(high) || 1;
  return extent([...objectives, ...bounds].filter((value) => value >= low - reach && value <= high + reach));
}

/** The gap after each change of incumbent or bound. */
function gapsOver(incumbents, bounds) {
  const changes = [...incumbents, ...bounds.map(([seconds, bound]) => ({ seconds, bound }))];
  let state = {};
  return changes.sort((a, b) => a.seconds - b.seconds).map((change) => {
    state = { objective: change.objective ?? state.objective, bound: change.bound ?? state.bound };
    return { ...change, value: gapBetween(state.objective, state.bound) };
  }).filter(({ value }) => value != null);
}

/** What became of the bound since `seconds`, as a clause. */
function boundRemark(bounds, seconds, latest) {
  if (latest == null) return "";
  const earlier = bounds.findLast(([when]) => when <= seconds)?.[1];
  if (earlier == null) return ", and the first bound was proved";
  if (gapBetween(latest, earlier) === 0) return ", and the bound stood still";
  return `, and the bound ${latest > earlier ? "rose" : "fell"} from ${number(earlier)} to ${number(latest)}`;
}

function progressRemark({ search: { incumbents, bounds }, result, running }) {
  if (incumbents.total === 0) return running ? "No solution yet." : "No solution was found.";
  const [first, last] = [incumbents.items[0], incumbents.items.at(-1)];
  const found = incumbents.total === 1 ? `One incumbent, after ${duration(first.seconds)}.`
    : `${count(incumbents.total)} incumbents: the first after ${duration(first.seconds)}, the best after ${duration(last.seconds)}.`;
  if (result.status !== "feasible") return found;
  const halfway = incumbents.items.findLast(({ seconds }) => seconds <= result.seconds / 2);
  const gain = halfway && gapBetween(last.objective, halfway.objective);
  if (gain == null) return found;
  return `${found} In the second half of the run the incumbent gained ${gain > 0 ? percent(gain) : "nothing"}` +
    `${boundRemark(bounds.items, result.seconds / 2, result.bound)}.`;
}

function progressView(data, sources, time) {
  const { search, result } = data;
  const incumbents = search.incumbents.items.map((one) => ({ ...one, value: one.objective }));
  const bounds = [...search.bounds.items, ...(result.bound == null ? [] : [[result.seconds, result.bound]])];
  if (incumbents.length + bounds.length === 0) return null;
  const values = [incumbents.map(({ value }) => value), bounds.map(([, value]) => value)];
  const gaps = gapsOver(incumbents, bounds);
  const axes = {
    "Close-up": { label: "Objective", domain: closeUp(...values) },
    "Everything": { label: "Objective", domain: extent(values.flat()) },
    "Gap": { label: "Gap", kind: "log", format: percent, domain: extent(gaps.map(({ value }) => value).filter(Boolean)) },
  };
  const isCut = String(axes["Close-up"].domain) !== String(axes.Everything.domain);
  const modes = present([isCut && "Close-up", "Everything", gaps.some(({ value }) => value > 0) && "Gap"]);
  let mode = modes[0];

  const marked = () => (mode === "Gap" ? gaps : incumbents).filter(({ source }) => source != null);
  const placeIn = ({ x, y, top, bottom }) => ({ seconds, value }) =>
    [x(seconds), Math.max(top + 6, Math.min(bottom - 6, y(value)))];
  const drawValues = ({ x, y }) => {
    const steps = (pairs) => stairs(pairs.map(([seconds, value]) => [x(seconds), y(value)]), x(result.seconds));
    if (mode === "Gap") return line("ink", steps(gaps.map(({ seconds, value }) => [seconds, value])));
    const [best, proved] = [steps(incumbents.map(({ seconds, value }) => [seconds, value])), steps(bounds)];
    const from = Math.max(best[0]?.[0], proved[0]?.[0]);
    const between = [...best, ...[...proved].reverse()].map(([across, up]) => [Math.max(across, from), up]);
    return [from >= 0 && path("area other", through(between)), line("ink dashed thin", proved), line("ink", best)];
  };
  const drawMarks = (frame) => sources.map((source, k) => {
    const own = marked().filter((one) => one.source === k);
    const isInside = ({ value }) => frame.y(value) >= frame.top && frame.y(value) <= frame.bottom;
    return own.length > 0 && [
      marks({ ...source, style: `${source.style} hollow` }, own.filter((one) => !isInside(one)).map(placeIn(frame)), 3.5),
      marks(source, own.filter(isInside).map(placeIn(frame)), incumbents.length > 40 ? 3.5 : 4.5)];
  });
  const plot = new Plot("Incumbent and bound over time", 320, (width) => ({
    x: time.axis(),
    left: width > 700 ? time.left : 0,
    y: axes[mode],
    draw: (frame) => [drawValues(frame), drawMarks(frame)],
    probe(frame, pixel) {
      const one = nearest(marked(), placeIn(frame), pixel);
      return one && [number(one.objective), `by ${sources[one.source].name} after ${duration(one.seconds)}`];
    },
  }));
  time.plots.push(plot);

  const key = html("div");
  const show = (option) => {
    mode = option;
    refill(key, legend(
      mode !== "Gap" && [
        incumbents.length > 0 && { name: "incumbent", shape: "line", style: "ink" },
        bounds.length > 0 && { name: "bound", shape: "line", style: "ink dashed thin" }],
      sources.filter((source) => source.incumbents > 0),
      mode === "Close-up" && { name: "off the scale", style: "other hollow" }));
    plot.redraw();
  };
  show(mode);
  return card({
    id: "progress", title: "Incumbent and bound", about: progressRemark(data),
    controls: [modes.length > 1 && choice("Values", modes, mode, show), time.control()],
  },
  plot.node, key,
  thinningNote(search.incumbents, "incumbents"),
  thinningNote(search.bounds, "bounds"),
  incumbents.length > 0 && html("details", {}, html("summary", { class: "faint" }, "The incumbents as a table"), pagedTable([
    { title: "Found by", text: true, cell: ({ source }) => [swatch(sources[source]), sources[source].name] },
    { title: "Seconds", cell: ({ seconds }) => number(seconds) },
    { title: "Objective", cell: ({ objective }) => number(objective) },
  ], [...incumbents].reverse())));
}
