#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/exact_point.hpp"
#include "search/solution_pool.hpp"

namespace foothold::heuristics {

/// An exact copy of the point, if the completer finds one within a `completion_budget`.
[[nodiscard]] inline std::optional<std::vector<double>> made_exact(mip::PointCompleter& completer,
                                                                   std::span<const double> point,
                                                                   Budget& budget) {
  std::vector<double> exact(point.begin(), point.end());
  Overdraft allowance = completion_budget(budget);
  if (!mip::is_exact(completer.make_exact(exact, allowance))) return std::nullopt;
  return exact;
}

}  // namespace foothold::heuristics
