#include "pivot_and_fix/fixing.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <tuple>
#include <vector>

#include "model/tolerances.hpp"

namespace foothold::heuristics {
namespace {

/// How firmly the advice holds a column at this value.
double firmness(const FreeingAdvice& advice, Column column, double value, Random& random) {
  const auto differs = [&](std::span<const double> point) {
    return !point.empty() && std::abs(point[column] - value) > mip::kIntegralityTolerance;
  };
  if (differs(advice.incumbent)) return -2;
  if (differs(advice.optimum)) return -1;
  if (advice.reduced_costs.empty()) return 0;
  return random.uniform() * std::abs(advice.reduced_costs[column]);
}

}  // namespace

SparseVector choose_fixings(const IntegerPattern& pattern, Index free_count,
                            const FreeingAdvice& advice, Random& random) {
  std::vector<std::tuple<double, double, Column>> ranked;
  ranked.reserve(pattern.integers().size());
  for (const Column j : pattern.integers()) {
    if (pattern.is_fractional(j)) continue;
    const double hold = firmness(advice, j, pattern.value(j), random);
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
