#pragma once

#include <span>

#include "search/problem.hpp"

namespace foothold::heuristics {

/// The rows that are violated once the point's integer columns are rounded to the nearest value,
/// each with the change of activity that would mend it.
[[nodiscard]] SparseVector shortfalls_of_rounding(const Problem& problem,
                                                  std::span<const double> point, Budget& budget);

}  // namespace foothold::heuristics
