#pragma once

#include <span>

#include "foothold/mip/model.hpp"

namespace foothold::heuristics {

/// The integer columns that have the same whole value in both points, with that value.
[[nodiscard]] SparseVector agreeing_integers(const mip::Model& model, std::span<const double> first,
                                             std::span<const double> second);

}  // namespace foothold::heuristics
