#include "portfolio/solver.hpp"

#include <optional>
#include <string>
#include <utility>

#include "portfolio/catalog.hpp"
#include "portfolio/more_solutions.hpp"
#include "portfolio/opening.hpp"
#include "portfolio/schedule.hpp"
#include "portfolio/second_opinion.hpp"
#include "portfolio/start.hpp"
#include "portfolio/watched_turn.hpp"
#include "presolve/mip_presolve.hpp"
#include "tree/presolve_chain.hpp"

namespace foothold::heuristics {
namespace {

class Solver {
 public:
  Solver(const mip::Model& model, const Options& options, Link& link, Budget& budget)
      : model_(model),
        options_(options),
        link_(link),
        catalog_(checked_catalog(options)),
        reporter_(options),
        pool_(model, options, reporter_),
        payer_(budget),
        budget_(budget.fork(kUnlimitedWork, &pool_.finished())) {}
  ~Solver() { payer_.spend(budget_.spent()); }

  Result run() {
    std::optional<Link::Attachment> attachment;
    if (options_.start.size() > 0) {
      std::int64_t iterations = 0;
      const Work work = watched_turn(options_, "start", budget_, [&] {
        // No peer gets ahead of a feasible start, and none waits for a search around another.
        if (offer_whole_start(stage(), budget_)) return;
        attachment.emplace(link_, pool_);
        iterations = search_around_start(stage(), budget_);
      });
      ledger_.charge("start", work, iterations);
    }
    if (!attachment) attachment.emplace(link_, pool_);
    const bool presolves = options_.presolve && catalog_.tree_options().presolve;
    const bool settled = presolves && goes_on() && search_presolved();
    if (!settled && goes_on()) search(Problem(model_));
    if (pool_.bound() < kInfinity || !needs_second_opinion(model_, options_)) link_.close();
    Budget rest = payer_.fork(budget_.work_left());
    if (options_.pool_size > 1 && pool_.result().status == SolveStatus::optimal) {
      watched_turn(options_, "pool", rest, [&] { find_more_solutions(stage(), rest); });
    }
    budget_.spend(rest.spent());
    ledger_.report(pool_, reporter_);

    Result result = pool_.result();
    result.work = budget_.spent();
    result.iterations += ledger_.iterations();
    return result;
  }

 private:
  bool goes_on() { return !pool_.finished() && budget_.remains(); }
  Stage stage() {
    return {model_, catalog_, options_, pool_, reporter_, ledger_, link_.migration()};
  }
  void search(const Problem& problem) { run_heuristics(stage(), problem, budget_); }

  /// False if the caller's own model must be searched instead.
  bool search_presolved() {
    std::optional<mip::Presolved> outcome = presolve();
    if (!outcome) return true;
    mip::Presolved& presolved = *outcome;
    if (presolved.status == PresolveStatus::infeasible) {
      if (pool_.has_incumbent()) return false;  // It holds only within the tolerances.
      reporter_.log("presolve: infeasible");
      pool_.report_bound(kInfinity);
      return true;
    }
    if (presolved.status == PresolveStatus::unbounded_or_infeasible) {
      reporter_.log("presolve: unbounded, if there is any solution");
      pool_.report_improving_ray();
      return false;
    }

    const Problem problem(std::move(presolved));
    const lp::LinearProgram& reduced = problem.model().relaxation;
    reporter_.log("presolve: " + std::to_string(reduced.row_count()) + " rows, " +
                  std::to_string(reduced.column_count()) + " columns and " +
                  std::to_string(reduced.columns.nonzeros()) + " nonzeros are left");
    const std::int64_t setbacks = pool_.setbacks();
    if (reduced.column_count() == 0) {
      pool_.report_bound(reduced.offset);
      pool_.offer(problem.restore({}), "presolve", budget_);
    } else {
      search(problem);
    }
    if (pool_.setbacks() == setbacks || !goes_on()) return true;
    reporter_.log("presolve: some solutions did not hold in the original model; going on without");
    return false;
  }

  /// Nothing if the solve has ended in the opening.
  std::optional<mip::Presolved> presolve() {
    mip::PresolveOptions options;
    options.disabled_rules = catalog_.tree_options().disabled_presolve_rules;
    options.solve_exactly = mip::solve_component;
    std::optional<mip::Presolved> presolved;
    Work work = 0;
    const auto task = [&](Budget& budget) {
      work = watched_turn(options_, "presolve", budget,
                          [&] { presolved = mip::presolve(model_, options, budget); });
    };
    if (uses_portfolio(options_)) {
      run_with_opening(stage(), task, budget_);
    } else {
      task(budget_);
    }
    ledger_.charge("presolve", work);
    return presolved;
  }

  const mip::Model& model_;
  const Options& options_;
  Link& link_;
  Catalog catalog_;
  Reporter reporter_;
  SolutionPool pool_;
  Budget& payer_;
  Budget budget_;  // The caller's, but it also ends when the pool is finished.
  Ledger ledger_;
};

}  // namespace

Result run_solver(const mip::Model& model, const Options& options, Link& link, Budget& budget) {
  return Solver(model, options, link, budget).run();
}

}  // namespace foothold::heuristics
