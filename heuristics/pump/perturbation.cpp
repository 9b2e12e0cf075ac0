#include "pump/perturbation.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "model/tolerances.hpp"

namespace foothold::heuristics {
namespace {

/// Moves the target one step up or down, or the other way if a bound is in the way.
void move(const lp::LinearProgram& program, Column j, bool up, std::span<double> point,
          std::span<double> target) {
  const bool can_rise = target[j] < program.column_upper[j];
  const bool can_fall = target[j] > program.column_lower[j];
  if (!can_rise && !can_fall) return;
  const double step = can_rise && (up || !can_fall) ? 1 : -1;
  target[j] += step;
  point[j] += step / 2;
}

}  // namespace

void FlipFarthest::shake(std::span<const Column> columns, std::span<double> point,
                         std::span<double> target, Random& random) {
  candidates_.clear();
  for (const Column j : columns) {
    const double distance = std::abs(point[j] - target[j]);
    if (distance > mip::kIntegralityTolerance) candidates_.emplace_back(distance, j);
  }
  const Index wanted = random.between(mean_count_ - mean_count_ / 2, mean_count_ + mean_count_ / 2);
  const Index count = std::min(wanted, size_of(candidates_));
  std::partial_sort(candidates_.begin(), candidates_.begin() + count, candidates_.end(),
                    std::greater<>());
  for (Index k = 0; k < count; ++k) {
    const Column j = candidates_[k].second;
    move(program_, j, point[j] > target[j], point, target);
  }
}

void RandomRestart::shake(std::span<const Column> columns, std::span<double> point,
                          std::span<double> target, Random& random) {
  for (const Column j : columns) {
    const double distance = std::abs(point[j] - target[j]);
    if (distance + std::max(random.uniform(noise_ - 1, noise_), 0.0) <= 0.5) continue;
    const bool on_target = distance <= mip::kIntegralityTolerance;
    move(program_, j, on_target ? random.chance(0.5) : point[j] > target[j], point, target);
  }
}

}  // namespace foothold::heuristics
