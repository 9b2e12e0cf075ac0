#include "solve/methods.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <exception>
#include <new>
#include <optional>
#include <utility>

#include "base/parallel.hpp"
#include "interior/certificates.hpp"
#include "interior/crossover.hpp"
#include "interior/interior_point.hpp"
#include "interior/variables.hpp"
#include "simplex/confirmed_solution.hpp"
#include "solve/assisted_simplex.hpp"

namespace foothold::lp {
namespace {

// `automatic` first gives the dual simplex method this much work, plus some for each entry and
// variable, so that easy programs pay for neither an ordering nor a thread.
constexpr Work kHeadStart = 1'000'000;
constexpr Work kHeadStartPerEntry = 50;

Solution run_simplex(const LinearProgram& program, Simplex& simplex, Method method,
                     Budget& budget) {
  simplex.solve(budget, method);
  return confirmed_solution(program, simplex, budget);
}

Solution solve_by_simplex(const LinearProgram& program, Method method,
                          const SimplexOptions& options, Budget& budget) {
  Simplex simplex(program, options);
  return run_simplex(program, simplex, method, budget);
}

Solution run_interior(const LinearProgram& program, InteriorPoint& interior,
                      const SimplexOptions& options, Budget& budget) {
  const Status status = interior.solve(budget);
  Solution solution = verdict(status, interior.iterations());
  if (status == Status::unbounded) {
    solution.values = interior.values();
    solution.activities = program.activities(solution.values);
    solution.objective = program.objective(solution.values);
    if (!is_feasible(program, solution.values, options.primal_tolerance)) {
      solution.status = Status::failed;
    }
  }
  if (!interior.is_near_optimum()) return solution;

  Crossover crossover(interior.scaled_program(), interior.scaled_values(),
                      interior.scaled_multipliers());
  const std::optional<Basis> basis = crossover.run(budget);
  solution =
      basis ? solve_from_basis(program, *basis, options, budget) : verdict(Status::interrupted, 0);
  solution.iterations += interior.iterations() + crossover.pivots();
  return solution;
}

/// A Cholesky factor may need far more memory than the simplex method, which can take over.
template <class Attempt>
Solution failing_without_memory(Attempt attempt) {
  try {
    return attempt();
  } catch (const std::bad_alloc&) {
    return verdict(Status::failed, 0);
  }
}

Solution solve_by(Method method, const LinearProgram& program, const SimplexOptions& options,
                  int threads, Budget& budget) {
  if (method != Method::interior) return solve_by_simplex(program, method, options, budget);
  return failing_without_memory([&] {
    InteriorPoint interior(program, threads);
    return run_interior(program, interior, options, budget);
  });
}

/// The dual simplex method goes on while the others start on threads of their own. The first
/// answer cancels the rest.
Solution race(const LinearProgram& program, Simplex& dual, const SolveOptions& options,
              Budget& budget) {
  struct Runner {
    Method method;
    Solution solution = verdict(Status::failed, 0);
    Work spent = 0;
    std::exception_ptr error = nullptr;
  };
  std::array<Runner, 3> runners{{{Method::dual}, {Method::interior}, {Method::primal}}};
  const int count = std::min(options.threads, size_of(runners));
  const Work share = budget.work_left() / count;
  std::atomic<bool> decided = false;
  int winner = kNone;
  for_each_in_parallel(count, count, [&](Index index) {
    Runner& runner = runners[index];
    Budget own = budget.fork(share, &decided);
    try {
      runner.solution = runner.method == Method::dual
                            ? run_simplex(program, dual, Method::dual, own)
                            : solve_by(runner.method, program, options.simplex, 1, own);
    } catch (...) {
      runner.error = std::current_exception();
    }
    runner.spent = own.spent();
    const Status status = runner.solution.status;
    if (status != Status::failed && status != Status::interrupted && !decided.exchange(true)) {
      winner = index;
    }
  });
  for (const Runner& runner : runners) budget.spend(runner.spent);
  if (winner != kNone) return std::move(runners[winner].solution);
  for (const Runner& runner : runners) {
    if (runner.error) std::rethrow_exception(runner.error);
  }
  // The dual method may have the work that the others have left.
  if (runners[0].solution.status == Status::failed) return std::move(runners[0].solution);
  return run_simplex(program, dual, Method::dual, budget);
}

Solution solve_automatically(const LinearProgram& program, const SolveOptions& options,
                             Budget& budget) {
  Simplex dual(program, options.simplex);
  const Work size = Work{program.columns.nonzeros()} + variable_count(program);
  Budget head_start = budget.slice(kHeadStart + kHeadStartPerEntry * size);
  if (dual.solve(head_start, Method::dual) != Status::interrupted || !budget.remains()) {
    return confirmed_solution(program, dual, budget);
  }
  if (usable_threads(options.threads) > 1) return race(program, dual, options, budget);
  AssistedSimplex assisted(program, dual, head_start.spent());
  const Status status = assisted.solve(budget);
  Solution solution = status == Status::interrupted ? verdict(status, dual.iterations())
                                                    : confirmed_solution(program, dual, budget);
  solution.iterations += assisted.iterations();
  return solution;
}

}  // namespace

Solution solve_as_given(const LinearProgram& program, const SolveOptions& options, Budget& budget) {
  const auto attempt = [&](Method method) {
    return solve_by(method, program, options.simplex, options.threads, budget);
  };
  const bool automatic = options.method == Method::automatic;
  Solution solution =
      automatic ? solve_automatically(program, options, budget) : attempt(options.method);
  for (const Method method : {Method::dual, Method::primal, Method::interior}) {
    if (method == (automatic ? Method::dual : options.method)) continue;
    solution = or_else(std::move(solution), [&] { return attempt(method); });
  }
  return solution;
}

Solution solve_from_basis(const LinearProgram& program, const Basis& basis,
                          const SimplexOptions& options, Budget& budget) {
  Simplex simplex(program, options);
  simplex.set_basis(basis);
  return run_simplex(program, simplex, Method::automatic, budget);
}

Solution verdict(Status status, std::int64_t iterations) {
  Solution solution;
  solution.status = status;
  solution.iterations = iterations;
  return solution;
}

}  // namespace foothold::lp
