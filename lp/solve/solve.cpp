#include "foothold/lp/solve.hpp"

#include "base/infinite_bounds.hpp"
#include "base/program_checks.hpp"
#include "base/work_costs.hpp"
#include "interior/certificates.hpp"
#include "presolve/lp_presolve.hpp"
#include "solve/methods.hpp"

namespace foothold::lp {
namespace {

Solution solve_presolved(const LinearProgram& program, const SolveOptions& options,
                         Budget& budget) {
  const Presolved presolved = presolve(program, budget, options.method);
  // Reductions change what a tolerance means, so only the original can show that there is no
  // optimum.
  if (presolved.status != PresolveStatus::reduced) return verdict(Status::failed, 0);

  const Solution reduced = solve_as_given(presolved.program, options, budget);
  if (reduced.status == Status::interrupted) return verdict(reduced.status, reduced.iterations);
  if (reduced.status != Status::optimal) return verdict(Status::failed, reduced.iterations);

  Solution restored = presolved.restore(program, reduced);
  restored.status = Status::optimal;
  restored.iterations = 0;
  restored.bound = reduced.bound;
  budget.spend(work::kScatter * program.columns.nonzeros());
  if (!is_optimal_vertex(program, restored, options.simplex)) {
    restored = solve_from_basis(program, restored.basis, options.simplex, budget);
  }
  restored.iterations += reduced.iterations;
  return restored;
}

Solution solve_checked(const LinearProgram& program, const SolveOptions& options, Budget& budget) {
  if (!options.presolve) return solve_as_given(program, options, budget);
  return or_else(solve_presolved(program, options, budget),
                 [&] { return solve_as_given(program, options, budget); });
}

}  // namespace

Solution solve(const LinearProgram& program, const SolveOptions& options, Budget& budget) {
  if (!has_huge_bounds(checked(program))) return solve_checked(program, options, budget);
  LinearProgram copy = program;
  remove_huge_bounds(copy);
  return solve_checked(copy, options, budget);
}

}  // namespace foothold::lp
