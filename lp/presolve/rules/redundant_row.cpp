#include "presolve/lp_rules.hpp"

namespace foothold::presolving {

void redundant_row(const Problem& problem, Row row, Reducer& reducer) {
  const Range sides = problem.sides(row);
  if (problem.row(row).empty()) {
    if (reducer.tolerates(row, std::max(sides.lower, -sides.upper))) reducer.drop_row(row);
    return;
  }
  const auto holds = [&](Side side) {
    return !sides.has(side) ||
           beyond(side, problem.reach(row, side), sides[side]) <= problem.noise(row);
  };
  const bool lower_holds = holds(Side::lower);
  const bool upper_holds = holds(Side::upper);
  if (lower_holds && upper_holds) return reducer.drop_row(row);
  if (sides.is_point()) return;
  if (lower_holds && sides.has(Side::lower)) reducer.drop_side(row, Side::lower);
  if (upper_holds && sides.has(Side::upper)) reducer.drop_side(row, Side::upper);
}

}  // namespace foothold::presolving
