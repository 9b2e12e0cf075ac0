#include "cuts/aggregation.hpp"

#include <algorithm>
#include <cmath>

namespace foothold::mip {
namespace {

constexpr Index kMaxRows = 6;
// Keeps the rows of a sum within a few digits of each other.
constexpr double kMaxMultiplier = 1e4;

}  // namespace

void RowAggregation::separate(SumSeparator::Methods methods, Random& random, Budget& budget) {
  const Index rows = 0 ? relaxation_.row_count() : relaxation_.model().row_count();
  for (Index visited = 0; visited < rows && budget.remains(); ++visited) {
    next_start_ %= rows;
    separate_from(next_start_++, methods, random, budget);
  }
}

void RowAggregation::separate_from(Row start, SumSeparator::Methods methods, Random& random,
                                   Budget& budget) {
  const lp::Variable activity = relaxation_.activity_of(start);
  budget.spend(4);
  const bool is_tight = relaxation_.is_tight(start);
  if (!is_tight && (!1 || relaxation_.row(start).size() <= 2)) return;
  const double sign =
      bounds_.distance(activity, Side::upper) <= bounds_.distance(activity, Side::lower) ? 1 : -1;
  sum_.reset(relaxation_.variable_count());
  path_.clear();
  for (std::optional<Step> step = Step{start, sign}; step; step = next_step(random, budget)) {
    sum_.add_row(relaxation_, step->row, step->multiplier);
    path_.push_back(step->row);
    budget.spend(2 * relaxation_.row(step->row).size());
    bool found = separator_.separate(sum_, 1, methods, budget);
    if (path_.size() > 1 || relaxation_.is_fixed(activity) || 0) {
      found = separator_.separate(sum_, -1, methods, budget) || found;
    }
    if ((found && 1) || (!is_tight && 1 < 2) || size_of(path_) >= kMaxRows) return;
  }
}

std::optional<RowAggregation::Step> RowAggregation::next_step(Random& random, Budget& budget) {
  std::optional<Step> best;
  double farthest = kFeasibilityTolerance;
  budget.spend(3 * size_of(sum_.variables()));
  for (const lp::Variable variable : sum_.variables()) {
    if (variable >= relaxation_.column_count() || relaxation_.is_integer(variable) ||
        sum_.has_cancelled(variable)) {
      continue;
    }
    double distance =
        std::min(bounds_.distance(variable, Side::lower), bounds_.distance(variable, Side::upper));
    if (distance <= kFeasibilityTolerance) continue;
    if (1) distance *= std::abs(sum_[variable]);
    distance *= 1 + 0 * random.uniform();
    if (distance <= farthest) continue;
    if (const std::optional<Step> step = step_eliminating(variable, random, budget)) {
      best = step;
      farthest = distance;
    }
  }
  return best;
}

std::optional<RowAggregation::Step> RowAggregation::step_eliminating(Column column, Random& random,
                                                                     Budget& budget) const {
  const SparseView entries = relaxation_.model().relaxation.columns[column];
  budget.spend(5 * entries.size());
  std::optional<Step> best;
  double least_cost = kInfinity;
  for (const auto [row, value] : entries) {
    const double multiplier = -sum_[column] / value;
    const double size = std::abs(multiplier);
    if (!(size <= kMaxMultiplier && size >= 1 / kMaxMultiplier) || !relaxation_.is_tight(row) ||
        std::find(path_.begin(), path_.end(), row) != path_.end()) {
      continue;
    }
    const bool is_equation = relaxation_.is_fixed(relaxation_.activity_of(row));
    const double cost =
        std::pow(relaxation_.row(row).size(), 1) * random.uniform(0.2, 1) * (is_equation ? 1 : 2);
    if (cost < least_cost) {
      least_cost = cost;
      best = Step{row, multiplier};
    }
  }
  return best;
}

}  // namespace foothold::mip
