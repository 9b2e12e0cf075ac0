#include "foothold/heuristics/solve.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

#include "base/random.hpp"
#include "model/solvable_model.hpp"
#include "portfolio/catalog.hpp"
#include "portfolio/link.hpp"
#include "portfolio/more_solutions.hpp"
#include "portfolio/opening.hpp"
#include "portfolio/schedule.hpp"
#include "portfolio/start.hpp"
#include "presolve/mip_presolve.hpp"
#include "search/events.hpp"
#include "search/option_table.hpp"
#include "search/text.hpp"
#include "tree/presolve_chain.hpp"

namespace foothold {
namespace heuristics {
namespace {

Catalog checked_catalog(const Options& options) {
  if (!(options.gap >= 0 && options.gap < kInfinity)) {
    throw std::invalid_argument("the gap must be finite and at least 0, not " +
                                to_text(options.gap));
  }
  if (options.solution_limit < 1)
    throw std::invalid_argument("the solution limit must be at least 1");
  if (options.threads < 1) throw std::invalid_argument("there must be at least 1 thread");
  if (options.pool_size < 0) throw std::invalid_argument("the pool size must be at least 0");
  Catalog catalog(options.settings, options.custom_heuristics);
  for (const std::string& name : options.heuristics) {
    find_heuristic(catalog.heuristics(), name);
    if (std::count(options.heuristics.begin(), options.heuristics.end(), name) > 1) {
      throw std::invalid_argument("the heuristic '" + name + "' is named twice");
    }
    if (name == kPortfolio && options.heuristics.size() > 1) {
      throw std::invalid_argument("the portfolio cannot be combined with other heuristics");
    }
  }
  return catalog;
}

/// Whether the entries are so far apart that presolve's rounding errors can pass the tolerances.
bool is_delicate(const mip::Model& model) {
  constexpr double kSafeRange = 1e5;
  double smallest = 1;
  double largest = 1;
  for (const double value : model.relaxation.columns.values) {
    if (value != 0) smallest = std::min(smallest, std::abs(value));
    largest = std::max(largest, std::abs(value));
  }
  return largest > kSafeRange * smallest;
}

bool needs_second_opinion(const mip::Model& model, const Options& options) {
  return options.presolve && is_delicate(model);
}

/// One call of `solve`: the start, presolve, and the heuristics.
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
    if (options_.start.size() > 0) {
      notify(options_, TurnBegan{"start"});
      const std::int64_t iterations = use_start(model_, options_, pool_, reporter_, budget_);
      notify(options_, TurnEnded{budget_.spent()});
      ledger_.charge("start", budget_.spent(), iterations);
    }
    const Link::Attachment attachment(link_, pool_);  // No peer gets ahead of the start.
    const bool presolves = options_.presolve && catalog_.tree_options().presolve;
    const bool settled = presolves && goes_on() && search_presolved();
    if (!settled && goes_on()) search(Problem(model_));
    if (pool_.bound() < kInfinity || !needs_second_opinion(model_, options_)) link_.close();
    Budget rest = payer_.fork(budget_.work_left());
    if (options_.pool_size > 1 && pool_.result().status == SolveStatus::optimal) {
      notify(options_, TurnBegan{"pool"});
      find_more_solutions(stage(), rest);
      notify(options_, TurnEnded{rest.spent()});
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
      const Work before = budget.spent();
      notify(options_, TurnBegan{"presolve"});
      presolved = mip::presolve(model_, options, budget);
      work = budget.spent() - before;
      notify(options_, TurnEnded{work});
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

/// Tells the other ranks that the model is infeasible. One of them may have a solution even so.
Result announce_claim(const mip::Model& model, const Options& options, Result claim, Link& link) {
  Reporter reporter(options);
  SolutionPool pool(model, options, reporter);
  pool.report_bound(kInfinity);
  const Link::Attachment attachment(link, pool);
  link.close();
  if (!pool.has_incumbent()) return claim;
  Result result = pool.result();
  result.work = claim.work;
  result.iterations = claim.iterations;
  result.nodes = claim.nodes;
  return result;
}

/// Puts a claim of infeasibility that rests on presolve to the test: a search of the model as it
/// is, about as long as the proof took. If that finds a point, the solve starts over from there.
Result second_opinion(const mip::Model& model, Options options, Result claim, Link& link,
                      Budget& budget) {
  constexpr Work kLeastWork = 50'000'000;
  options.presolve = false;
  Options probe;
  probe.presolve = false;
  probe.solution_limit = 1;
  Budget share = budget.slice(std::max(kLeastWork, claim.work));
  Link alone(model, nullptr);
  const Result found = Solver(model, probe, alone, share).run();
  claim.work += found.work;
  claim.iterations += found.iterations;
  if (!found.objective) return announce_claim(model, options, std::move(claim), link);

  options.start = start_at(found.point);
  Result result = Solver(model, options, link, budget).run();
  result.work += claim.work;
  result.iterations += claim.iterations;
  return result;
}

Result solve_with_own_seed(const mip::Model& model, const Options& options, Budget& budget) {
  Link link(model, options.exchange);
  Result result = Solver(model, options, link, budget).run();
  if (result.status == SolveStatus::infeasible && needs_second_opinion(model, options)) {
    return second_opinion(model, options, std::move(result), link, budget);
  }
  return result;
}

}  // namespace
}  // namespace heuristics

Result solve(const mip::Model& model, const Options& options, Budget& budget) {
  const mip::SolvableModel solvable(model);
  heuristics::validate_start(model, options.start);
  const int rank = heuristics::rank_of(options);
  if (rank == 0) return heuristics::solve_with_own_seed(*solvable, options, budget);
  Options own = options;
  own.seed = Random(options.seed, -rank).bits();  // The positive streams are those of threads.
  return heuristics::solve_with_own_seed(*solvable, own, budget);
}

Result solve(const mip::Model& model, const Options& options, const Limits& limits) {
  Budget budget(limits.from_now());
  return solve(model, options, budget);
}

Budget::Limits Limits::from_now() const {
  if (!(seconds >= 0)) {
    throw std::invalid_argument("the time limit must be at least 0, not " +
                                heuristics::to_text(seconds));
  }
  if (work < 0) throw std::invalid_argument("the work limit must be at least 0");
  constexpr double kEndlessSeconds = 1e9;  // Thirty years; far more would overflow the clock.
  if (seconds >= kEndlessSeconds) return {.work = work, .stop = stop};
  const auto span = std::chrono::duration<double>(seconds);
  return {Budget::Clock::now() + std::chrono::duration_cast<Budget::Clock::duration>(span), work,
          stop};
}

SparseVector start_at(std::span<const double> point) {
  SparseVector start;
  for (Column column = 0; column < size_of(point); ++column) start.add(column, point[column]);
  return start;
}

void validate(const Options& options) { heuristics::checked_catalog(options); }

std::vector<HeuristicInfo> list_heuristics() { return heuristics::Catalog({}).heuristics(); }

std::string_view to_string(SolveStatus status) {
  switch (status) {
    case SolveStatus::optimal: return "optimal";
    case SolveStatus::feasible: return "feasible";
    case SolveStatus::infeasible: return "infeasible";
    case SolveStatus::unbounded: return "unbounded";
    case SolveStatus::unknown: break;
  }
  return "unknown";
}

}  // namespace foothold
