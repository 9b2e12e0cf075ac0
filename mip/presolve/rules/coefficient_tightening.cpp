#include <algorithm>
#include <cmath>

#include "base/compensated_sum.hpp"
#include "presolve/mip_rules.hpp"

namespace foothold::presolving {
namespace {

// A row that can be violated by less than this is near redundant, and would get tiny coefficients.
constexpr double kLeastExcess = 1e-4;
// Smaller relative cuts are not worth spoiling a round coefficient.
constexpr double kLeastCut = 1e-6;

struct Excess {
  double amount;
  double inexact_size;  ///< Of the numbers that rounding may have touched.
};

/// Summed afresh. A whole big M then leaves no rounding error behind in the small row that remains.
Excess exact_excess(const Problem& problem, Row row, Side side) {
  const double limit = problem.sides(row)[side];
  CompensatedSum sum{-limit};
  double inexact_size = is_whole(limit) ? 0 : std::abs(limit);
  for (const Nonzero& entry : problem.row(row)) {
    const double worst = problem.bounds(entry.index)[times(side, entry.value)];
    sum.add_product(entry.value, worst);
    const bool is_exact = is_whole(entry.value) && is_whole(worst) && is_whole(entry.value * worst);
    if (!is_exact) inexact_size += std::abs(entry.value * worst);
  }
  return {sign(side) * sum.value(), inexact_size};
}

}  // namespace

// If one step of a column from its worst bound takes more than `excess` off the greatest activity,
// the row binds only at that bound. There the row stays as it is (Savelsbergh 1994).
void coefficient_tightening(const Problem& problem, Row row, Reducer& reducer) {
  Range sides = problem.sides(row);
  if (sides.has(Side::lower) == sides.has(Side::upper)) return;
  const Side side = sides.has(Side::upper) ? Side::upper : Side::lower;
  const double estimate = beyond(side, problem.reach(row, side), sides[side]);
  if (estimate < kLeastExcess || estimate >= problem.magnitude(row)) return;
  // The excess must not be mostly rounding.
  if (problem.reach_error(row, side) > kLeastCut * estimate) return;
  const auto is_cut = [&](const Nonzero& entry) {
    return std::abs(entry.value) * (1 - kLeastCut) > estimate && problem.is_integer(entry.index);
  };
  if (std::ranges::none_of(problem.row(row), is_cut)) return;

  auto [excess, size] = exact_excess(problem, row, side);
  CompensatedSum limit{sides[side]};
  for (Index position = 0; position < size_of(problem.row(row)); ++position) {
    const Nonzero entry = problem.row(row)[position];
    if (!is_cut(entry)) continue;
    const double worst = problem.bounds(entry.index)[times(side, entry.value)];
    const double coefficient = std::copysign(excess, entry.value);
    limit.add_product(-entry.value, worst);
    limit.add_product(coefficient, worst);
    size += excess * (1 + std::abs(worst));
    reducer.set_coefficient(row, entry.index, coefficient);
  }
  sides[side] = limit.value();
  reducer.set_sides(row, sides);
  reducer.note_rounding(row, size + std::abs(sides[side]));
}

}  // namespace foothold::presolving
