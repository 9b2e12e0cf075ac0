// Several objectives, optimized one priority after another. Each stage is a search for one level,
// from the last stage's solution, in a model with a row for each earlier level that holds its
// value.

#include "solver/solve_with_memory.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <stdexcept>
#include <string>
#include <utility>

#include "base/compensated_sum.hpp"
#include "base/random.hpp"
#include "foothold/mip/verifier.hpp"
#include "objectives/levels.hpp"
#include "options/solve_options.hpp"
#include "search/solution_pool.hpp"
#include "solver/search_run.hpp"

namespace foothold::heuristics {
namespace {

// Of what is left of each limit, a stage may take this many times as much as each later one.
constexpr double kStageLead = 4;
// A level's value is that of a rounded point, so no exact point may reach it. Its row gives way by
// this share of its terms; and by the second if that has left a stage without a proof.
constexpr double kLevelRounding = 1e-14;
constexpr double kLevelNoise = 1e-9;

class StagedSolve {
 public:
  StagedSolve(const mip::Model& model, const Options& options, Budget& budget)
      : given_(options),
        levels_(levels_of(model, options.objectives)),
        budget_(budget),
        model_(model),
        options_(options) {
    if (levels_.size() > 1 && options.exchange != nullptr) {
      throw std::invalid_argument("objectives of several priorities cannot be solved across ranks");
    }
    options_.objectives.clear();
    options_.on_incumbent = [this](const Incumbent& incumbent) { announce(incumbent); };
    if (options.on_progress || levels_.size() > 1) {
      options_.on_progress = [this](const SolveProgress& progress) { return goes_on(progress); };
    }
  }

  Result run(Memory* memory) {
    SolveStatus status = run_stage(memory);
    result_.status = status;
    while (is_solved(status) && stage_ + 1 < size_of(levels_)) {
      if (must_end()) {
        result_.status = SolveStatus::feasible;
        break;
      }
      hold_level();
      ++stage_;
      status = run_stage(nullptr);  // The memory knows nothing of the added rows.
      if (status != SolveStatus::optimal) {
        result_.status = status == SolveStatus::unbounded ? status : SolveStatus::feasible;
      }
    }
    return finish();
  }

 private:
  struct HeldLevel {
    Row row;
    double noise;  // What its row may still give way.
  };

  static bool is_solved(SolveStatus status) {
    return status == SolveStatus::optimal || status == SolveStatus::feasible;
  }

  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(Budget::Clock::now() - began_).count();
  }

  [[nodiscard]] bool must_end() const {
    return is_stopped_ || incumbents_ >= given_.solution_limit || !budget_.fork().remains();
  }

  SolveStatus run_stage(Memory* memory) {
    const Index later = size_of(levels_) - 1 - stage_;
    if (given_.on_log && levels_.size() > 1) {
      given_.on_log(LogLevel::progress, "objectives: stage " + std::to_string(stage_ + 1) + " of " +
                                            std::to_string(levels_.size()) + ", priority " +
                                            std::to_string(levels_[stage_].priority()));
    }
    levels_[stage_].impose(model_.relaxation, model_.sense);
    options_.pool_size = later == 0 ? given_.pool_size : std::min(given_.pool_size, 1);
    SolveStatus status = search(memory, kStageLead / (kStageLead + later));
    const bool is_unproved = status != SolveStatus::optimal && status != SolveStatus::unbounded;
    if (!is_unproved || must_end()) return status;
    if (!result_.objective && status == SolveStatus::unknown && later > 0 && has_used_share_) {
      // Without a solution there is nothing to save the rest for.
      options_.seed = Random(options_.seed).bits();
      status = search(memory, 1);
    } else if (!has_used_share_ && loosen_levels()) {
      status = search(memory, kStageLead / (kStageLead + later));
    }
    return status;
  }

  /// With a share of what is left of the time, the work and the nodes.
  SolveStatus search(Memory* memory, double share) {
    const auto part_of = [share](std::int64_t left) {
      return share == 1 ? left : static_cast<std::int64_t>(share * static_cast<double>(left));
    };
    Budget::Limits limits = budget_.limits();
    limits.work = part_of(budget_.work_left());
    if (const auto now = Budget::Clock::now();
        limits.deadline != Budget::Clock::time_point::max()) {
      limits.deadline = now + Budget::Clock::duration(part_of((limits.deadline - now).count()));
    }
    Budget part =
        limits.deadline == budget_.limits().deadline ? budget_.fork(limits.work) : Budget(limits);
    options_.node_limit = part_of(std::max<std::int64_t>(given_.node_limit - result_.nodes, 0));
    options_.solution_limit = given_.solution_limit - incumbents_;
    if (result_.objective) {
      options_.start = start_at(result_.point);
      ++options_.solution_limit;  // For the start, which has been counted.
    }

    seconds_before_ = seconds();
    Result found = search_once(model_, options_, memory, part);
    budget_.spend(part.spent());
    has_used_share_ = !part.fork().remains() || found.nodes >= options_.node_limit;
    const SolveStatus status = found.status;
    take(std::move(found));
    return status;
  }

  void take(Result found) {
    result_.work += found.work;
    result_.iterations += found.iterations;
    result_.nodes += found.nodes;
    options_.known_lazy_rows = std::move(found.lazy_rows);
    result_.cuts.insert(result_.cuts.end(), found.cuts.begin(), found.cuts.end());
    if (stage_ == 0) result_.bound = found.bound;
    if (!found.objective) return;
    result_.objective = reported(*found.objective, found.point);
    result_.point = std::move(found.point);
    result_.pool = std::move(found.pool);
    for (Result::Solution& kept : result_.pool) {
      kept.objective = reported(kept.objective, kept.point);
    }
  }

  /// The caller always hears the value of the highest priority.
  [[nodiscard]] double reported(double objective, std::span<const double> point) const {
    return stage_ == 0 ? objective : levels_.front().value(point);
  }

  /// Adds the row that keeps the present level within its tolerance of the present solution.
  void hold_level() {
    lp::LinearProgram& program = model_.relaxation;
    SparseMatrix row;
    CompensatedSum value;
    double inexact_terms = 0;
    for (Column j = 0; j < model_.column_count(); ++j) {
      const double cost = program.cost[j];
      if (cost == 0) continue;
      row.add_entry(j, cost);
      value.add_product(cost, result_.point[j]);
      if (!model_.is_integer(j) || cost != std::rint(cost)) {
        inexact_terms += std::abs(cost * result_.point[j]);
      }
    }
    row.close_vector();

    double upper = value.value() + levels_[stage_].tolerance(result_.point);
    // No tolerance leads back across the cutoff, or across a target that was reached.
    if (options_.cutoff) {
      upper = std::min(upper, model_.in_own_sense(*options_.cutoff) - program.offset);
    }
    if (options_.target &&
        model_.in_own_sense(*result_.objective) <= model_.in_own_sense(*options_.target)) {
      upper = std::min(upper, model_.in_own_sense(*options_.target) - program.offset);
    }
    upper = std::max(upper, value.value() + kLevelRounding * inexact_terms);
    held_.push_back({model_.row_count(), kLevelNoise * inexact_terms});
    if (!model_.row_names.empty()) {
      model_.row_names.push_back("priority " + std::to_string(levels_[stage_].priority()));
    }
    program.add_rows(row, std::vector{-kInfinity}, std::vector{upper});
    // These are about the highest priority.
    options_.target.reset();
    options_.cutoff.reset();
    options_.watcher = nullptr;
  }

  /// False if no row has anything left to give.
  bool loosen_levels() {
    bool has_changed = false;
    for (HeldLevel& level : held_) {
      has_changed = has_changed || level.noise > 0;
      model_.relaxation.row_upper[level.row] += std::exchange(level.noise, 0);
    }
    return has_changed;
  }

  void announce(Incumbent incumbent) {
    if (result_.objective && std::ranges::equal(incumbent.point, result_.point)) return;
    ++incumbents_;
    incumbent.objective = reported(incumbent.objective, incumbent.point);
    if (given_.on_incumbent) given_.on_incumbent(incumbent);
  }

  bool goes_on(SolveProgress progress) {
    progress.seconds += seconds_before_;
    progress.nodes += result_.nodes;
    if (given_.on_progress && !given_.on_progress(progress)) is_stopped_ = true;
    // A stage with a deadline of its own does not see the flags of the budget's origins.
    return !is_stopped_ && budget_.fork().remains();
  }

  Result finish() {
    result_.lazy_rows = std::move(options_.known_lazy_rows);
    if (result_.objective) {
      result_.objective_values = values_of(given_.objectives, result_.point);
      // A later stage's point may differ from the first's by rounding.
      const double distance = model_.in_own_sense(*result_.objective - result_.bound);
      if (std::abs(distance) <= kLevelNoise * std::abs(*result_.objective)) {
        result_.bound = *result_.objective;
      }
    }
    result_.gap = relative_gap(result_.objective, result_.bound);
    result_.seconds = seconds();
    return std::move(result_);
  }

  const Budget::Clock::time_point began_ = Budget::Clock::now();
  const Options& given_;
  const std::vector<ObjectiveLevel> levels_;
  Budget& budget_;

  Index stage_ = 0;
  mip::Model model_;  // Of the stage, as are the options.
  Options options_;
  std::vector<HeldLevel> held_;
  double seconds_before_ = 0;    // The present search.
  bool has_used_share_ = false;  // The last search.

  Result result_;  // Of the searches that have ended.
  std::int64_t incumbents_ = 0;
  bool is_stopped_ = false;
};

}  // namespace

Result solve_with_memory(const mip::Model& model, const Options& options, Memory* memory,
                         Budget& budget) {
  if (options.objectives.empty()) return search_once(model, options, memory, budget);
  mip::validate(model);
  check_ranges(options);
  return StagedSolve(model, options, budget).run(memory);
}

}  // namespace foothold::heuristics
