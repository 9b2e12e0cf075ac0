#include "foothold/heuristics/repair.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "local_branching/row_dropping.hpp"
#include "model/model_changes.hpp"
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

// Beyond this ratio of two weights, sums in doubles lose sight of the smaller.
constexpr double kWidestWeights = 1e12;
// A bound on the amount of violation proves infeasibility once it is clear of rounding errors.
constexpr double kLeastProvedAmount = 1e-9;

void validate_kept_rows_and_weights(const mip::Model& model, const RepairOptions& options) {
  const std::string rows = ", but there are " + std::to_string(model.row_count()) + " rows";
  for (const Row i : options.keep) {
    if (i < 0 || i >= model.row_count()) {
      throw std::invalid_argument("keep refers to row " + std::to_string(i) + rows);
    }
  }
  const std::vector<double>& weights = options.weights;
  if (weights.empty()) return;
  if (size_of(weights) != model.row_count()) {
    throw std::invalid_argument("weights has size " + std::to_string(weights.size()) + rows);
  }
  const auto weight_of = [&](Row i) { return "the weight of row " + model.row_name(i); };
  for (Row i = 0; i < model.row_count(); ++i) {
    if (!(weights[i] > 0 && weights[i] < kInfinity)) {
      throw std::invalid_argument(weight_of(i) + " must be positive and finite");
    }
  }
  const auto [least, most] = std::minmax_element(weights.begin(), weights.end());
  if (*most > kWidestWeights * *least) {
    throw std::invalid_argument(
        weight_of(static_cast<Row>(most - weights.begin())) + " is over 1e12 times " +
        weight_of(static_cast<Row>(least - weights.begin())) + "; keep the row instead");
  }
}

std::vector<Column> crossed_columns(const lp::LinearProgram& program) {
  std::vector<Column> columns;
  for (Column j = 0; j < program.column_count(); ++j) {
    const double overlap = program.column_lower[j] - program.column_upper[j];
    if (overlap > mip::kFeasibilityTolerance) columns.push_back(j);
  }
  return columns;
}

/// Minimizes Σ price·(s + t) subject to lower ≤ aᵀx + s − t ≤ upper, with s, t ≥ 0.
mip::Model with_priced_violations(const mip::Model& model, const BestRepair& best) {
  const lp::LinearProgram& program = model.relaxation;
  const SparseMatrix rows =
      best.crossed().empty() ? SparseMatrix() : program.columns.transposed(model.row_count());
  mip::ModelChanges changes;
  changes.cost.assign(model.column_count(), 0.0);
  for (Row i = 0; i < model.row_count(); ++i) {
    const auto add_slack = [&](double sign) {
      changes.columns.push_back({.cost = best.prices()[i]});
      changes.columns.back().entries.add(i, sign);
    };
    if (best.prices()[i] == kInfinity) continue;
    if (program.row_lower[i] > -kInfinity) add_slack(1);
    if (program.row_lower[i] > program.row_upper[i]) {  // The upper bound gets a row, and s for t.
      mip::SparseRow& upper = changes.rows.emplace_back();
      for (const auto [j, value] : rows[i]) upper.entries.add(j, value);
      upper.entries.add(model.column_count() + size_of(changes.columns) - 1, -1);
      upper.sides.upper = program.row_upper[i];
    } else if (program.row_upper[i] < kInfinity) {
      add_slack(-1);
    }
  }
  mip::Model elastic = mip::changed_model(model, changes);
  elastic.sense = mip::Sense::minimize;
  for (const Row i : best.crossed()) elastic.relaxation.row_upper[i] = kInfinity;
  return elastic;
}

/// Shows each incumbent to `best`.
Result minimize_amount(const mip::Model& model, const RepairOptions& options, BestRepair& best,
                       Budget& budget) {
  Options search{.seed = options.seed, .start = options.start};
  Budget checks;  // The solve keeps the account of `budget` while it runs.
  search.on_incumbent = [&](const Incumbent& incumbent) {
    best.consider(incumbent.point.first(model.column_count()), checks);
  };
  Result result = solve(with_priced_violations(model, best), search, budget);
  budget.spend(checks.spent());
  return result;
}

RepairResult least_amount(const mip::Model& model, const RepairOptions& options, Budget& budget) {
  BestRepair best(model, options);
  best.consider(best.point(), budget);
  const Result solved = best.cost() > 0 ? minimize_amount(model, options, best, budget) : Result();
  RepairResult result = best.result();
  result.iterations = solved.iterations;
  result.minimal = best.cost() == 0 || (best.has_point() && solved.status == SolveStatus::optimal);
  result.impossible = !best.has_point() && solved.status == SolveStatus::infeasible;
  if (result.impossible || solved.bound > kLeastProvedAmount)
    result.status = SolveStatus::infeasible;
  if (best.cost() == 0) result.status = SolveStatus::feasible;
  return result;
}

/// Alternates between the model itself and cheaper sets of dropped rows, so that a limit at any
/// time finds both under way.
class ModelRepair {
 public:
  ModelRepair(const mip::Model& model, const RepairOptions& options, Budget& budget)
      : model_(model),
        options_(options),
        budget_(budget),
        best_(model, options),
        dropping_(model, best_, options.seed) {}

  RepairResult run() {
    best_.consider(best_.point(), budget_);
    Work work = std::clamp<Work>(budget_.work_left() / kSearchesPerRound, 1, kFirstWork);
    while (!is_settled() && budget_.remains() && round(work)) {
      work = std::min(2 * work, kLargestWork);
    }

    RepairResult result = best_.result();
    if (proved_infeasible_) result.status = SolveStatus::infeasible;
    if (best_.cost() == 0) result.status = SolveStatus::feasible;
    result.minimal = best_.has_point() && is_settled();
    result.impossible = !best_.has_point() && is_impossible_;
    result.iterations = iterations_ + dropping_.iterations();
    return result;
  }

 private:
  /// True if no cheaper set can exist. The least price is 1.
  [[nodiscard]] bool is_settled() const {
    if (!best_.has_point()) return is_impossible_;
    return best_.cost() <=
           (proved_infeasible_ ? std::max(1.0, best_.price_of(best_.crossed())) : 0);
  }

  /// False if another round is of no use.
  bool round(Work work) {
    const double before = best_.cost();
    if (model_is_open_) search_model(work);
    const bool lacks_first_point = !best_.has_point() && search_first_point(work);
    // From a single row of the least price, only a solution of the model is a gain.
    const auto can_shrink = [this] { return rows_are_open_ && best_.cost() > 1 && !is_settled(); };
    if (can_shrink()) dropping_.walk(work, budget_);
    if (can_shrink()) anneal(work);
    if (can_shrink()) dropping_.mend_violated_rows(work, budget_);
    if (can_shrink()) dropping_.put_rows_back(work, budget_);
    if (can_shrink() && dropping_.exchange_rows(work, budget_)) {
      dropping_.put_rows_back(work, budget_);  // The room in the rows was finite.
      rows_are_open_ = lacks_first_point;
    }
    return model_is_open_ || lacks_first_point ||
           (can_shrink() && (best_.cost() < before || work < kPatientWork));
  }

  void anneal(Work work) {
    const double before = best_.cost();
    dropping_.anneal(annealing_gained_ ? kSharesAfterGain * work : work, budget_);
    annealing_gained_ = best_.cost() < before;
  }

  /// The other searches need a point that satisfies what cannot be dropped, and one with a small
  /// amount of violation tends to violate few rows. True if more work may find one.
  bool search_first_point(Work work) {
    Budget slice = budget_.slice(work);
    const Result result = minimize_amount(model_, options_, best_, slice);
    iterations_ += result.iterations;
    is_impossible_ = result.status == SolveStatus::infeasible;
    proved_infeasible_ = proved_infeasible_ || is_impossible_;
    return result.status == SolveStatus::unknown && !slice.remains();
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
    if (result.objective) best_.consider(result.point, budget_);
    proved_infeasible_ = result.status == SolveStatus::infeasible;
    model_is_open_ = result.status == SolveStatus::unknown && !slice.remains();
  }

  const mip::Model& model_;
  const RepairOptions& options_;
  Budget& budget_;
  BestRepair best_;
  RowDropping dropping_;
  bool model_is_open_ = true;  // More work may give a solution or a proof.
  bool rows_are_open_ = true;  // More work may give a cheaper set.
  bool proved_infeasible_ = false;
  bool is_impossible_ = false;
  bool annealing_gained_ = false;
  std::int64_t iterations_ = 0;
};

}  // namespace
}  // namespace heuristics

RepairResult repair(const mip::Model& model, const RepairOptions& options, Budget& budget) {
  const mip::SolvableModel solvable(model);
  heuristics::validate_start(model, options.start);
  heuristics::validate_kept_rows_and_weights(model, options);
  const heuristics::Problem problem(*solvable);  // It rounds the bounds of integer columns.
  RepairResult crossed;
  crossed.crossed_columns = heuristics::crossed_columns(problem.model().relaxation);
  if (crossed.crossed_columns.empty()) {
    if (options.measure == RepairMeasure::amount) {
      return heuristics::least_amount(problem.model(), options, budget);
    }
    return heuristics::ModelRepair(problem.model(), options, budget).run();
  }
  crossed.status = SolveStatus::infeasible;
  crossed.impossible = true;
  return crossed;
}

}  // namespace foothold
