#include "presolve/queries.hpp"

#include <algorithm>

namespace foothold::presolving {
namespace {

constexpr double kWidestRounding = 1e-4;
// Some tens of roundings of the row's largest number.
constexpr double kAccumulatedError = 1e-14;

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
  const double other_bound = problem.bounds(column)[opposite(side)];
  for (const Nonzero& entry : problem.column(column)) {
    const Side row_side = times(side, entry.value);
    const double rest = problem.activity(entry.index, opposite(row_side))
                            .without(entry.value * other_bound, opposite(row_side));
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
    return steps == 1 || (steps > 0.5 && nearly_integer(steps));
  });
}

bool keeps_integrality(const Problem& problem, Row row, double rhs, Column column,
                       double coefficient) {
  return !problem.is_integer(column) ||
         (nearly_integer(rhs / coefficient) && has_integer_steps(problem, row, coefficient));
}

double rounding_tolerance(const Problem& problem, Row row, double coefficient) {
  const double tolerated = kToleratedViolation + kAccumulatedError * problem.magnitude(row);
  return std::min(kWidestRounding, tolerated / std::abs(coefficient));
}

std::optional<Range> restricted_bounds(const Problem& problem, Row row, Column column,
                                       double coefficient, Range allowed, Reducer& reducer) {
  const Range own = problem.bounds(column);
  const Range implied = allowed / coefficient;
  Range result = own;
  for (const Side side : kSides) {
    double bound = implied[side];
    if (problem.is_integer(column)) {
      bound = round_inward(side, bound, rounding_tolerance(problem, row, coefficient));
    }
    if (beyond(side, bound, own[side]) < 0) result[side] = bound;
  }
  if (result.lower <= result.upper) return result;

  // The ends have crossed. The better of them may still be good enough.
  double least_excess = kInfinity;
  double best = 0;
  for (const Side side : kSides) {
    const double value = std::clamp(result[side], own.lower, own.upper);
    const double term = coefficient * value;
    const double excess = std::max(allowed.lower - term, term - allowed.upper);
    if (excess >= least_excess) continue;
    least_excess = excess;
    best = value;
  }
  if (reducer.tolerates(row, least_excess)) return Range{best, best};
  return std::nullopt;
}

}  // namespace foothold::presolving
