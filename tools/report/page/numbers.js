// Numbers as text. In the data, null stands for one that is missing or infinite.
"use strict";

const MISSING = "–";

function number(value, digits = 12) {
  if (value == null) return MISSING;
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const isPlain = size === 0 || (size >= 1e-4 && size < 10 ** Math.max(digits, 7));
  return (isPlain ? String(rounded) : rounded.toExponential()).replace("e+", "e").replace(/^-/, "−");
}

const lowerBound = (value) => (value == null ? "−∞" : number(value));
const upperBound = (value) => (value == null ? "∞" : number(value));
const count = (value) => value.toLocaleString("en-US");
const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;
const percent = (share) => (share == null ? MISSING : `${number(100 * share, 3)}%`);

function duration(seconds) {
  if (seconds > 0 && seconds < 1) return `${number(1000 * seconds, 3)} ms`;
  return `${number(seconds, seconds < 1000 ? 3 : 4)} s`;
}

/** As `--gap` counts it. */
function gapBetween(objective, bound) {
  if (objective == null || bound == null) return null;
  const distance = Math.abs(objective - bound);
  if (distance <= 1e-9 * Math.max(1, Math.abs(objective))) return 0;
  return objective === 0 ? null : distance / Math.abs(objective);
}

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The least and the greatest. */
function extent(values) {
  return values.reduce(([least, most], value) => [Math.min(least, value), Math.max(most, value)],
    [Infinity, -Infinity]);
}
