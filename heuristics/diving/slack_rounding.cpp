#include "diving/slack_rounding.hpp"

#include <cmath>

#include "model/tolerances.hpp"

namespace foothold::heuristics {

bool SlackRounding::try_step(Column column, double step, std::span<const double> activities) {
  constexpr double kAllowed = mip::kFeasibilityTolerance / 2;
  for (const auto [row, value] : program_.columns[column]) {
    const double activity = activities[row] + shifts_[row] + value * step;
    if (activity < program_.row_lower[row] - kAllowed) return false;
    if (activity > program_.row_upper[row] + kAllowed) return false;
  }
  for (const auto [row, value] : program_.columns[column]) shifts_[row] += value * step;
  return true;
}

bool SlackRounding::round(const lp::Simplex& simplex, std::span<const Column> fractional,
                          double cutoff, Budget& budget) {
  const std::span<const double> values = simplex.values();
  const std::span<const double> activities = simplex.activities();
  double objective = simplex.objective();
  rounded_.clear();
  for (const Column column : fractional) {
    const double value = values[column];
    const bool is_cheaper_up = program_.cost[column] < 0;
    double target = is_cheaper_up ? std::ceil(value) : std::floor(value);
    budget.spend(10 + 6 * program_.columns[column].size());
    if (!try_step(column, target - value, activities)) {
      target += is_cheaper_up ? -1 : 1;
      if (!try_step(column, target - value, activities)) break;
    }
    objective += program_.cost[column] * (target - value);
    rounded_.push_back(target);
  }
  for (const Column column : fractional.first(rounded_.size())) {
    for (const Entry entry : program_.columns[column]) shifts_[entry.index] = 0;
  }
  if (rounded_.size() < fractional.size() || objective > cutoff) return false;
  point_.assign(values.begin(), values.end());
  for (Index k = 0; k < size_of(fractional); ++k) point_[fractional[k]] = rounded_[k];
  return true;
}

}  // namespace foothold::heuristics
