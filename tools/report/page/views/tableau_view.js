// The tableau of a small model, derived from the basis.
"use strict";

/**
 * The nonbasic variables are z = N x, so x = N⁻¹z, and a form a·x changes by aN⁻¹ for a unit of each.
 * Returns that function of a, or null if N is singular.
 */
function ratesAt(variables, nonbasic) {
  if (nonbasic.length !== variables[0]?.form.length) return null;
  const back = inverse(nonbasic.map((v) => variables[v].form));
  return back && ((form) => nonbasic.map((_, k) => sum(form.map((value, j) => value * back[j][k]))));
}

function tableauAt(program, vertex, next) {
  const objectiveRow = { name: "(objective row)", form: program.costs };
  const variables = [...program.variables, ...(vertex.costs ? [objectiveRow] : [])];
  const { nonbasic, point } = vertex;
  const ratesOf = ratesAt(variables, nonbasic);
  if (!ratesOf) return note("This basis is too close to singular for its tableau to be computed.");
  const [entering, leaving] = next && isNextTo(vertex, next) ? next.exchange : [];
  const text = (value) => number(Math.abs(value) < 1e-9 ? 0 : value, 5);
  const cell = (tag, content, ...styles) => html(tag, { class: present(styles).join(" ") || null }, content);
  const row = (style, name, value, rates, { isLeaving = false, isViolated = false } = {}) => html("tr", { class: style },
    cell("th", name, isLeaving && "crossing"),
    cell("td", value == null ? "" : text(value), isLeaving && "crossing", isViolated && "violated"),
    rates.map((rate, k) => cell("td", text(rate), text(rate) === "0" && "zero",
      (isLeaving || nonbasic[k] === entering) && "crossing", isLeaving && nonbasic[k] === entering && "pivot")));
  const basicRow = ({ name, form, lower, upper }, v) => {
    const value = dot(form, point);
    const isViolated = value < (lower ?? -Infinity) - 1e-6 || value > (upper ?? Infinity) + 1e-6;
    return row("basic", name, value, ratesOf(form), { isLeaving: v === leaving, isViolated });
  };
  return html("table", { class: "tableau" },
    html("thead", {}, html("tr", {}, cell("th", ""), cell("th", "Value"),
      nonbasic.map((v) => cell("th", variables[v].name, v === entering && "crossing")))),
    html("tbody", {},
      row("resting", "rests at", null, nonbasic.map((v) => dot(variables[v].form, point))),
      row("objective", "objective", vertex.objective, ratesOf(program.costs)),
      vertex.costs && row("objective", "tilted row", dot(vertex.costs, point), ratesOf(vertex.costs)),
      variables.map((variable, v) => !nonbasic.includes(v) && basicRow(variable, v))));
}

function tableauView({ program, vertices: { items } }, player) {
  const body = html("div", { class: "scroll" });
  player.follow((position) => {
    refill(body, tableauAt(program, items[position], items[position + 1]));
    const entering = body.querySelector("thead .crossing");
    if (entering) body.scrollLeft = entering.offsetLeft + entering.offsetWidth - 0.8 * body.clientWidth;
  });
  return card({
    id: "tableau", title: "Tableau",
    about: "How much each basic variable changes when a nonbasic one rises by 1. A row of the model " +
      "stands for its activity. The next pivot is shaded, and a value beyond its bounds is underlined.",
  }, body, items.some(({ costs }) => costs) && html("p", { class: "faint terms" },
    "The tilted row is what the walk minimizes: at the start still the objective, then one random row of the model after " +
    "another, with its coefficients changed a little. The (objective row) is the objective as a constraint, which keeps " +
    "the walk among points that are better than the incumbent."));
}
