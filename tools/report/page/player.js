// A position in a sequence, moved by buttons, a slider, keys or the clock.
"use strict";

class Player {
  /** It lets go of the keys and the clock when `signal` is aborted. */
  constructor(length, signal) {
    Object.assign(this, { last: length - 1, position: 0, timer: null, followers: [] });
    const button = (text, title, move) =>
      html("button", { title, "aria-label": title, onclick: () => this.jump(move()) }, text);
    this.playButton = html("button", { class: "play", title: "Space", onclick: () => this.toggle() }, "Play");
    this.slider = html("input", {
      type: "range", min: 0, max: this.last, value: 0, "aria-label": "Pivot",
      oninput: () => this.jump(Number(this.slider.value)),
    });
    this.node = html("div", { class: "controls" },
      button("«", "First (Home)", () => 0),
      button("‹", "Back (←)", () => this.position - 1),
      this.playButton,
      button("›", "Forward (→)", () => this.position + 1),
      button("»", "Last (End)", () => this.last),
      this.slider);
    document.addEventListener("keydown", (event) => this.press(event), { signal });
    signal.addEventListener("abort", () => this.pause());
  }

  /** Calls `show(position)` now and after each move. */
  follow(show) {
    this.followers.push(show);
    show(this.position);
  }

  jump(position) {
    this.pause();
    this.move(position);
  }

  move(position) {
    this.slider.value = this.position = Math.max(0, Math.min(this.last, position));
    for (const show of this.followers) show(this.position);
  }

  /** A short run plays at a pace to read along; a long one is over in about 20 seconds. */
  toggle() {
    if (this.timer != null) return this.pause();
    if (this.position === this.last) this.move(0);
    const interval = Math.max(40, Math.min(900, 20000 / this.last));
    const stride = Math.max(1, Math.round((interval * this.last) / 20000));
    this.playButton.textContent = "Pause";
    this.timer = setInterval(() => {
      this.move(this.position + stride);
      if (this.position === this.last) this.pause();
    }, interval);
  }

  pause() {
    clearInterval(this.timer);
    this.timer = null;
    this.playButton.textContent = "Play";
  }

  press(event) {
    const { key, target } = event;
    const isTaken = target !== this.slider && target.matches?.(key === " " ? "input, textarea, select, button" : "input, textarea, select");
    if (isTaken || event.altKey || event.ctrlKey || event.metaKey) return;
    const stride = event.shiftKey ? 10 : 1;
    const position = { ArrowLeft: this.position - stride, ArrowRight: this.position + stride, Home: 0, End: this.last }[key];
    if (position == null && key !== " ") return;
    event.preventDefault();
    if (key === " ") this.toggle();
    else this.jump(position);
  }
}
