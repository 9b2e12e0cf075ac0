// The model: text that can be edited, or a file whose bytes reach the solver as they are.
"use strict";

const MOST_EDITED_BYTES = 300000;  // A text area with more is slow.
const PREVIEW_BYTES = 4000;
const PASTED_NAME = "model";

/** As the readers do, it takes UTF-16 by its mark, and Latin-1 for what is not UTF-8. */
function decoded(bytes) {
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2)];
  if (marked) return new TextDecoder(marked).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return new TextDecoder("latin1").decode(bytes);
  }
}

class Editor {
  constructor(area, caption) {
    Object.assign(this, { area, caption });
    area.addEventListener("input", () => { this.bytes = null; });
    // What replaces the whole text is another model.
    area.addEventListener("paste", () => {
      if (!area.readOnly && area.selectionEnd - area.selectionStart === area.value.length) this.rename(PASTED_NAME, "");
    });
  }

  rename(name, about) {
    this.name = name;
    this.caption.textContent = about;
  }

  showText(text, name = PASTED_NAME, about = "") {
    this.bytes = null;
    Object.assign(this.area, { value: text, readOnly: false, scrollTop: 0, scrollLeft: 0 });
    this.rename(name, about);
  }

  showFile(bytes, name) {
    const isLarge = bytes.length > MOST_EDITED_BYTES;
    this.showText(decoded(isLarge ? bytes.subarray(0, PREVIEW_BYTES) : bytes), name,
      `${name}, ${counted(bytes.length, "byte")}.${isLarge ? " Too large to edit, so only its start is shown; Clear makes room for another model." : ""}`);
    this.bytes = bytes;
    this.area.readOnly = isLarge;
  }

  content() {
    return this.bytes ?? new TextEncoder().encode(this.area.value);
  }

  /** Selects a line, counted from 1, if the area holds it. */
  select(line) {
    const lines = this.area.value.split("\n", line);
    if (lines.length < line) return;
    const end = lines.join("\n").length;
    this.area.focus({ preventScroll: true });
    this.area.setSelectionRange(end - lines.at(-1).length, end);
    this.area.scrollTop = (line - 4) * parseFloat(getComputedStyle(this.area).lineHeight);
  }
}

/** A line of a file, with its neighbours. */
function excerpt(bytes, line) {
  const first = Math.max(1, line - 2);
  const shortened = (text) => (text.length > 300 ? `${text.slice(0, 300)}…` : text);
  return html("div", { class: "excerpt" }, decoded(bytes).split(/\r\n?|\n/, line + 1).slice(first - 1).map((text, k) =>
    html("div", { class: first + k === line && "culprit" }, html("span", {}, String(first + k)), shortened(text))));
}
