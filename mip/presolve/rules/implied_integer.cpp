#include <vector>

#include "presolve/mip_rules.hpp"
#include "presolve/rules/queries.hpp"

namespace foothold::presolving {
namespace {

bool has_integral_ends(Range range) {
  return std::ranges::all_of(
      kSides, [&](Side side) { return !range.has(side) || nearly_integer(range[side]); });
}

/// An equation with integer steps makes the column integral. If all its rows have them, it moves
/// between integral limits, so one of its best values is integral.
bool is_implied_integer(const Problem& problem, Column column,
                        std::span<const Index> continuous_counts, Reducer& reducer) {
  // Rounding such a bound outwards would loosen it, and rounding it inwards lose a tolerated point.
  const Range bounds = problem.bounds(column);
  for (const Side side : kSides) {
    if (bounds.rounded_inward(kToleratedViolation)[side] !=
        bounds.rounded_inward(kNegligible)[side]) {
      return false;
    }
  }
  bool all_rows = !reducer.keeps_every_solution() && has_integral_ends(bounds);
  for (const Nonzero& entry : problem.column(column)) {
    const Row row = entry.index;
    if (!all_rows && !problem.is_equation(row)) continue;
    bool integral =
        continuous_counts[row] == 1 && has_integral_ends(problem.sides(row) / entry.value);
    if (integral) {
      reducer.budget().spend(work::kScatter * size_of(problem.row(row)));
      integral = has_integer_steps(problem, row, entry.value, column);
    }
    if (integral && problem.is_equation(row)) return true;
    all_rows = all_rows && integral;
  }
  return all_rows;
}

}  // namespace

void implied_integer(const Problem& problem, Reducer& reducer) {
  std::vector<Index> continuous_counts(problem.row_count(), 0);
  std::vector<Column> candidates;
  for (const Column column : problem.loaded_columns()) {
    if (problem.is_integer(column) || problem.column(column).empty()) continue;
    for (const Nonzero& entry : problem.column(column)) ++continuous_counts[entry.index];
    if (!problem.is_pinned(column)) candidates.push_back(column);
  }
  for (const Column column : candidates) {
    if (!reducer.proceed(work::kScatter + work::kTest * size_of(problem.column(column)))) return;
    if (!is_implied_integer(problem, column, continuous_counts, reducer)) continue;
    for (const Nonzero& entry : problem.column(column)) --continuous_counts[entry.index];
    reducer.make_integer(column);
  }
}

}  // namespace foothold::presolving
