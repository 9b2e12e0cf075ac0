#include "foothold/heuristics/repair.hpp"

#include <algorithm>

#include "local_branching/row_dropping.hpp"
#include "model/solvable_model.hpp"
#include "model/tolerances.hpp"
#include "search/problem.hpp"
#include "solver/start.hpp"

namespace foothold {
namespace heuristics {
namespace {

// The work of each search in the first round: about 0.2 s. It doubles from round to round.
constexpr Work kFirstWork = 100'000'000;
// Once infeasibility is proved, the first fruitless round with this much work is the last.
constexpr Work kPatientWork = 1'600'000'000;
constexpr Work kLargestWork = kUnlimitedWork / 8;
constexpr Work kSearchesPerRound = 6;
// Annealing gains by cooling slowly, not by being repeated. After a gain it gets this many shares.
constexpr Work kSharesAfterGain = 4;

std::vector<Column> crossed_columns(const lp::LinearProgram& program) {
  std::vector<Column> columns;
  for (Column j = 0; j < program.column_count(); ++j) {
    const double overlap = program.column_lower[j] - program.column_upper[j];
    if (overlap > mip::kFeasibilityTolerance) columns.push_back(j);
  }
  return columns;
}

/// Alternates between the model itself and smaller sets of dropped rows, so that a limit at any
/// time finds both under way.
class ModelRepair {
 public:
  ModelRepair(const mip::Model& model, const RepairOptions& options, Budget& budget)
      : model_(model), options_(options), budget_(budget), dropping_(model, options) {}

  RepairResult run() {
    dropping_.consider(dropping_.point(), budget_);
    Work work = std::clamp<Work>(budget_.work_left() / kSearchesPerRound, 1, kFirstWork);
    while (!is_settled() && budget_.remains() && round(work)) {
      work = std::min(2 * work, kLargestWork);
    }

    RepairResult result;
    if (proved_infeasible_) result.status = SolveStatus::infeasible;
    if (dropping_.count() == 0) result.status = SolveStatus::feasible;
    if (dropping_.has_point()) result.point = dropping_.point();
    result.dropped_rows = dropping_.rows();
    result.iterations = iterations_ + dropping_.iterations();
    return result;
  }

 private:
  /// True if no smaller set can exist.
  [[nodiscard]] bool is_settled() const {
    if (!dropping_.has_point()) return false;
    return dropping_.count() <= (proved_infeasible_ ? std::max(1, dropping_.crossed_count()) : 0);
  }

  /// False if another round is of no use.
  bool round(Work work) {
    const Index before = dropping_.count();
    if (model_is_open_) search_model(work);
    // From a single row, only a solution of the model is a gain.
    const auto can_shrink = [this] {
      return rows_are_open_ && (!dropping_.has_point() || dropping_.count() > 1) && !is_settled();
    };
    if (can_shrink()) dropping_.walk(work, budget_);
    if (can_shrink()) anneal(work);
    if (can_shrink()) dropping_.mend_violated_rows(work, budget_);
    if (can_shrink()) dropping_.put_rows_back(work, budget_);
    if (can_shrink() && dropping_.exchange_rows(work, budget_)) {
      dropping_.put_rows_back(work, budget_);  // The room in the rows was finite.
      rows_are_open_ = false;
    }
    return model_is_open_ || (can_shrink() && (dropping_.count() < before || work < kPatientWork));
  }

  void anneal(Work work) {
    const Index before = dropping_.count();
    dropping_.anneal(annealing_gained_ ? kSharesAfterGain * work : work, budget_);
    annealing_gained_ = dropping_.count() < before;
  }

  void search_model(Work work) {
    Options options;
    options.heuristics = {"repair", "tree"};
    options.solution_limit = 1;
    options.seed = options_.seed;
    options.start = options_.start;
    Budget slice = budget_.slice(work);
    const Result result = solve(model_, options, slice);
    iterations_ += result.iterations;
    if (result.objective) dropping_.consider(result.point, budget_);
    proved_infeasible_ = result.status == SolveStatus::infeasible;
    model_is_open_ = result.status == SolveStatus::unknown && !slice.remains();
  }

  const mip::Model& model_;
  const RepairOptions& options_;
  Budget& budget_;
  RowDropping dropping_;
  bool model_is_open_ = true;  // More work may give a solution or a proof.
  bool rows_are_open_ = true;  // More work may give a smaller set.
  bool proved_infeasible_ = false;
  bool annealing_gained_ = false;
  std::int64_t iterations_ = 0;
};

}  // namespace
}  // namespace heuristics

RepairResult repair(const mip::Model& model, const RepairOptions& options, Budget& budget) {
  const mip::SolvableModel solvable(model);
  heuristics::validate_start(model, options.start);
  const heuristics::Problem problem(*solvable);  // It rounds the bounds of integer columns.
  RepairResult crossed;
  crossed.crossed_columns = heuristics::crossed_columns(problem.model().relaxation);
  if (crossed.crossed_columns.empty()) {
    return heuristics::ModelRepair(problem.model(), options, budget).run();
  }
  crossed.status = SolveStatus::infeasible;
  return crossed;
}

}  // namespace foothold
