#include "foothold/heuristics/duals.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <utility>

#include "duals/fixed_lp.hpp"
#include "duals/own_sense.hpp"
#include "foothold/mip/verifier.hpp"
#include "lazy/checked_row.hpp"
#include "model/exact_point.hpp"
#include "objectives/levels.hpp"
#include "search/solution_pool.hpp"

namespace foothold {
namespace heuristics {
namespace {

/// The model whose solution a result is: with its lazy rows, and with the objective of the highest
/// priority. It is copied only if that changes it.
class SolvedModel {
 public:
  /// Throws std::invalid_argument unless they belong together. The model must outlive this.
  SolvedModel(const mip::Model& model, const Options& options, const Result& result)
      : given_(model) {
    mip::validate(model);
    if (size_of(result.point) != model.column_count()) {
      throw std::invalid_argument("the result has " + std::to_string(result.point.size()) +
                                  " columns, and the model " +
                                  std::to_string(model.column_count()));
    }
    if (options.objectives.size() != result.objective_values.size()) {
      throw std::invalid_argument("the options do not have the objectives of the result");
    }
    const std::vector<ObjectiveLevel> levels = levels_of(model, options.objectives);
    has_one_level_ = levels.size() <= 1;
    if (!levels.empty()) levels.front().impose(changed().relaxation, model.sense);
    add_rows(result.lazy_rows);
    add_rows(result.cuts);
    holds_ = mip::verify(**this, result.point).feasible();
    if (!holds_ && !mip::verify(**this, result.point, options.feasibility_tolerance).feasible()) {
      throw std::invalid_argument("the result's point is no solution of the model");
    }
  }

  [[nodiscard]] const mip::Model& operator*() const { return copy_ ? *copy_ : given_; }
  /// False if the point is a solution only by a wide tolerance.
  [[nodiscard]] bool holds() const { return holds_; }
  [[nodiscard]] bool has_one_level() const { return has_one_level_; }

  void add_rows(std::span<const LinearRow> rows) {
    if (rows.empty()) return;
    const mip::ModelChanges changes = checked_rows(rows, given_, "the lazy rows");
    changed().row_names.clear();
    mip::extend(changed(), changes);
  }

 private:
  mip::Model& changed() {
    if (!copy_) copy_ = given_;
    return *copy_;
  }

  const mip::Model& given_;
  std::optional<mip::Model> copy_;
  bool holds_ = true;
  bool has_one_level_ = true;
};

/// Makes an LP's optimum a solution, as the pool would. False if it is none.
bool make_solution(const mip::Model& model, std::span<double> point, Budget& budget) {
  mip::PointCompleter completer(model);
  if (!mip::is_exact(completer.make_exact(point, budget))) return false;
  return mip::is_solution(completer.tighten(point, budget));
}

void move_to(std::vector<double> point, const mip::Model& model, const Options& options,
             Result& result) {
  const double objective = mip::verify(model, point).objective;
  result.objective = objective;
  if (model.in_own_sense(objective - result.bound) < 0) result.bound = objective;  // By rounding.
  result.gap = relative_gap(objective, result.bound);
  result.objective_values = values_of(options.objectives, point);
  if (!result.pool.empty()) result.pool.front() = {objective, point};
  result.point = std::move(point);
}

void fill_duals(const FixedLp& fixed, const mip::Model& model, Result& result) {
  result.duals = rates_in_own_sense(model, fixed.simplex().duals().first(model.row_count()));
  result.reduced_costs = rates_in_own_sense(model, fixed.simplex().reduced_costs());
  result.activities.assign(fixed.activities().begin(),
                           fixed.activities().begin() + model.row_count());
  result.basis = fixed.simplex().basis();
  result.basis.rows.resize(model.row_count());
}

}  // namespace
}  // namespace heuristics

bool add_duals(const mip::Model& model, const Options& options, Result& result, Budget& budget) {
  if (!result.objective) return false;
  heuristics::SolvedModel solved(model, options, result);
  if (!solved.holds()) return false;
  std::vector<double> point = result.point;
  std::vector<LinearRow> new_rows;
  // Each round finds the point optimal, a better point, or a lazy row that cuts that off.
  while (budget.remains()) {
    heuristics::FixedLp fixed(*solved, point);
    if (!fixed.solve(result.basis, budget)) return false;
    if (fixed.is_solution_optimal()) {
      heuristics::fill_duals(fixed, model, result);
      result.lazy_rows.insert(result.lazy_rows.end(), new_rows.begin(), new_rows.end());
      if (point != result.point) heuristics::move_to(std::move(point), *solved, options, result);
      return true;
    }
    std::vector<double> better(fixed.simplex().values().begin(), fixed.simplex().values().end());
    if (!solved.has_one_level() || !heuristics::make_solution(*solved, better, budget))
      return false;
    if ((*solved).relaxation.objective(better) >= (*solved).relaxation.objective(point)) break;
    if (options.lazy_rows) {
      const std::vector<LinearRow> rows = options.lazy_rows(better);
      solved.add_rows(rows);
      new_rows.insert(new_rows.end(), rows.begin(), rows.end());
      if (!mip::verify(*solved, point).feasible()) break;
      if (!mip::verify(*solved, better).feasible()) continue;
    }
    point = std::move(better);
  }
  return false;
}

bool add_duals(const mip::Model& model, Result& result, Budget& budget) {
  return add_duals(model, Options(), result, budget);
}

std::optional<Ranging> ranging(const mip::Model& model, const Options& options,
                               const Result& result, Budget& budget) {
  if (!result.objective) return std::nullopt;
  const heuristics::SolvedModel solved(model, options, result);
  if (!solved.holds()) return std::nullopt;
  heuristics::FixedLp fixed(*solved, result.point);
  if (!fixed.solve(result.basis, budget) || !fixed.is_solution_optimal()) {
    return std::nullopt;
  }
  Ranging ranges;
  for (lp::Variable v = 0; v < model.column_count() + model.row_count(); ++v) {
    // A solve with the basis touches each row at most a few times, and is mostly far sparser.
    budget.spend(model.row_count());
    if (!budget.remains()) return std::nullopt;
    const bool is_column = v < model.column_count();
    (is_column ? ranges.column_bounds : ranges.row_bounds).push_back(fixed.bound_range(v));
    if (!is_column) continue;
    const lp::Interval costs = fixed.cost_range(v);
    const double first = model.in_own_sense(costs.lower);
    const double second = model.in_own_sense(costs.upper);
    ranges.costs.push_back({std::min(first, second), std::max(first, second)});
  }
  return ranges;
}

std::optional<Ranging> ranging(const mip::Model& model, const Result& result, Budget& budget) {
  return ranging(model, Options(), result, budget);
}

}  // namespace foothold
