#include "solver/search_run.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

#include "base/random.hpp"
#include "lazy/checked_row.hpp"
#include "model/rounded_data.hpp"
#include "model/solvable_model.hpp"
#include "model/tolerances.hpp"
#include "options/solve_options.hpp"
#include "portfolio/schedule.hpp"
#include "presolve/mip_presolve.hpp"
#include "solver/link.hpp"
#include "solver/more_solutions.hpp"
#include "solver/ray_search.hpp"
#include "solver/start.hpp"
#include "tree/presolve_chain.hpp"

namespace foothold::heuristics {
namespace {

class SearchRun {
 public:
  SearchRun(const mip::SolvableModel& model, const Options& options, Memory* memory, Link& link,
            Budget& budget)
      : options_(options),
        memory_(memory),
        link_(link),
        catalog_(options),
        reporter_(options, budget),
        pool_(*model, options, reporter_, model.constant()),
        payer_(budget),
        allowed_(budget.fork(kUnlimitedWork, &reporter_.stopped())),
        budget_(allowed_.fork(kUnlimitedWork, &pool_.finished())) {
    widen(mip::allowing_for_fractions(*model));
  }
  ~SearchRun() { payer_.spend(budget_.spent()); }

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
      if (!pool_.has_incumbent())
        failed_start_ = as_point(options_.start, pool_.model().column_count());
    }
    if (!attachment) attachment.emplace(link_, pool_);
    search(budget_);
    link_.close();
    attachment.reset();
    if (link_.rank() == 0) allow_for_rounding();
    Budget rest = allowed_.fork(budget_.work_left());
    if (options_.pool_size > 1 && pool_.result().status == SolveStatus::optimal) {
      watched_turn(options_, "pool", rest, [&] { find_more_solutions(stage(), rest); });
    }
    budget_.spend(rest.spent());
    if (options_.work_table) ledger_.report(pool_, reporter_);
    warn_of_late_rows();
    pool_.report_progress(/*at_once=*/true);
    reporter_.deliver();  // A callback may have thrown on the thread of an exchange.
    if (pool_.gate() != nullptr) pool_.gate()->rethrow_failure();

    Result result = pool_.result();
    if (pool_.gate() != nullptr) result.lazy_rows = pool_.gate()->lazy_rows();
    if (options_.lazy_rows) result.cuts = pool_.gate()->continuous_cuts();
    result.work = budget_.spent();
    result.iterations += ledger_.iterations();
    return result;
  }

 private:
  Stage stage() { return stage(pool_.model()); }
  Stage stage(const mip::Model& model) {
    return {model,   catalog_,          options_,     pool_,         reporter_,
            ledger_, link_.migration(), link_.rank(), failed_start_, memory_};
  }

  /// The tree takes lazy rows as they come, so there is one round unless it is left out, or has no
  /// bounded relaxation to begin with. Each later round has the known ones among its rows.
  void search(Budget& budget) {
    const std::vector<std::string>& names = options_.heuristics;
    const bool has_tree =
        names.empty() || names[0] == kPortfolio || std::ranges::count(names, "tree") > 0;
    std::optional<mip::Model> grown;
    for (RaySearch rays;; grown = pool_.gate()->appended_to(pool_.model())) {
      pool_.begin_round(/*ends_at_new_row=*/!has_tree);
      const Index known = pool_.gate() != nullptr ? pool_.gate()->size() : 0;
      Budget round = budget.fork(kUnlimitedWork, &pool_.round_is_over());
      search_round(grown ? *grown : pool_.model(), round);
      budget.spend(round.spent());
      if (!pool_.round_is_over() || !budget.fork().remains()) return;
      const bool had_known_rows = grown || pool_.gate()->size() == 0;
      if (had_known_rows && pool_.has_improving_ray()) rays.find_rows(stage(), budget);
      if (had_known_rows && pool_.gate()->size() == known) return;
    }
  }

  void warn_of_late_rows() {
    Budget free;
    if (pool_.gate() == nullptr || !pool_.has_incumbent() ||
        pool_.gate()->admits(*pool_.incumbent().point, free))
      return;
    reporter_.log("the solution violates a lazy row or cut that came after it was accepted",
                  LogLevel::warning);
  }

  void search_round(const mip::Model& model, Budget& budget) {
    if (pool_.finished() || !budget.remains()) return;
    const bool presolves = options_.presolve && catalog_.tree_options().presolve;
    std::optional<Problem> problem;
    const auto prepare = [&](Budget& share) {
      return presolves ? presolve(model, problem, share) : &problem.emplace(model);
    };
    run_heuristics(stage(model), prepare, /*has_opening=*/presolves, budget);
  }

  bool widen(std::optional<mip::Model> model) {
    if (!model) return false;
    widened_ = std::move(model);
    pool_.widen(*widened_);
    return true;
  }

  /// If the only points that passed the check were inexact, rounded data may be the reason. The
  /// search then goes on with their rows widened; a limit leaves only the best of those points.
  void allow_for_rounding() {
    const bool is_inexact = pool_.has_no_exact_solution();
    const std::vector<double> loose = pool_.loose_point();
    if (pool_.has_incumbent() ? !is_inexact : loose.empty()) return;
    if (!is_inexact && pool_.model().relaxation.objective(loose) < pool_.bound()) return;
    if (!widen(mip::allowing_for_rounding(pool_.stated_model())) && !pool_.has_incumbent()) return;

    if (is_inexact) pool_.reopen();
    Budget rest = allowed_.fork(budget_.work_left(), &pool_.finished());
    if (!loose.empty()) pool_.offer(loose, "rounded data", rest);
    if (is_inexact) search(rest);
    budget_.spend(rest.spent());
    if (pool_.has_incumbent()) {
      reporter_.log(std::string(is_inexact ? "the model has no exact solution"
                                           : "no exact solution was found") +
                        ", so rows with rounded numbers hold only within the tolerance",
                    LogLevel::warning);
    } else if (is_inexact) {
      pool_.report_bound(kInfinity);
    }
  }

  /// Makes the problem that is left to search, and returns it, or null if there is none.
  const Problem* presolve(const mip::Model& model, std::optional<Problem>& problem,
                          Budget& budget) {
    mip::PresolveOptions options;
    options.disabled_rules = catalog_.tree_options().disabled_presolve_rules;
    options.keeps_every_solution = pool_.gate() != nullptr;
    options.solve_exactly = mip::solve_component;
    options.known_optimum = known_optimum(options_);
    mip::Presolved presolved;
    ledger_.charge("presolve", watched_turn(options_, "presolve", budget, [&] {
                     presolved = mip::presolve(model, options, budget);
                   }));
    if (!presolved.fault.empty()) notify(options_, OptimumLost{"presolve: " + presolved.fault});
    if (presolved.status == PresolveStatus::infeasible) {
      reporter_.log("presolve: infeasible");
      pool_.report_bound(kInfinity);
      return nullptr;
    }
    if (presolved.status == PresolveStatus::unbounded_or_infeasible) {
      reporter_.log("presolve: unbounded, if there is any solution");
      pool_.report_improving_ray();
      return &problem.emplace(model);
    }

    const lp::LinearProgram& reduced =
        problem.emplace(model, std::move(presolved)).model().relaxation;
    reporter_.log("presolve: " + std::to_string(reduced.row_count()) + " rows, " +
                  std::to_string(reduced.column_count()) + " columns and " +
                  std::to_string(reduced.columns.nonzeros()) + " nonzeros are left");
    if (reduced.column_count() > 0 || reduced.row_count() > 0) return &*problem;
    const std::vector<double> point = problem->restore({});
    if (pool_.offer(point, "presolve", budget) == SolutionPool::Offer::rejected &&
        pool_.gate() != nullptr)
      pool_.end_round();
    pool_.report_bound(reduced.offset);
    // As at a leaf of the tree, presolve's allowance for rounding may leave a gap.
    if (!pool_.finished()) {
      const double bound = pool_.settle_choices(point, "presolve", budget);
      if (bound < kInfinity) pool_.report_bound(bound);
    }
    return nullptr;
  }

  const Options& options_;
  Memory* memory_;
  Link& link_;
  Catalog catalog_;
  Reporter reporter_;
  std::optional<mip::Model> widened_;
  SolutionPool pool_;
  Budget& payer_;
  Budget allowed_;  // The caller's, but it also ends when the progress callback says so.
  Budget budget_;   // It also ends when the pool is finished.
  Ledger ledger_;
  std::vector<double> failed_start_;
};

Result search_linked(const mip::SolvableModel& model, const Options& options, Memory* memory,
                     Budget& budget) {
  Link link(*model, options.exchange);
  if (link.rank() == 0) return SearchRun(model, options, memory, link, budget).run();
  Options own = options;
  own.seed = Random(options.seed, -link.rank()).bits();  // Positive streams are those of threads.
  return SearchRun(model, own, memory, link, budget).run();
}

/// With no callback to add to them, known lazy rows are rows like any other.
Result search_with_known_rows(const mip::Model& model, Options options, Memory* memory,
                              Budget& budget) {
  std::vector<LinearRow> known = std::exchange(options.known_lazy_rows, {});
  const mip::ModelChanges changes = checked_rows(known, model, "the known lazy rows");
  mip::Model whole = model;
  for (Row i = 0; !whole.row_names.empty() && i < size_of(known); ++i)
    whole.row_names.push_back("lazy row " + std::to_string(i));
  mip::extend(whole, changes);
  Result result = search_once(whole, options, memory, budget);
  result.lazy_rows = std::move(known);
  return result;
}

/// For a model that is proved to have no exact solution.
Result search_within_tolerance(const mip::Model& model, Options options, const Result& exact,
                               Budget& budget) {
  const double tolerance = std::exchange(options.feasibility_tolerance, mip::kFeasibilityTolerance);
  options.exchange = nullptr;
  options.cuts = nullptr;
  std::vector<LinearRow> given = exact.lazy_rows;
  const auto widened = [margin =
                            tolerance - mip::kFeasibilityTolerance](std::vector<LinearRow> rows) {
    for (LinearRow& row : rows) {
      row.lower -= margin;
      row.upper += margin;
    }
    return rows;
  };
  options.known_lazy_rows = widened(given);
  if (options.lazy_rows) {
    options.lazy_rows = [&, ask = std::move(options.lazy_rows)](std::span<const double> point) {
      const std::vector<LinearRow> rows = ask(point);
      given.insert(given.end(), rows.begin(), rows.end());
      return widened(rows);
    };
  }
  Result result = search_once(mip::widened_by(model, tolerance), options, nullptr, budget);
  options.known_lazy_rows = std::move(given);
  result.lazy_rows = RowGate(model, options).lazy_rows();  // As they were given, and each once.
  if (result.objective && options.on_log) {
    options.on_log(
        LogLevel::warning,
        "the model has no exact solution, so rows hold only within the feasibility tolerance");
  }
  result.work += exact.work;
  result.iterations += exact.iterations;
  result.nodes += exact.nodes;
  result.seconds += exact.seconds;
  return result;
}

}  // namespace

Result search_once(const mip::Model& model, const Options& options, Memory* memory,
                   Budget& budget) {
  const mip::SolvableModel solvable(model);
  validate_start(model, options.start);
  check_ranges(options);
  if (!options.priorities.empty() && size_of(options.priorities) != model.column_count()) {
    throw std::invalid_argument("there are " + std::to_string(options.priorities.size()) +
                                " branching priorities, but the model has " +
                                std::to_string(model.column_count()) + " columns");
  }
  if (!options.lazy_rows && !options.known_lazy_rows.empty())
    return search_with_known_rows(model, options, memory, budget);
  Result result = search_linked(solvable, options, memory, budget);
  const bool is_empty = result.status == SolveStatus::infeasible && std::isinf(result.bound);
  if (!is_empty || options.feasibility_tolerance <= mip::kFeasibilityTolerance) return result;
  return search_within_tolerance(model, options, result, budget);
}

}  // namespace foothold::heuristics
