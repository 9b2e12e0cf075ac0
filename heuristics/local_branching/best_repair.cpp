#include "local_branching/best_repair.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/work_costs.hpp"
#include "foothold/mip/verifier.hpp"
#include "search/violations.hpp"

namespace foothold::heuristics {

BestRepair::BestRepair(const mip::Model& model, const RepairOptions& options)
    : model_(model),
      options_(options),
      prices_(options.weights),
      reduced_(model),
      point_(model.column_count()) {
  prices_.resize(model.row_count(), 1.0);
  for (const Row i : options.keep) prices_[i] = kInfinity;
  for (const double weight : prices_) least_weight_ = std::min(least_weight_, weight);
  if (least_weight_ == kInfinity) least_weight_ = 1;
  for (Row i = 0; i < model.row_count(); ++i) {
    prices_[i] /= least_weight_;
    const bool is_crossed = model.relaxation.row_lower[i] > model.relaxation.row_upper[i];
    if (is_crossed && prices_[i] < kInfinity) crossed_.push_back(i);
  }
  for (const auto [j, value] : options.start) point_[j] = value;
  point_ = rounded(model, point_);
}

void BestRepair::consider(std::span<const double> point, Budget& budget) {
  budget.spend(work::kTest * (Work{model_.relaxation.columns.nonzeros()} + model_.row_count()));
  std::vector<Row> rows;
  if (!mip::verify(model_, point).feasible()) {
    rows = crossed_;
    for (const RowExcess& excess : violations(without({}), point)) {
      if (prices_[excess.row] < kInfinity) rows.push_back(excess.row);
    }
    std::ranges::sort(rows);
    if (!mip::verify(without(rows), point).feasible()) return;
  }
  const double cost = cost_of(point, rows);
  if (cost >= cost_) return;
  cost_ = cost;
  point_ = std::vector(point.begin(), point.end());
  rows_ = std::move(rows);
  if (options_.on_progress) options_.on_progress(rows_);
}

const mip::Model& BestRepair::without(std::span<const Row> rows) {
  lp::LinearProgram& program = reduced_.relaxation;
  program.row_lower = model_.relaxation.row_lower;
  program.row_upper = model_.relaxation.row_upper;
  for (const std::span<const Row> freed : {rows, crossed()}) {
    for (const Row i : freed) {
      program.row_lower[i] = -kInfinity;
      program.row_upper[i] = kInfinity;
    }
  }
  return reduced_;
}

double BestRepair::price_of(std::span<const Row> rows) const {
  double sum = 0;
  for (const Row i : rows) sum += prices_[i];
  return sum;
}

/// Between crossed bounds, the larger miss counts.
std::vector<double> BestRepair::misses(std::span<const double> point,
                                       std::span<const Row> rows) const {
  const lp::LinearProgram& program = model_.relaxation;
  const std::vector<double> activities = program.activities(point);
  std::vector<double> result;
  result.reserve(rows.size());
  for (const Row i : rows) {
    const double below = program.row_lower[i] - activities[i];
    const double above = activities[i] - program.row_upper[i];
    result.push_back(below > above ? -below : above);
  }
  return result;
}

double BestRepair::cost_of(std::span<const double> point, std::span<const Row> rows) const {
  if (options_.measure == RepairMeasure::count) return price_of(rows);
  const std::vector<double> amounts = misses(point, rows);
  double sum = 0;
  for (Index k = 0; k < size_of(rows); ++k) sum += prices_[rows[k]] * std::abs(amounts[k]);
  return sum;
}

RepairResult BestRepair::result() const {
  RepairResult result;
  if (!has_point()) return result;
  result.point = point_;
  result.dropped_rows = rows_;
  result.violations = misses(point_, rows_);
  for (Index k = 0; k < size_of(rows_); ++k) {
    const double weight = options_.weights.empty() ? 1 : options_.weights[rows_[k]];
    const bool counts = options_.measure == RepairMeasure::count;
    result.cost += counts ? weight : weight * std::abs(result.violations[k]);
  }
  return result;
}

}  // namespace foothold::heuristics
