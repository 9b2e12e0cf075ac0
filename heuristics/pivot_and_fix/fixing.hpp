#pragma once

#include <span>

#include "base/random.hpp"
#include "pivot_and_fix/integer_pattern.hpp"

namespace foothold::heuristics {

/// The relaxation's optimum, as advice on which columns to leave free. Empty spans give none.
struct FreeingAdvice {
  std::span<const double> values;
  std::span<const double> reduced_costs;
};

/// Fixes whole integers of a vertex until only `free_count` integers are free, or none is left to
/// fix. Last to be fixed are those that differ from the advice; before them, those whose reduced
/// costs are small, up to a random factor.
[[nodiscard]] SparseVector choose_fixings(const IntegerPattern& pattern, Index free_count,
                                          FreeingAdvice advice, Random& random);

}  // namespace foothold::heuristics
