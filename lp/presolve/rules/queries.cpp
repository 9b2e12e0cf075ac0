#include "presolve/rules/queries.hpp"

#include <algorithm>

namespace foothold::presolving {
namespace {

constexpr double kWidestRounding = 1e-4;
// Some tens of roundings of the row's largest number.
constexpr double kAccumulatedError = 1e-14;
// What a substitution may make: an entry or a side, a constant of the objective, and a sum in which
// a cost keeps nine digits.
constexpr double kLargestSubstituted = 1e10;
constexpr double kLargestMovedCost = 1e9;
constexpr double kLargestCostRatio = 1e7;
// Beyond this, a column is likely the small difference of large terms, and so is the objective.
constexpr double kLargestPlainValue = 1e6;
constexpr double kLargestCancellingCost = 1e7;

/// How far coefficient·bounds reaches out of `allowed`.
double overhang(Range bounds, double coefficient, Range allowed) {
  const Range term = bounds * coefficient;
  double most = 0;
  for (const Side side : kSides) {
    if (allowed.has(side)) most = std::max(most, beyond(side, term[side], allowed[side]));
  }
  return most;
}

}  // namespace

Locks locks(const Problem& problem, Column column, Side direction, int most) {
  Locks found;
  for (const Nonzero& entry : problem.column(column)) {
    if (!problem.sides(entry.index).has(times(direction, entry.value))) continue;
    found.last = entry;
    if (++found.count == most) break;
  }
  return found;
}

bool is_open(const Problem& problem, Column column, Side side) {
  const double bound = problem.bounds(column)[side];
  if (std::isinf(bound)) return true;
  for (const Nonzero& entry : problem.column(column)) {
    const Side row_side = times(side, entry.value);
    const double rest = problem.reach_without(entry.index, opposite(row_side), column, entry.value);
    const double excess =
        beyond(row_side, rest + entry.value * bound, problem.sides(entry.index)[row_side]);
    if (excess < -kNegligible) continue;
    if (excess >= -problem.noise(entry.index) * std::min(1.0, std::abs(entry.value))) return true;
  }
  return false;
}

std::optional<BindingRow> binding_row(const Problem& problem, Column column) {
  for (const Side direction : kSides) {
    if (sign(direction) * problem.cost(column) > 0) continue;
    const auto [count, lock] = locks(problem, column, direction, 2);
    if (count != 1 || problem.is_equation(lock.index)) continue;
    if (is_open(problem, column, direction)) {
      return BindingRow{lock.index, lock.value, times(direction, lock.value), direction};
    }
  }
  return std::nullopt;
}

bool has_integer_steps(const Problem& problem, Row row, double unit, Column except) {
  return std::ranges::all_of(problem.row(row), [&](const Nonzero& entry) {
    if (entry.index == except) return true;
    if (!problem.is_integer(entry.index)) return false;
    const double steps = std::abs(entry.value / unit);
    return steps == 1 || (steps > 0.5 && is_multiple(entry.value, unit));
  });
}

bool keeps_integrality(const Problem& problem, Row row, double rhs, Column column,
                       double coefficient) {
  return !problem.is_integer(column) ||
         (is_multiple(rhs, coefficient) && has_integer_steps(problem, row, coefficient));
}

bool keeps_digits(const Problem& problem, Row row, double rhs, Column column, double coefficient) {
  const double growth = problem.magnitude(row) / std::abs(coefficient);
  if (growth > 1 && growth * problem.leverage(column) > kLargestSubstituted) return false;
  const double price = std::abs(problem.cost(column) / coefficient);
  const bool may_cancel = std::abs(rhs / coefficient) > kLargestPlainValue;
  if (price * std::abs(rhs) > (may_cancel ? kLargestCancellingCost : kLargestMovedCost))
    return false;
  return price == 0 || std::ranges::none_of(problem.row(row), [&](const Nonzero& entry) {
           const double cost = std::abs(problem.cost(entry.index));
           return cost > 0 && price * std::abs(entry.value) > kLargestCostRatio * cost;
         });
}

double rounding_tolerance(const Problem& problem, Row row, double coefficient, double error) {
  const double tolerated = kToleratedViolation + kAccumulatedError * problem.magnitude(row);
  return std::min(kWidestRounding, tolerated / std::abs(coefficient)) +
         error / std::abs(coefficient);
}

std::optional<Range> restricted_bounds(const Problem& problem, Row row, Column column,
                                       double coefficient, Range allowed, Reducer& reducer) {
  const Range own = problem.bounds(column);
  const Range implied = allowed / coefficient;
  Range result = own;
  double error = 0;
  for (const Side side : kSides) {
    double bound = implied[side];
    if (problem.is_integer(column)) {
      const double tolerance = rounding_tolerance(problem, row, coefficient, problem.error(row));
      bound = round_inward(side, bound, tolerance);
    }
    if (!(beyond(side, bound, own[side]) < 0)) continue;
    result[side] = bound;
    const bool is_exact = problem.is_exact(row) && is_whole(bound);
    const double size = problem.row(row).size() == 1 ? 0 : problem.magnitude(row);
    const double rounding = is_exact ? 0 : kNumberError * (std::abs(bound * coefficient) + size);
    error = std::max(error, (problem.error(row) + rounding) / std::abs(coefficient));
  }
  if (result.lower <= result.upper) {
    // An integer's bound was rounded with the verifier's tolerance, and may not stand for the row.
    const bool holds = problem.is_integer(column)
                           ? overhang(result, coefficient, allowed) <= problem.negligible_miss(row)
                           : reducer.admits_bound_error(column, error);
    return holds ? std::optional(result) : std::nullopt;
  }

  // The ends have crossed. The better of them may still be good enough.
  double least_excess = kInfinity;
  double best = 0;
  for (const Side side : kSides) {
    const double value = std::clamp(result[side], own.lower, own.upper);
    const double excess = overhang({value, value}, coefficient, allowed);
    if (excess >= least_excess) continue;
    least_excess = excess;
    best = value;
  }
  if (reducer.tolerates(row, least_excess)) return Range{best, best};
  return std::nullopt;
}

}  // namespace foothold::presolving
