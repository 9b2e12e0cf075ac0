#include "solver/start.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "model/model_changes.hpp"
#include "options/text.hpp"
#include "search/violations.hpp"
#include "search/work_rate.hpp"
#include "solver/search_run.hpp"
#include "solver/start_faults.hpp"

namespace foothold::heuristics {
namespace {

constexpr std::string_view kStartSource = "start";
// A search around the start gets about two seconds, and at most a quarter of the work or time left.
constexpr double kStartSeconds = 2;
constexpr Work kSearchesPerLimit = 4;
// Its first solution is improved for as long again as it took, and at least this long.
constexpr Work kLeastImprovingWork = 10'000'000;
constexpr Work kLeastImprovingPasses = 300;

Work work_for_search(const Budget& budget) {
  const double timed = std::clamp(work_until_deadline(budget) / kSearchesPerLimit, 0.0,
                                  kStartSeconds * kWorkPerSecond);
  return std::min(static_cast<Work>(timed), budget.work_left() / kSearchesPerLimit);
}

void warn_of(const std::vector<std::string>& faults, Reporter& reporter) {
  for (const std::string& fault : faults) {
    reporter.log("the start violates " + fault, LogLevel::warning);
  }
}

class StartSearch {
 public:
  StartSearch(const Stage& stage, Budget& budget)
      : model_(stage.original),
        options_(stage.options),
        pool_(stage.pool),
        reporter_(stage.reporter),
        budget_(budget) {}

  std::int64_t run() {
    const SparseVector& start = options_.start;
    SparseVector integers;
    for (const auto [j, value] : start) {
      if (model_.is_integer(j)) integers.add(j, std::rint(value));
    }
    if (start.size() < model_.column_count()) {
      warn_of(faults_of_part(model_, start.view()), reporter_);
      SolveStatus status = complete(start);
      if (!has_solution_ && integers.size() > 0 && integers.size() < start.size()) {
        status = complete(integers);
      }
      if (!has_solution_) {
        warn(status == SolveStatus::infeasible
                 ? "no solution has the start's values"
                 : "no solution with the start's values was found in the time for that");
      }
    }
    if (!has_solution_) {
      search(mip::nearest_point(model_, (integers.size() > 0 ? integers : start).view()));
    }
    if (!has_solution_) warn("no solution near the start was found");
    return iterations_;
  }

 private:
  void warn(const std::string& line) { reporter_.log(line, LogLevel::warning); }

  SolveStatus complete(const SparseVector& values) {
    mip::ModelChanges changes;
    auto open_integers = model_.column_count() -
                         std::ranges::count(model_.column_types, mip::ColumnType::continuous);
    SparseVector rounded;
    for (const auto [j, value] : values) {
      rounded.add(j, model_.is_integer(j) ? std::rint(value) : value);
      if (model_.is_integer(j)) --open_integers;
    }
    changes.fix(model_, rounded.view());
    if (open_integers > 0 || model_.has_disjunctions()) return search(changes);

    // Only an LP lies between the user and the solution that they mean, so it takes what it needs.
    Options options = inner_options();
    options.heuristics = {"tree"};
    return offer(solve(mip::changed_model(model_, changes), options, budget_));
  }

  /// The default strategy finds a first solution about as soon as it would without a start.
  SolveStatus search(const mip::ModelChanges& changes) {
    if (!budget_.remains()) return SolveStatus::unknown;
    const mip::Model model = mip::changed_model(model_, changes);
    Budget share = budget_.slice(work_for_search(budget_));
    Options options = inner_options();
    options.solution_limit = 1;
    Result first = solve(model, options, share);
    if (first.status != SolveStatus::feasible) return offer(std::move(first));

    iterations_ += first.iterations;
    options = inner_options();
    options.start = start_at(first.point);
    Budget rest = share.slice(
        std::max({first.work, kLeastImprovingWork, kLeastImprovingPasses * size_of_model(model)}));
    return offer(solve(model, options, rest));
  }

  [[nodiscard]] Options inner_options() const {
    Options inner = inherited_options(options_);
    if (!options_.lazy_rows) return inner;
    inner.known_lazy_rows = pool_.gate()->lazy_rows();
    inner.lazy_rows = [this](std::span<const double> point) {
      return pool_.gate()->ask_for_lazy_rows(point.first(model_.column_count()));
    };
    return inner;
  }

  SolveStatus offer(Result result) {
    iterations_ += result.iterations;
    if (result.objective) {
      result.point.resize(model_.column_count());
      has_solution_ = pool_.offer(std::move(result.point), kStartSource, budget_) !=
                      SolutionPool::Offer::rejected;
    }
    return result.status;
  }

  const mip::Model& model_;
  const Options& options_;
  SolutionPool& pool_;
  Reporter& reporter_;
  Budget& budget_;
  std::int64_t iterations_ = 0;
  bool has_solution_ = false;  // One of its own: the pool may hold another rank's.
};

}  // namespace

void validate_start(const mip::Model& model, const SparseVector& start) {
  const auto fail = [](const std::string& cause) {
    throw std::invalid_argument("invalid start: " + cause);
  };
  if (start.values.size() != start.indices.size()) {
    fail("it has different numbers of indices and values");
  }
  std::vector<bool> seen(model.column_count());
  for (const auto [j, value] : start) {
    if (j < 0 || j >= model.column_count()) fail("there is no column " + std::to_string(j));
    if (seen[j]) fail("column " + model.column_name(j) + " has two values");
    if (!std::isfinite(value)) fail("the value of " + model.column_name(j) + " is not finite");
    seen[j] = true;
  }
}

std::vector<double> as_point(const SparseVector& start, Column column_count) {
  std::vector<double> point(column_count);
  for (const auto [j, value] : start) point[j] = value;
  return point;
}

bool offer_whole_start(const Stage& stage, Budget& budget) {
  const mip::Model& model = stage.original;
  if (stage.options.start.size() < model.column_count()) return false;
  const std::vector<double> point = as_point(stage.options.start, model.column_count());
  const std::vector<std::string> faults = faults_of_point(model, point);
  warn_of(faults, stage.reporter);
  const SolutionPool::Offer outcome = stage.pool.offer(point, kStartSource, budget);
  if (stage.pool.gate() != nullptr && !stage.pool.gate()->admits(point, budget)) {
    warn_of({"a lazy row"}, stage.reporter);
  } else if (faults.empty() && outcome != SolutionPool::Offer::upheld) {
    stage.reporter.log("the start, with objective " +
                           to_text(stage.pool.for_caller(model.relaxation.objective(point))) +
                           ", holds only thanks to the tolerances",
                       LogLevel::warning);
  }
  return outcome != SolutionPool::Offer::rejected;
}

std::int64_t search_around_start(const Stage& stage, Budget& budget) {
  return StartSearch(stage, budget).run();
}

}  // namespace foothold::heuristics
