#pragma once

#include <algorithm>
#include <cmath>

#include "search/solution_pool.hpp"

namespace foothold::heuristics {

/// The fall of an objective, relative to the larger of the two. A first solution counts 1.
[[nodiscard]] inline double relative_gain(double before, double after) {
  if (after >= before) return 0;
  return before == kInfinity ? 1 : (before - after) / std::max(std::abs(before), std::abs(after));
}

/// The root of the share of the gap that a relative gain has closed: many small gains promise more
/// than one large.
[[nodiscard]] inline double reward_for(double gain, const SolutionPool& pool) {
  constexpr double kLeastGap = 1e-3;
  if (gain <= 0) return 0;
  const double size = std::abs(pool.objective());
  const double distance = pool.objective() - pool.bound();
  return std::sqrt(gain / (gain + std::max(distance < size ? distance / size : 1, kLeastGap)));
}

}  // namespace foothold::heuristics
