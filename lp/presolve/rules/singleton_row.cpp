#include "presolve/lp_rules.hpp"
#include "presolve/rules/queries.hpp"

namespace foothold::presolving {

void singleton_row(const Problem& problem, Row row, Reducer& reducer) {
  if (problem.row(row).size() != 1) return;
  const Nonzero entry = problem.row(row)[0];
  const auto bounds =
      restricted_bounds(problem, row, entry.index, entry.value, problem.sides(row), reducer);
  if (bounds) reducer.replace_by_bounds(row, *bounds);
}

}  // namespace foothold::presolving
