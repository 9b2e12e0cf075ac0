#include "presolve/mip_rules.hpp"

namespace foothold::presolving {
namespace {

/// The value up to which the column can move in this direction whatever the others do. It is
/// infinite if there is none within its bounds.
double safe_limit(const Problem& problem, Column column, Side direction) {
  const double start = problem.bounds(column)[opposite(direction)];
  double limit = problem.bounds(column)[direction];
  for (const Nonzero& entry : problem.column(column)) {
    const Side side = times(direction, entry.value);
    if (!problem.sides(entry.index).has(side)) continue;
    const double rest = problem.reach_without(entry.index, side, column, entry.value);
    double value = (problem.sides(entry.index)[side] - rest) / entry.value;
    if (problem.is_integer(column)) {
      value = round_inward(direction, value, kNegligible / std::max(1.0, std::abs(entry.value)));
    }
    if (beyond(direction, value, start) <= 0) return -sign(direction) * kInfinity;
    if (beyond(direction, value, limit) < 0) limit = value;
  }
  return limit;
}

}  // namespace

void sufficient_bound(const Problem& problem, std::span<const Column> columns, Reducer& reducer) {
  for (const Column column : columns) {
    if (problem.is_binary(column)) continue;
    if (!reducer.proceed(work::kEvaluate + work::kUpdate * size_of(problem.column(column)))) return;
    for (const Side direction : kSides) {
      if (sign(direction) * problem.cost(column) > 0) continue;
      const double bound = safe_limit(problem, column, direction);
      if (is_worthwhile(problem, column, opposite(direction), bound)) {
        reducer.tighten_bound(column, opposite(direction), bound);
      }
    }
  }
}

}  // namespace foothold::presolving
