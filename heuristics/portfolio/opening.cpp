#include "portfolio/opening.hpp"

#include <atomic>

#include "base/parallel.hpp"
#include "portfolio/worker.hpp"

namespace foothold::heuristics {
namespace {

// Passes over the model. Presolve takes about 200, and makes every search faster and surer.
constexpr Work kPassesWithoutSolution = 150;
constexpr Work kPassesWithSolution = 60;

/// Searches until the budget ends, or has spent `enough` and there is a solution.
void search(const Stage& stage, Work enough, Budget& budget) {
  const Problem problem(stage.original);
  Archive archive(problem, stage.pool);
  stage.leave_near_miss(problem, archive);
  RootRelaxation relaxation(problem, stage.pool, archive, stage.reporter, stage.options.seed);
  const Context context{problem,        relaxation,    stage.pool,         archive,
                        stage.reporter, stage.options, budget.work_left(), ""};
  Worker worker(context, for_opening(stage.catalog.plan()));
  while (budget.remains() && worker.step(budget)) {
    if (stage.pool.has_incumbent() && budget.spent() >= enough) break;
  }
  stage.ledger.add(worker.retire());
}

}  // namespace

void run_with_opening(const Stage& stage, const std::function<void(Budget&)>& presolve,
                      Budget& budget) {
  const Work size = size_of_model(stage.original);
  if (usable_threads(stage.options.threads) == 1 || stage.options.deterministic) {
    Budget share = budget.slice(kPassesWithoutSolution * size);
    search(stage, kPassesWithSolution * size, share);
    if (!stage.pool.finished() && budget.remains()) presolve(budget);
    return;
  }

  // Whoever leaves, even by an exception, ends the search; a failed search also ends presolve.
  std::atomic<bool> is_presolved = false;
  std::atomic<bool> has_failed = false;
  Budget for_presolve = budget.fork(budget.work_left() / 2, &has_failed);
  Budget for_search = budget.fork(budget.work_left() / 2, &is_presolved);
  for_each_in_parallel(2, 2, [&](Index task) {
    try {
      if (task == 0) {
        presolve(for_presolve);
        is_presolved = true;
      } else {
        search(stage, kUnlimitedWork, for_search);
      }
    } catch (...) {
      is_presolved = has_failed = true;
      throw;
    }
  });
  budget.spend(for_presolve.spent() + for_search.spent());
}

}  // namespace foothold::heuristics
