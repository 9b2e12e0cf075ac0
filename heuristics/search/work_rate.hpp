#pragma once

#include <chrono>

#include "foothold/lp/budget.hpp"

namespace foothold::heuristics {

/// For the few places where time must be set against work. Machines differ from it by half or so.
inline constexpr double kWorkPerSecond = 5e8;

/// The work that the time left is worth; negative once it has run out.
[[nodiscard]] inline double work_until_deadline(const Budget& budget) {
  const std::chrono::duration<double> left = budget.limits().deadline - Budget::Clock::now();
  return left.count() * kWorkPerSecond;
}

[[nodiscard]] inline bool has_time_for(Work work, const Budget& budget) {
  return work_until_deadline(budget) >= static_cast<double>(work);
}

}  // namespace foothold::heuristics
