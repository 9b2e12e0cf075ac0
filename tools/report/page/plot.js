// A drawing that follows the width of its container, with axes and a tooltip.
"use strict";

const LETTER_WIDTH = 7.2;
const PLOT_PADDING = 8;  // Between the frame and the ends of a domain, so that marks fit.

function frameOf(settings, width, height) {
  const { x, y } = settings;
  const [top, bottom] = [y?.label ? 22 : 4, height - (x ? (x.label ? 40 : 24) : 4)];
  const yTicks = y ? ticksOf(y, Math.max(3, (bottom - top) / 28)) : [];
  const widest = Math.max(0, ...yTicks.map(([, text]) => text.length));
  const left = Math.max(settings.left ?? 0, y ? widest * LETTER_WIDTH + 10 : 0);
  const right = width - (x ? 12 : 0);
  const [across, up] = [x?.exact ? 0 : PLOT_PADDING, y?.exact ? 0 : PLOT_PADDING];
  return {
    left, right, top, bottom, yTicks,
    xTicks: x ? ticksOf(x, Math.max(3, (right - left) / 70)) : [],
    x: x && makeScale(x, left + across, right - across),
    y: y && makeScale(y, bottom - up, top + up),
  };
}

function axesOf(settings, { left, right, top, bottom, x, y, xTicks, yTicks }) {
  return [
    yTicks.map(([value, text]) => [
      path("gridline", through([[left, y(value)], [right, y(value)]])),
      label(text, [left - 7, y(value)], "end")]),
    xTicks.map(([value, text]) => [
      path("gridline", through([[x(value), top], [x(value), bottom]])),
      label(text, [Math.min(x(value), right + 10 - (text.length * LETTER_WIDTH) / 2), bottom + 13], "middle")]),
    x && path("axis", through([[left, bottom], [right, bottom]])),
    settings.x?.label && label(settings.x.label, [(left + right) / 2, bottom + 31], "middle"),
    settings.y?.label && label(
      settings.y.label + (settings.y.kind?.startsWith("log") ? " (log scale)" : ""), [0, 8], "start", "name"),
  ];
}

/** The item whose place, in pixels, is nearest to the pointer's. */
function nearest(items, placeOf, [x, y]) {
  let [best, least] = [null, Infinity];
  for (const item of items) {
    const place = placeOf(item);
    const distance = Math.hypot(place[0] - x, (place[1] - y) / 4);
    if (distance < least) [best, least] = [item, distance];
  }
  return best;
}

class Plot {
  /**
   * `describe(width)` is asked at each redraw for
   *   x, y:   axes, either of which may be missing; `left`: the least margin there;
   *   draw:   frame => nodes, which are cut off at the frame; `decorate`: the same, but not cut off;
   *   probe:  (frame, pixel) => lines of a tooltip;
   *   pick:   x => what a click or drag there does.
   */
  constructor(title, height, describe) {
    Object.assign(this, { height, describe, width: 0, cursor: null });
    this.picture = svg("svg", { role: "img", "aria-label": title, height });
    this.cursorLine = path("cursor", "");
    this.tooltip = html("div", { class: "tooltip", hidden: "" });
    this.node = html("div", {
      class: "plot",
      style: `height: ${height}px`,
      onpointermove: (event) => this.point(event),
      onpointerdown: (event) => this.point(event),
      onpointerleave: () => { this.tooltip.hidden = true; },
    }, this.picture, this.tooltip);
    new ResizeObserver(() => {
      this.width = this.node.clientWidth;
      this.redraw();
    }).observe(this.node);
  }

  redraw() {
    if (this.width === 0) return;
    const settings = (this.settings = this.describe(this.width));
    const frame = (this.frame = frameOf(settings, this.width, this.height));
    const [width, height] = [Math.max(1, frame.right - frame.left), frame.bottom - frame.top];
    const viewBox = `${frame.left} ${frame.top} ${width} ${height}`;
    this.picture.setAttribute("width", this.width);
    this.node.classList.toggle("picks", Boolean(settings.pick));
    refill(this.picture, axesOf(settings, frame),
      svg("svg", { x: frame.left, y: frame.top, width, height, viewBox }, settings.draw(frame)),
      settings.decorate?.(frame), this.cursorLine);
    this.moveCursor(this.cursor);
  }

  moveCursor(value) {
    this.cursor = value;
    if (value == null || !this.frame) return;
    const { x, top, bottom } = this.frame;
    this.cursorLine.setAttribute("d", through([[x(value), top], [x(value), bottom]]));
  }

  point(event) {
    if (!this.frame) return;
    const corner = this.node.getBoundingClientRect();
    const [x, y] = [event.clientX - corner.left, event.clientY - corner.top];
    if (event.buttons === 1) this.settings.pick?.(this.frame.x.invert(x));
    const lines = this.settings.probe?.(this.frame, [x, y]);
    this.tooltip.hidden = !lines;
    if (!lines) return;
    refill(this.tooltip, present(lines).map((text) => html("div", {}, text)));
    const room = this.tooltip.offsetWidth + 14;
    this.tooltip.style.left = `${Math.max(0, x + room > this.width ? x - room : x + 14)}px`;
    this.tooltip.style.top = `${y + 12}px`;
  }
}
