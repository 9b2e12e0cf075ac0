#include "warm/lp_run.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <vector>

#include "base/overdraft.hpp"
#include "base/work_costs.hpp"
#include "duals/own_sense.hpp"
#include "foothold/mip/verifier.hpp"
#include "model/solvable_model.hpp"
#include "model/tolerances.hpp"
#include "options/solve_options.hpp"
#include "options/text.hpp"
#include "search/events.hpp"
#include "search/solution_pool.hpp"
#include "search/work_rate.hpp"
#include "solver/search_run.hpp"

namespace foothold::heuristics {
namespace {

constexpr std::string_view kSimplexSource = "relaxation";
// About 20 ms between two looks at the progress callback.
constexpr Work kWorkBetweenReports = 10'000'000;
// Once a third of a limit is gone, heuristics get this share of the rest to find any solution.
constexpr double kLeftPerSpent = 2;
constexpr double kShareForPoint = 0.15;
constexpr std::string_view kFallbackSource = "portfolio";

/// Whether the ray y also refutes the program when all its bounds are wider by the tolerance t:
/// Σ yᵢ·boundᵢ − max yᵀAx > t·(‖y‖₁ + ‖Aᵀy‖₁). This only decides whether a search should look for
/// points that hold within the tolerance; the simplex has confirmed the proof itself.
bool refutes_with_margin(const lp::LinearProgram& program, std::span<const double> ray,
                         double tolerance) {
  double margin = 0;
  const auto add = [&](double factor, double lower, double upper) {
    const double bound = factor > 0 ? lower : upper;
    if (std::isfinite(bound)) margin += factor * bound;
    margin -= tolerance * std::abs(factor);
  };
  for (Row i = 0; i < program.row_count(); ++i) {
    add(ray[i], program.row_lower[i], program.row_upper[i]);
  }
  for (Column j = 0; j < program.column_count(); ++j) {
    add(-program.columns[j].dot(ray), program.column_lower[j], program.column_upper[j]);
  }
  return margin > 0;
}

/// Those that the pool reads, without the callbacks.
Options silent_options(const Options& options) {
  Options silent;
  silent.gap = options.gap;
  silent.absolute_gap = options.absolute_gap;
  silent.cutoff = options.cutoff;
  silent.feasibility_tolerance = options.feasibility_tolerance;
  return silent;
}

class LpRun {
 public:
  LpRun(const mip::Model& given, const Options& options, Memory& memory, Budget& budget)
      : given_(given),
        options_(options),
        memory_(memory),
        kept_(memory.kept_simplex()),
        reporter_(options, budget),
        model_(given),
        pool_(*model_, options, reporter_, model_.constant()),
        payer_(budget),
        budget_(budget.fork(kUnlimitedWork, &reporter_.stopped())) {}
  LpRun(const LpRun&) = delete;
  LpRun& operator=(const LpRun&) = delete;
  ~LpRun() {
    kept_.end();
    payer_.spend(budget_.spent());
  }

  std::optional<Result> run() {
    kept_.begin((*model_).relaxation, memory_.basis(), options_.seed, budget_);
    lp::Status status = lp::Status::interrupted;
    watched_turn(options_, kSimplexSource, budget_, [&] { status = solve(); });

    const Options silent = silent_options(options_);
    Reporter nobody(silent);
    SolutionPool trial(*model_, silent, nobody, model_.constant());
    submit(status, trial);
    if (status == lp::Status::interrupted && !fallback_.empty()) {
      trial.offer(std::move(fallback_), kFallbackSource, budget_);
    }
    if (status == lp::Status::optimal && !trial.finished()) {
      status = kept_.simplex()->refine(budget_);  // The gap may ask for the last digits.
      submit(status, trial);
    }
    if (status != lp::Status::failed) memory_.note_basis();
    if (status != lp::Status::interrupted && !trial.finished()) return std::nullopt;

    if (options_.on_log) log(status);
    pool_.merge(trial);
    if (pool_.counted_objective() < kInfinity) {
      notify(options_, IncumbentFound{pool_.for_caller(pool_.objective()), kSimplexSource});
    }
    if (std::isfinite(pool_.bound()))
      notify(options_, BoundProved{pool_.for_caller(pool_.bound())});
    pool_.report_progress(/*at_once=*/true);

    Result result = pool_.result();
    if (status == lp::Status::optimal && result.status == SolveStatus::optimal) fill_duals(result);
    result.work = budget_.spent();
    result.iterations = kept_.iterations();
    return result;
  }

 private:
  lp::Status solve() {
    bool has_sought_point = false;
    lp::Status status = lp::Status::interrupted;
    while (status == lp::Status::interrupted && budget_.remains()) {
      Budget slice = budget_.slice(kWorkBetweenReports);
      status = kept_.solve(slice);
      // A search takes presolve's word for that, and so ends far sooner.
      if (kept_.seems_to_lack_optimum()) return lp::Status::failed;
      if (status != lp::Status::interrupted) break;
      pool_.report_progress();
      if (!has_sought_point && work_within_limits() < kLeftPerSpent * budget_.spent()) {
        has_sought_point = true;
        seek_point();
      }
    }
    return status;
  }

  [[nodiscard]] double work_within_limits() const {
    return std::min(work_until_deadline(budget_), static_cast<double>(budget_.work_left()));
  }

  /// The dual simplex has no solution before its end, which a limit may now prevent.
  void seek_point() {
    if (budget_.spent() < kWorkBetweenReports || !budget_.remains()) return;
    Budget share = budget_.slice(static_cast<Work>(kShareForPoint * work_within_limits()));
    const Options first{.solution_limit = 1, .seed = options_.seed, .presolve = false};
    fallback_ = search_once(*model_, first, nullptr, share).point;
  }

  /// Gives the pool what the simplex has to show.
  void submit(lp::Status status, SolutionPool& pool) {
    lp::Simplex* const simplex = kept_.simplex();
    if (simplex == nullptr || status == lp::Status::failed) return;
    if (status == lp::Status::infeasible) {
      const double tolerance = std::max(options_.feasibility_tolerance, mip::kFeasibilityTolerance);
      budget_.spend(work::kUpdate * mip::size_of_model(given_));
      if (refutes_with_margin((*model_).relaxation, simplex->infeasibility_ray(), 2 * tolerance)) {
        pool.report_bound(kInfinity);
      }
      return;
    }
    if (status == lp::Status::interrupted) {
      if (kept_.iterations() == 0) return;  // The simplex may not have taken in the changes.
      pool.report_bound(simplex->dual_bound());
      if (!mip::verify(*model_, simplex->values()).feasible()) return;
    }
    if (status == lp::Status::optimal) pool.report_bound(simplex->proof().bound);
    pool.offer({simplex->values().begin(), simplex->values().end()}, kSimplexSource, budget_);
    if (status == lp::Status::unbounded) pool.report_improving_ray();
  }

  void log(lp::Status status) {
    std::string outcome = "interrupted";
    if (status == lp::Status::optimal)
      outcome = to_text(pool_.for_caller(kept_.simplex()->objective()));
    if (status == lp::Status::infeasible) outcome = "infeasible";
    if (status == lp::Status::unbounded) outcome = "unbounded";
    reporter_.log("relaxation: " + outcome + " after " + std::to_string(kept_.iterations()) +
                  " iterations");
  }

  /// The simplex has solved without the costs of fixed columns. With them, the optimal points are
  /// the same, but the basis may need degenerate pivots.
  void fill_duals(Result& result) {
    lp::Simplex& simplex = *kept_.simplex();
    const std::vector<double>& costs = given_.relaxation.cost;
    if (&*model_ != &given_ && costs != (*model_).relaxation.cost) {
      for (Column j = 0; j < size_of(costs); ++j) simplex.set_cost(j, costs[j]);
      Overdraft allowance = completion_budget(budget_);
      if (simplex.solve(allowance) != lp::Status::optimal) return;
      memory_.note_basis();
    }
    result.duals = rates_in_own_sense(given_, simplex.duals());
    result.reduced_costs = rates_in_own_sense(given_, simplex.reduced_costs());
    result.activities = given_.relaxation.activities(result.point);
    result.basis = memory_.basis();
  }

  const mip::Model& given_;
  const Options& options_;
  Memory& memory_;
  KeptSimplex& kept_;
  Reporter reporter_;
  mip::SolvableModel model_;
  SolutionPool pool_;
  std::vector<double> fallback_;  // Any solution, for when a limit stops the simplex.
  Budget& payer_;
  Budget budget_;  // The caller's, but it also ends when the progress callback says so.
};

}  // namespace

bool is_plain_lp(const mip::Model& model, const Options& options) {
  return !options.lazy_rows && options.known_lazy_rows.empty() && options.objectives.empty() &&
         !model.has_disjunctions() &&
         std::ranges::find(model.column_types, mip::ColumnType::integer) ==
             model.column_types.end();
}

std::optional<Result> solve_by_kept_simplex(const mip::Model& model, const Options& options,
                                            Memory& memory, Budget& budget) {
  const bool has_bad_priorities =
      !options.priorities.empty() && size_of(options.priorities) != model.column_count();
  if (!options.heuristics.empty() || options.start.size() > 0 || !options.start.values.empty() ||
      options.exchange != nullptr || options.cuts || has_bad_priorities) {
    return std::nullopt;
  }
  // A catalog takes longer to make than a small LP to solve.
  if (options.settings.empty() && options.custom_heuristics.empty()) {
    check_ranges(options);
  } else {
    validate(options);
  }
  return LpRun(model, options, memory, budget).run();
}

}  // namespace foothold::heuristics
