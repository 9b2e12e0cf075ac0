// Tables. A column is {title, cell: row => content, text: whether it is aligned left}.
"use strict";

const ROWS_PER_PAGE = 12;

function table(columns, rows) {
  const cellOf = (column, row) => {
    const content = column.cell(row);
    const isName = column.text && typeof content === "string";
    return html("td", { class: column.text && "text", title: isName && content }, content);
  };
  return html("div", { class: "scroll" }, html("table", {},
    html("thead", {}, html("tr", {}, columns.map((column) =>
      html("th", { class: column.text && "text", scope: "col" }, column.title)))),
    html("tbody", {}, rows.map((row) => html("tr", {}, columns.map((column) => cellOf(column, row)))))));
}

function meter(share, style) {
  return html("span", { class: `meter ${style}` }, html("span", { style: `width: ${100 * share}%` }));
}

/**
 * Shows a page of rows at a time. With `search`, it finds rows by their first entry, a name. Each
 * filter is {title, keeps: row => boolean, checked}.
 */
function pagedTable(columns, rows, { search, filters = [] } = {}) {
  let [first, matches] = [0, rows];
  const body = html("div");
  const place = html("span", { class: "faint place", "aria-live": "polite" });
  const turn = (pages) => { first += pages * ROWS_PER_PAGE; show(); };
  const back = html("button", { onclick: () => turn(-1) }, "Previous");
  const forward = html("button", { onclick: () => turn(1) }, "Next");
  const query = html("input", { type: "search", placeholder: search, "aria-label": search, oninput: select });
  const boxes = filters.map(({ checked }) =>
    html("input", { type: "checkbox", checked: Boolean(checked) && "", onchange: select }));

  function show() {
    const shown = matches.slice(first, first + ROWS_PER_PAGE);
    refill(body, table(columns, shown));
    const last = first + shown.length;
    place.textContent = last > 0
      ? `${count(first + 1)}–${count(last)} of ${count(matches.length)}` : "Nothing matches.";
    back.disabled = first === 0;
    forward.disabled = last === matches.length;
    back.hidden = forward.hidden = matches.length <= ROWS_PER_PAGE;
  }

  function select() {
    const wanted = query.value.trim().toLowerCase();
    matches = rows.filter((row) => (!wanted || row[0].toLowerCase().includes(wanted)) &&
      filters.every(({ keeps }, k) => !boxes[k].checked || keeps(row)));
    first = 0;
    show();
  }

  select();
  return [
    (Boolean(search) || filters.length > 0) && html("div", { class: "controls" }, Boolean(search) && query,
      filters.map(({ title }, k) => html("label", {}, boxes[k], " ", title))),
    body,
    html("div", { class: "controls" }, place, back, forward),
  ];
}
