#pragma once

#include <optional>
#include <span>

#include "knowledge/knowledge.hpp"
#include "model/model_changes.hpp"

namespace foothold::heuristics {

/// The bounds of a neighbourhood, within the global bounds that hold under the cutoff. It fixes
/// columns at the centre's rounded values, or as near as the others allow, until at most this share
/// of `order` is free. It propagates each fixing, so that the size which is asked for is the size
/// that is left, and the bounds do not contradict a row. A continuous column that is not fixed
/// keeps its own bounds, which suit presolve better. Nothing if the budget ends or no point is
/// left.
[[nodiscard]] std::optional<mip::ModelChanges> fix_around(const mip::Knowledge& knowledge,
                                                          double cutoff,
                                                          std::span<const Column> order,
                                                          std::span<const double> center,
                                                          double free_share, Budget& budget);

}  // namespace foothold::heuristics
