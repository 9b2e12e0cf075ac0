#include "presolve/mip_presolve.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/work_costs.hpp"
#include "presolve/mip_rules.hpp"
#include "presolve/snapshot.hpp"
#include "presolve/witness.hpp"

namespace foothold::mip {
namespace {

using presolving::ColumnState;
using presolving::Keeps;

constexpr double kRepeatShare = 0.01;
constexpr double kLightRepeatShare = 0.1;

void pin_disjunctions(const Model& model, std::vector<ColumnState>& columns) {
  for (const SemiContinuous& semi : model.semi_continuous) columns[semi.column].pinned = true;
  for (const SpecialOrderedSet& set : model.ordered_sets) {
    for (const Column column : set.columns) columns[column].pinned = true;
  }
  for (const IndicatorRow& indicator : model.indicators) {
    columns[indicator.trigger].pinned = true;
    for (const Column column : indicator.entries.indices) columns[column].pinned = true;
  }
}

/// In x + M·y ≤ M, a tiny x is lost in the last digits of the side, and a dual rule would trade
/// y = 0 for a y = 1 that misses the row.
void pin_blurred_switches(const Model& model, std::vector<ColumnState>& columns) {
  const lp::LinearProgram& program = model.relaxation;
  double smallest = 1;
  const auto note = [&](double number) {
    if (std::abs(number) >= presolving::kDataResidue)
      smallest = std::min(smallest, std::abs(number));
  };
  for (const auto* numbers :
       {&program.row_lower, &program.row_upper, &program.column_lower, &program.column_upper}) {
    for (const double number : *numbers) note(number);
  }
  for (Column column = 0; column < model.column_count(); ++column) {
    for (const Entry entry : program.columns[column]) note(entry.value);
  }
  const auto blurs = [&](double number) {
    return std::isfinite(number) && presolving::kRounding * std::abs(number) >= smallest;
  };
  for (Column column = 0; column < model.column_count(); ++column) {
    if (!model.is_integer(column)) continue;
    for (const auto [row, value] : program.columns[column]) {
      if (blurs(value) && (blurs(program.row_lower[row]) || blurs(program.row_upper[row]))) {
        columns[column].pinned = true;
      }
    }
  }
}

std::vector<ColumnState> columns_of(const Model& model, const PresolveOptions& options) {
  std::vector<ColumnState> columns = presolving::Problem::columns_of(model.relaxation);
  for (Column column = 0; column < model.column_count(); ++column) {
    ColumnState& state = columns[column];
    state.integer = model.is_integer(column);
    if (state.integer) state.bounds = state.bounds.rounded_inward(presolving::kToleratedViolation);
  }
  pin_disjunctions(model, columns);
  if (!options.light) pin_blurred_switches(model, columns);
  return columns;
}

/// They were found midway, when a column may have stood for two merged ones. So only those are kept
/// whose image is exact, which shows in an equation staying one.
void keep_implications(const Inequalities& found, Presolved& presolved, Budget& budget) {
  budget.spend(work::kAllocate * found.size());
  for (Index k = 0; k < found.size(); ++k) {
    const auto image = presolved.reduce_row(found.rows[k], {found.limits[k], found.limits[k]});
    if (!image || image->entries.size() != 2) continue;
    if (image->sides.upper - image->sides.lower > presolving::kNegligible) continue;
    presolved.implications.add(image->entries.view(), image->sides.upper);
  }
}

}  // namespace

std::vector<double> Presolved::restore(std::span<const double> point) const {
  return postsolve->restore(point);
}

bool Presolved::keeps_choices() const {
  return !postsolve->has_integer_slacks() ||
         std::ranges::count(model.column_types, ColumnType::continuous) == 0;
}

std::vector<double> Presolved::reduce(std::span<const double> point) const {
  std::vector<double> image = postsolve->reduce(point);
  for (Column column = 0; column < model.column_count(); ++column) {
    // An implied integer comes with the rounding errors of a continuous column.
    if (model.is_integer(column) && presolving::nearly_integer(image[column])) {
      image[column] = std::rint(image[column]);
    }
    image[column] = std::clamp(image[column], model.relaxation.column_lower[column],
                               model.relaxation.column_upper[column]);
  }
  return image;
}

std::optional<SparseRow> Presolved::reduce_row(SparseView entries, lp::Interval sides) const {
  SparseRow image;
  const auto range = postsolve->reduce_row(entries, {sides.lower, sides.upper}, image.entries);
  image.sides = {range.lower, range.upper};
  return range.is_free() ? std::nullopt : std::optional(std::move(image));
}

Presolved presolve(const Model& model, std::span<const presolving::Rule> rules,
                   const PresolveOptions& options, Budget& budget) {
  presolving::Problem problem(model.relaxation, columns_of(model, options));
  auto postsolve = std::make_shared<presolving::Postsolve>();
  presolving::Reducer reducer(
      problem, *postsolve, options.keeps_every_solution ? Keeps::every_solution : Keeps::an_optimum,
      budget);
  presolving::Witness witness(model, options, problem, *postsolve);
  presolving::EngineOptions engine;
  engine.repeat_share = options.light ? kLightRepeatShare : kRepeatShare;
  if (!options.known_optimum.empty()) {
    engine.observer = [&](const presolving::Rule& rule) { witness.check(rule, reducer.status()); };
  }
  presolving::apply_rules(rules, engine, problem, reducer);

  Presolved result;
  result.status = reducer.status();
  result.fault = witness.fault();
  if (result.status != PresolveStatus::reduced) return result;
  presolving::Snapshot rest(problem);
  budget.spend(problem.copy_work());
  if (!rest.carry_disjunctions(model)) {
    result.status = PresolveStatus::infeasible;
    return result;
  }
  postsolve->close(problem, rest.columns, rest.rows);
  result.is_unchanged = reducer.reductions() == 0 && size_of(rest.columns) == model.column_count();
  result.model = std::move(rest.model);
  result.original_columns = std::move(rest.columns);
  result.original_rows = std::move(rest.rows);
  result.postsolve = std::move(postsolve);
  return result;
}

Presolved presolve(const Model& model, const PresolveOptions& options, Budget& budget) {
  PresolveOptions unwatched = options;
  unwatched.known_optimum = {};
  Inequalities found;
  Presolved result = presolve(model, presolving::mip_rules(unwatched, &found), unwatched, budget);
  if (result.status == PresolveStatus::reduced) keep_implications(found, result, budget);
  const std::span<const double> optimum = options.known_optimum;
  if (optimum.empty()) return result;
  if (result.status != PresolveStatus::reduced ||
      !presolving::is_as_good(result.model, result.reduce(optimum),
                              model.relaxation.objective(optimum))) {
    Budget spare = budget.fork();
    result.fault = presolve(model, presolving::mip_rules(options), options, spare).fault;
  }
  return result;
}

std::vector<std::string_view> presolve_rule_names() {
  const PresolveOptions options;
  std::vector<std::string_view> names;
  for (const presolving::Rule& rule : presolving::mip_rules(options)) names.push_back(rule.name);
  return names;
}

}  // namespace foothold::mip
