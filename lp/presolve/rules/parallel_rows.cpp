#include "presolve/lp_rules.hpp"
#include "presolve/rules/parallel_lines.hpp"

namespace foothold::presolving {
namespace {

void merge(const Problem& problem, Row kept, Row removed, double ratio, Reducer& reducer) {
  const Range own = problem.sides(kept);
  const Range other = problem.sides(removed) / ratio;
  Range sides{std::max(own.lower, other.lower), std::min(own.upper, other.upper)};
  if (sides.width() < 0) {
    // They contradict each other only if neither row can give way.
    const double gap = -sides.width();
    if (!reducer.tolerates(removed, gap * std::abs(ratio))) return;
    const double value = own.lower > other.upper ? own.lower : own.upper;
    sides = {value, value};
  } else if (nearly_equal(sides.lower, sides.upper)) {
    const double value = sides.lower == own.lower ? sides.lower : sides.upper;
    sides = {value, value};
  }
  reducer.merge_rows(kept, removed, ratio, sides);
}

}  // namespace

// The row of the largest scale is kept: a point that it tolerates, the others tolerate too.
void parallel_rows(const Problem& problem, Reducer& reducer) {
  const auto visit = [&](std::span<Multiple> rows) {
    const Multiple kept = *std::ranges::max_element(
        rows, {}, [](const Multiple& row) { return std::abs(row.ratio); });
    for (const auto [row, ratio] : rows) {
      if (row != kept.line) merge(problem, kept.line, row, ratio / kept.ratio, reducer);
    }
  };
  visit_parallel_lines(problem.matrix().rows(), problem.column_count(), reducer, visit);
}

}  // namespace foothold::presolving
