#include <vector>

#include "presolve/lp_rules.hpp"
#include "presolve/rules/queries.hpp"

namespace foothold::presolving {

// An equation that stays in the model would only make feasible points harder to find.
void tight_row(const Problem& problem, std::span<const Column> columns, Reducer& reducer) {
  std::vector<bool> read(problem.row_count(), false);  // A long row is read for one column only.
  for (const Column column : columns) {
    const Line entries = problem.column(column);
    if (!reducer.proceed(work::kScatter + size_of(entries))) return;
    const bool may_go = entries.size() == 1 || std::ranges::any_of(entries, [&](const Nonzero& at) {
                          return problem.row(at.index).size() == 2;
                        });
    if (!may_go) continue;
    const auto binding = binding_row(problem, column);
    if (!binding || (entries.size() > 1 && problem.row(binding->row).size() > 2)) continue;
    if (reducer.keeps_duals() && !problem.bounds(column).has(opposite(binding->direction)))
      continue;
    if (problem.is_integer(column)) {
      const Row row = binding->row;
      if (read[row]) continue;
      read[row] = problem.row(row).size() > 2;
      if (!keeps_integrality(problem, row, problem.sides(row)[binding->side], column,
                             binding->coefficient))
        continue;
    }
    reducer.release_bound(column, binding->direction);
    reducer.make_equation(binding->row, binding->side);
  }
}

}  // namespace foothold::presolving
