// Maps from values to pixels, with their ticks. An axis is {domain, kind, whole, format, label}.
"use strict";

/** "log1p" is logarithmic, yet shows zero. */
const TRANSFORMS = {
  linear: [(value) => value, (place) => place],
  log: [Math.log10, (place) => 10 ** place],
  log1p: [(value) => Math.log10(1 + value), (place) => 10 ** place - 1],
};

/** A domain of some width: a single value gets room on both sides. */
function widened({ domain: [low, high], kind = "linear" }) {
  if (!(low <= high)) return [kind === "log" ? 0.1 : 0, 1];
  if (high - low > 1e-11 * Math.abs(high)) return [low, high];
  if (kind === "log") return [low / 2, high * 2];
  const room = Math.max(1, Math.abs(high) / 100);
  return [low === 0 ? 0 : low - room, high + room];
}

function makeScale(axis, from, to) {
  const [forward, backward] = TRANSFORMS[axis.kind ?? "linear"];
  const [low, high] = widened(axis).map(forward);
  const scale = (value) => {
    const share = (forward(value) - low) / (high - low);
    return from + (to - from) * Math.max(-100, Math.min(100, share));  // Far out is far enough.
  };
  scale.invert = (pixel) => backward(low + ((pixel - from) / (to - from)) * (high - low));
  return scale;
}

function linearTicks([low, high], most, whole) {
  const power = 10 ** Math.floor(Math.log10((high - low) / most));
  const nice = [1, 2, 5, 10].map((factor) => factor * power).find((step) => step * most >= high - low);
  const step = whole ? Math.max(1, nice) : nice;
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, k) => (first + k) * step);
}

function logTicks([low, high], most) {
  const decades = Math.log10(high / low);
  const factors = 3 * decades <= most ? [1, 2, 5] : [1];
  const stride = Math.ceil(decades / most);
  const ticks = [];
  for (let power = Math.floor(Math.log10(low)); 10 ** power <= high; power += 1) {
    if (power % stride === 0) ticks.push(...factors.map((factor) => factor * 10 ** power));
  }
  return ticks.filter((tick) => tick >= low && tick <= high);
}

function shortNumber(value) {
  const plain = number(value);
  const scientific = Number(value.toPrecision(12)).toExponential().replace("e+", "e");
  return plain.length > 7 && scientific.length < plain.length ? scientific.replace(/^-/, "−") : plain;
}

/** At most about `most` pairs of value and text. */
function ticksOf(axis, most) {
  const domain = widened(axis);
  let values = [];
  if (axis.kind === "log") values = logTicks(domain, most);
  if (axis.kind === "log1p") values = [0, ...logTicks([9, Math.max(10, domain[1])], most + 1)];
  if (values.length < 2) values = linearTicks(domain, most, axis.whole);
  return values.map((value) => [value, (axis.format ?? shortNumber)(value)]);
}
