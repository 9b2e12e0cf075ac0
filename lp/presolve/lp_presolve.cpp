#include "presolve/lp_presolve.hpp"

#include <utility>

#include "presolve/lp_rules.hpp"

namespace foothold::lp {
namespace {

/// Puts each nonbasic fixed variable on the bound that the sign of its multiplier calls for.
void orient_fixed(std::vector<BasisStatus>& statuses, std::span<const double> multipliers,
                  std::span<const double> lower, std::span<const double> upper) {
  for (Index k = 0; k < size_of(statuses); ++k) {
    if (statuses[k] == BasisStatus::basic || lower[k] != upper[k]) continue;
    statuses[k] = presolving::status_by_sign(multipliers[k]);
  }
}

bool has_duals_and_basis(const LinearProgram& program, const Solution& solution) {
  return size_of(solution.duals) == program.row_count() &&
         size_of(solution.basis.rows) == program.row_count() &&
         size_of(solution.reduced_costs) == program.column_count() &&
         size_of(solution.basis.columns) == program.column_count();
}

}  // namespace

Solution Presolved::restore(const LinearProgram& original, const Solution& solution) const {
  Solution result;
  if (has_duals_and_basis(program, solution)) {
    Solution oriented = solution;
    orient_fixed(oriented.basis.rows, solution.duals, program.row_lower, program.row_upper);
    orient_fixed(oriented.basis.columns, solution.reduced_costs, program.column_lower,
                 program.column_upper);
    result = postsolve->restore(oriented);
    for (Column column = 0; column < original.column_count(); ++column) {
      result.reduced_costs[column] =
          original.cost[column] - original.columns[column].dot(result.duals);
    }
  } else {
    result.values = postsolve->restore(solution.values);
  }
  result.status = solution.status;
  result.iterations = solution.iterations;
  result.objective = original.objective(result.values);
  result.activities = original.activities(result.values);
  return result;
}

Presolved presolve(const LinearProgram& program, std::span<const presolving::Rule> rules,
                   Budget& budget) {
  presolving::Problem problem(program, presolving::Problem::columns_of(program));
  auto postsolve = std::make_shared<presolving::Postsolve>();
  presolving::Reducer reducer(problem, *postsolve, presolving::Keeps::duals, budget);
  presolving::apply_rules(rules, {}, problem, reducer);
  Presolved result;
  result.status = reducer.status();
  if (result.status != PresolveStatus::reduced) return result;
  presolving::Remainder rest = problem.remainder();
  budget.spend(problem.copy_work());
  postsolve->close(problem, rest.columns, rest.rows);
  result.program = std::move(rest.program);
  result.postsolve = std::move(postsolve);
  return result;
}

Presolved presolve(const LinearProgram& program, Budget& budget, Method method) {
  return presolve(program, presolving::lp_rules(method == Method::interior), budget);
}

}  // namespace foothold::lp
