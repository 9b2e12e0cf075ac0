#include "presolve/mip_rules.hpp"
#include "presolve/rules/queries.hpp"

namespace foothold::presolving {
namespace {

// An integer column with at most this many values takes any gain.
constexpr double kSmallDomain = 1000;
// Others must lose this share of their range or, if that is infinite, of their bound's size.
constexpr double kLeastShare = 0.1;
// A continuous range is not cut to a sliver, which the LP's tolerances could not tell from a point.
constexpr double kLeastContinuousWidth = 1e-3;
// A continuous bound is exact, with no margin, so its rounding error must be negligible.
constexpr double kLargestMagnification = 1e6;

void tighten_from_row(const Problem& problem, Row row, bool integers, Reducer& reducer) {
  for (const Side row_side : kSides) {
    const Activity& least = problem.activity(row, opposite(row_side));
    if (!problem.sides(row).has(row_side) || least.infinite_terms() > 1) continue;
    const double room =
        -beyond(row_side, least.total(opposite(row_side)), problem.sides(row)[row_side]);
    if (room < 0) continue;
    for (const Nonzero& entry : problem.row(row)) {
      const Column column = entry.index;
      const Range bounds = problem.bounds(column);
      if (std::abs(entry.value) * bounds.width() < room) continue;
      if (problem.is_integer(column) != integers) continue;
      const Side side = times(row_side, entry.value);
      double bound = problem.implied_bound(row, column, entry.value, side);
      const double error = problem.reach_error(row, opposite(row_side));
      if (integers) {
        bound = round_inward(side, bound, rounding_tolerance(problem, row, entry.value, error));
      } else if (problem.magnitude(row) > kLargestMagnification * std::abs(entry.value)) {
        continue;
      }
      // A bound that crosses the other is for the forcing rule to judge.
      if (beyond(opposite(side), bound, bounds[opposite(side)]) > 0) continue;
      if (!is_worthwhile(problem, column, side, bound)) continue;
      if (!integers && !(problem.is_exact(row) && is_whole(bound))) {
        const double bound_error = error / std::abs(entry.value) + kNumberError * std::abs(bound);
        if (!reducer.admits_bound_error(column, bound_error)) continue;
      }
      reducer.tighten_bound(column, side, bound);
    }
  }
}

}  // namespace

bool is_worthwhile(const Problem& problem, Column column, Side side, double bound) {
  const Range bounds = problem.bounds(column);
  if (!(std::abs(bound) <= kLargestDerived)) return false;
  const double gain = -beyond(side, bound, bounds[side]);
  if (gain <= 0) return false;
  if (problem.is_integer(column)) {
    if (bounds.width() <= kSmallDomain) return true;
  } else if (beyond(side, bound, bounds[opposite(side)]) < kLeastContinuousWidth) {
    return false;
  }
  if (!bounds.has(side)) return true;
  const double scale = bounds.has(opposite(side)) ? bounds.width() : std::abs(bounds[side]);
  return gain >= kLeastShare * std::max(1.0, scale);
}

void integer_bounds(const Problem& problem, Row row, Reducer& reducer) {
  tighten_from_row(problem, row, true, reducer);
}

void continuous_bounds(const Problem& problem, Reducer& reducer) {
  const auto is_continuous = [&](Column column) {
    return problem.has_column(column) && !problem.is_integer(column);
  };
  if (std::ranges::none_of(problem.loaded_columns(), is_continuous)) return;
  for (Row row = 0; row < problem.row_count(); ++row) {
    if (!reducer.proceed(work::kScatter + work::kTest * size_of(problem.row(row)))) return;
    tighten_from_row(problem, row, false, reducer);
  }
}

}  // namespace foothold::presolving
