#include "tree/node/rounder.hpp"

#include <cmath>

#include "base/work_costs.hpp"
#include "model/tolerances.hpp"

namespace foothold::mip {

bool Rounder::try_step(Column column, double step) {
  constexpr double kAllowed = kFeasibilityTolerance / 2;
  const lp::LinearProgram& program = lp_.model().relaxation;
  const std::span<const double> activities = lp_.simplex().activities();
  for (const auto [row, value] : program.columns[column]) {
    const double activity = activities[row] + shifts_[row] + value * step;
    if (activity < program.row_lower[row] - kAllowed) return false;
    if (activity > program.row_upper[row] + kAllowed) return false;
  }
  for (const auto [row, value] : program.columns[column]) shifts_[row] += value * step;
  return true;
}

void Rounder::round(Budget& budget) {
  const std::span<const Fractional> fractional = lp_.fractional();
  // Slacks know nothing of disjunctions.
  if (lp_.model().has_disjunctions() && !fractional.empty()) return;
  const lp::LinearProgram& program = lp_.model().relaxation;
  double objective = lp_.simplex().objective();
  rounded_.clear();
  for (const auto [column, value] : fractional) {
    const bool is_cheaper_up = program.cost[column] < 0;
    double target = is_cheaper_up ? std::ceil(value) : std::floor(value);
    budget.spend(work::kVisit + work::kEvaluate * program.columns[column].size());
    if (!try_step(column, target - value)) {
      target += is_cheaper_up ? -1 : 1;
      if (!try_step(column, target - value)) break;
    }
    objective += program.cost[column] * (target - value);
    rounded_.push_back(target);
  }
  for (const Fractional moved : fractional.first(rounded_.size())) {
    for (const Entry entry : program.columns[moved.column]) shifts_[entry.index] = 0;
  }
  if (rounded_.size() < fractional.size() || objective > lp_.cutoff()) return;

  std::vector<double> point(lp_.simplex().values().begin(), lp_.simplex().values().end());
  for (const Column column : lp_.integers()) point[column] = std::rint(point[column]);
  for (Index k = 0; k < size_of(fractional); ++k) point[fractional[k].column] = rounded_[k];
  sink_(point, budget);
}

}  // namespace foothold::mip
