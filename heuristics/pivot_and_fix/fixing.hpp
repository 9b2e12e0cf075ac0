#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>
#include <tuple>
#include <vector>

#include "base/random.hpp"
#include "model/tolerances.hpp"
#include "pivot_and_fix/integer_pattern.hpp"

namespace foothold::heuristics {

/// Points that advise on which columns to leave free. An empty span gives no advice.
struct FreeingAdvice {
  std::span<const double> optimum = {};  ///< Of the relaxation.
  std::span<const double> reduced_costs = {};
  std::span<const double> incumbent = {};
};

/// Fixes whole integers of a vertex until only `free_count` integers are free, or none is left to
/// fix. Last to be fixed are those that differ from the incumbent; before them, those that differ
/// from the optimum; before them, those whose reduced costs are small, up to a random factor.
[[nodiscard]] inline SparseVector choose_fixings(const IntegerPattern& pattern, Index free_count,
                                                 const FreeingAdvice& advice, Random& random) {
  // How firmly the advice holds a column at its value.
  const auto firmness = [&](Column j) -> double {
    const auto differs = [&](std::span<const double> point) {
      return !point.empty() && std::abs(point[j] - pattern.value(j)) > mip::kIntegralityTolerance;
    };
    if (differs(advice.incumbent)) return -2;
    if (differs(advice.optimum)) return -1;
    return advice.reduced_costs.empty() ? 0 : random.uniform() * std::abs(advice.reduced_costs[j]);
  };
  std::vector<std::tuple<double, double, Column>> ranked;  // A random number breaks ties.
  ranked.reserve(pattern.integers().size());
  for (const Column j : pattern.integers()) {
    if (pattern.is_fractional(j)) continue;
    const double hold = firmness(j);
    ranked.emplace_back(hold, random.uniform(), j);
  }
  const Index count = std::clamp(size_of(pattern.integers()) - free_count, 0, size_of(ranked));
  std::nth_element(ranked.begin(), ranked.begin() + count, ranked.end(), std::greater{});
  SparseVector fixings;
  for (Index k = 0; k < count; ++k) {
    const Column j = std::get<Column>(ranked[k]);
    fixings.add(j, pattern.value(j));
  }
  return fixings;
}

}  // namespace foothold::heuristics
