#include <vector>

#include "presolve/lp_rules.hpp"
#include "presolve/rules/queries.hpp"

namespace foothold::presolving {
namespace {

// The slack's value is the row's residual over its coefficient, and its cost is spread likewise.
constexpr double kLeastCoefficientRatio = 1e-4;

bool is_candidate(const Problem& problem, Row row, Column column, bool with_cost) {
  return problem.column(column).size() == 1 && !problem.is_pinned(column) &&
         (problem.cost(column) == 0 || (with_cost && problem.is_equation(row)));
}

/// All slacks without a cost, or else the one with a cost that has the widest range.
void choose_slacks(const Problem& problem, Row row, bool with_cost, std::vector<Column>& slacks) {
  slacks.clear();
  const double greatest = largest_of(problem.row(row));
  double least = greatest;
  for (const Nonzero& entry : problem.row(row)) least = std::min(least, std::abs(entry.value));
  const Range steps = problem.sides(row) / least;
  const bool has_whole_steps = has_integer_steps(problem, row, least) &&
                               nearly_integer(steps.lower) && nearly_integer(steps.upper);
  Column widest = kNone;
  double widest_range = -1;
  for (const Nonzero& entry : problem.row(row)) {
    if (!is_candidate(problem, row, entry.index, with_cost)) continue;
    const double size = std::abs(entry.value);
    if (problem.is_integer(entry.index) && !(has_whole_steps && size == least)) continue;
    const double range = (problem.bounds(entry.index) * entry.value).width();
    if (problem.cost(entry.index) == 0) {
      slacks.push_back(entry.index);
    } else if (range > widest_range && size >= kLeastCoefficientRatio * greatest) {
      widest = entry.index;
      widest_range = range;
    }
  }
  if (slacks.empty() && widest != kNone &&
      keeps_digits(problem, row, problem.sides(row).lower, widest,
                   problem.column(widest)[0].value)) {
    slacks.push_back(widest);
  }
}

}  // namespace

// Rows with one side are left to dual fixing. Each row is read once, however many slacks it has.
void slack_column(const Problem& problem, std::span<const Column> columns, Reducer& reducer) {
  // In a MIP a column with a cost is mostly a flow, which cuts need to see in its equation.
  const bool with_cost = reducer.keeps_duals();
  WorkList rows(problem.row_count());
  for (const Column column : columns) {
    if (problem.column(column).size() != 1) continue;
    const Row row = problem.column(column)[0].index;
    if (std::isfinite(problem.sides(row).width()) &&
        is_candidate(problem, row, column, with_cost)) {
      rows.push(row);
    }
  }
  reducer.budget().spend(work::kUpdate * size_of(columns));
  std::vector<Column> slacks;
  while (!rows.empty()) {
    const Row row = rows.pop();
    if (!reducer.proceed(work::kScatter * size_of(problem.row(row)))) return;
    choose_slacks(problem, row, with_cost, slacks);
    if (slacks.empty()) continue;
    if (reducer.keeps_every_solution()) {
      // The other columns must determine the slack.
      if (!problem.is_equation(row)) continue;
      slacks.resize(1);
    }
    reducer.absorb_slacks(row, slacks);
  }
}

}  // namespace foothold::presolving
