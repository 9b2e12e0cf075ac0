#include "presolve/mip_rules.hpp"

namespace foothold::presolving {
namespace {

// A row that can be violated by less than this is near redundant, and would get tiny coefficients.
constexpr double kLeastExcess = 1e-4;
// Smaller relative cuts are not worth spoiling a round coefficient.
constexpr double kLeastCut = 1e-6;

}  // namespace

// If one step of a column from its worst bound takes more than `excess` off the greatest activity,
// the row binds only at that bound. There the row stays as it is (Savelsbergh 1994).
void coefficient_tightening(const Problem& problem, Row row, Reducer& reducer) {
  Range sides = problem.sides(row);
  if (sides.has(Side::lower) == sides.has(Side::upper)) return;
  const Side side = sides.has(Side::upper) ? Side::upper : Side::lower;
  const double excess = beyond(side, problem.reach(row, side), sides[side]);
  if (excess < kLeastExcess || excess >= problem.magnitude(row)) return;
  const double size = problem.activity(row, side).size() + std::abs(sides[side]);
  // The excess must not be mostly rounding.
  if (problem.reach_error(row, side) > kLeastCut * excess) return;
  bool changed = false;
  for (Index position = 0; position < size_of(problem.row(row)); ++position) {
    const Nonzero entry = problem.row(row)[position];
    if (std::abs(entry.value) * (1 - kLeastCut) <= excess || !problem.is_integer(entry.index))
      continue;
    const double worst = problem.bounds(entry.index)[times(side, entry.value)];
    const double coefficient = std::copysign(excess, entry.value);
    sides[side] = (sides[side] - entry.value * worst) + coefficient * worst;
    reducer.set_coefficient(row, entry.index, coefficient);
    changed = true;
  }
  if (!changed) return;
  reducer.set_sides(row, sides);
  reducer.note_rounding(row, size);
}

}  // namespace foothold::presolving
