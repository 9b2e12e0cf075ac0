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
double firmness(FreeingAdvice advice, Column column, double value) {
  if (advice.values.empty()) return 0;
  if (std::abs(advice.values[column] - value) > mip::kIntegralityTolerance) return -1;
  return std::abs(advice.reduced_costs[column]);
}

}  // namespace

SparseVector choose_fixings(const IntegerPattern& pattern, Index free_count, FreeingAdvice advice,
                            Random& random) {
  std::vector<std::tuple<double, double, Column>> ranked;
  ranked.reserve(pattern.integers().size());
  for (const Column j : pattern.integers()) {
    if (pattern.is_fractional(j)) continue;
    const double luck = random.uniform();
    ranked.emplace_back(luck * firmness(advice, j, pattern.value(j)), luck, j);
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
