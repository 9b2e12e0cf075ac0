#pragma once

#include <span>
#include <vector>

#include "base/random.hpp"
#include "foothold/lp/budget.hpp"
#include "foothold/mip/model.hpp"

namespace foothold::heuristics {

/// Lowers the total price of the violated rows without an LP, by the breakout method (Morris 1993).
/// A step draws a violated row, and moves one column to mend it if that lowers the total weight of
/// the violated rows; otherwise the row's weight rises. It ignores disjunctions.
///
/// Returns the best point that it met, once the budget ends or it has long gained nothing. The
/// start must be within the bounds, and integral where it has to be. Rows of infinite price
/// may be violated on the way, but a point with fewer of them is always the better one.
[[nodiscard]] std::vector<double> walk_rows(const mip::Model& model, std::span<const double> prices,
                                            std::span<const double> start, Random& random,
                                            Budget& budget);

/// The same by simulated annealing on the total price. Weights keep every row in play,
/// which finds solutions but settles badly where many rows have to stay violated.
[[nodiscard]] std::vector<double> anneal_rows(const mip::Model& model,
                                              std::span<const double> prices,
                                              std::span<const double> start, Random& random,
                                              Budget& budget);

}  // namespace foothold::heuristics
