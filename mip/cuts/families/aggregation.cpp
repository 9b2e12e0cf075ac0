#include "cuts/families/aggregation.hpp"

#include <algorithm>
#include <cmath>

#include "base/work_costs.hpp"

namespace foothold::mip {
namespace {

constexpr Index kMaxSummedRows = 6;
// Keeps the rows of a sum within a few digits of each other.
constexpr double kMaxMultiplier = 1e4;

}  // namespace

void RowAggregation::separate(SumSeparator::Methods methods, Random& random, Budget& budget) {
  const Index rows = relaxation_.row_count();
  for (Index visited = 0; visited < rows && budget.remains(); ++visited) {
    next_start_ %= rows;
    separate_from(next_start_++, methods, random, budget);
  }
}

void RowAggregation::separate_from(Row start, SumSeparator::Methods methods, Random& random,
                                   Budget& budget) {
  budget.spend(work::kScatter);
  const bool is_tight = relaxation_.is_tight(start);
  if (!is_tight && relaxation_.row(start).size() <= 2) return;
  sum_.reset(relaxation_.variable_count());
  path_.clear();
  for (std::optional<Step> step = Step{start, 1}; step; step = next_step(random, budget)) {
    sum_.add_row(relaxation_, step->row, step->multiplier);
    path_.push_back(step->row);
    budget.spend(work::kUpdate * relaxation_.row(step->row).size());
    const bool found_one_way = separator_.separate(sum_, 1, methods, budget);
    const bool found_other_way = separator_.separate(sum_, -1, methods, budget);
    if (found_one_way || found_other_way || !is_tight || size_of(path_) == kMaxSummedRows) return;
  }
}

std::optional<RowAggregation::Step> RowAggregation::next_step(Random& random, Budget& budget) {
  std::optional<Step> best;
  double largest_loss = kFeasibilityTolerance;
  budget.spend(work::kTest * size_of(sum_.variables()));
  for (const lp::Variable variable : sum_.variables()) {
    if (variable >= relaxation_.column_count() || relaxation_.is_integer(variable) ||
        sum_.has_cancelled(variable)) {
      continue;
    }
    const double distance =
        std::min(bounds_.distance(variable, Side::lower), bounds_.distance(variable, Side::upper));
    const double loss = distance * std::abs(sum_[variable]);
    if (distance <= kFeasibilityTolerance || loss <= largest_loss) continue;
    if (const std::optional<Step> step = step_eliminating(variable, random, budget)) {
      best = step;
      largest_loss = loss;
    }
  }
  return best;
}

std::optional<RowAggregation::Step> RowAggregation::step_eliminating(Column column, Random& random,
                                                                     Budget& budget) const {
  const SparseView entries = relaxation_.model().relaxation.columns[column];
  budget.spend(work::kEvaluate * entries.size());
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
    // Short rows and equations come first; the noise sends later rounds along other paths.
    const double cost =
        relaxation_.row(row).size() * random.uniform(0.2, 1) * (is_equation ? 1 : 2);
    if (cost < least_cost) {
      least_cost = cost;
      best = Step{row, multiplier};
    }
  }
  return best;
}

}  // namespace foothold::mip
