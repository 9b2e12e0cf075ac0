// Builds elements. Strings become text nodes, so nothing from a model is ever parsed as markup.
"use strict";

/** Flattens nested lists, and drops what a false condition has left in them. */
function present(items) {
  return items.flat(Infinity).filter((item) => item !== false && item != null);
}

function fill(node, attributes, children) {
  for (const [key, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(key.slice("on".length), value);
    else if (value !== false && value != null) node.setAttribute(key, value);
  }
  for (const child of present(children)) node.append(child);
  return node;
}

function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function refill(node, ...children) {
  node.replaceChildren();
  return fill(node, {}, children);
}

function card({ id, title, about, controls }, ...children) {
  return html("section", { id, class: "card" },
    html("div", { class: "heading" }, html("h2", {}, title), controls),
    about && html("p", { class: "faint about" }, about),
    children);
}

/** Labelled values, from pairs. */
function figures(pairs, style = "figures") {
  return html("dl", { class: style }, pairs.filter(Boolean).map(([label, value]) =>
    html("div", {}, html("dt", {}, label), html("dd", { title: value }, value))));
}

/** Buttons of which one is pressed. */
function choice(label, options, chosen, onChoose) {
  const press = (option) => buttons.forEach((button, k) =>
    button.setAttribute("aria-pressed", options[k] === option));
  const buttons = options.map((option) =>
    html("button", { onclick: () => { press(option); onChoose(option); } }, option));
  press(chosen);
  return html("div", { class: "choice", role: "group", "aria-label": label }, buttons);
}

function note(text) {
  return html("p", { class: "note" }, text);
}

/** Says so if a list {total, items} is not whole. */
function thinningNote({ total, items }, what) {
  return total > items.length &&
    note(`Thinned to keep the file small: ${count(items.length)} of ${count(total)} ${what} are shown.`);
}
