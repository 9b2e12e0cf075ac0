#include "presolve/lp_rules.hpp"

namespace foothold::presolving {

void fixed_column(const Problem& problem, Column column, Reducer& reducer) {
  if (!problem.bounds(column).is_point()) return;
  if (problem.is_pinned(column) && problem.column(column).empty()) return;
  reducer.fix_at(column, Side::lower);
}

}  // namespace foothold::presolving
