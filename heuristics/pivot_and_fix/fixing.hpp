#pragma once

#include <span>

#include "base/random.hpp"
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
[[nodiscard]] SparseVector choose_fixings(const IntegerPattern& pattern, Index free_count,
                                          const FreeingAdvice& advice, Random& random);

}  // namespace foothold::heuristics
