#include "presolve/lp_rules.hpp"
#include "presolve/rules/queries.hpp"

namespace foothold::presolving {

void dual_fixing(const Problem& problem, Column column, Reducer& reducer) {
  if (problem.is_pinned(column)) return;
  for (const Side direction : kSides) {
    const double gain = -sign(direction) * problem.cost(column);
    if (gain < 0 || locks(problem, column, direction, 1).count > 0) continue;
    if (problem.bounds(column).has(direction)) return reducer.fix_at(column, direction);
    if (gain == 0) return reducer.leave_rows_to(column, direction);
    return reducer.report_ray(gain);
  }
}

}  // namespace foothold::presolving
