#pragma once

#include <cstdint>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "foothold/mip/model.hpp"

namespace foothold::heuristics {

/// Every column at one of its bounds, or nearest to zero if that bound is missing.
enum class TrivialPoint : std::uint8_t { zero, lower, loosest, upper, count };

/// Writes the point, and tells whether it satisfies the rows. It needs only the matrix by columns.
bool try_trivial_point(const mip::Model& model, TrivialPoint kind, std::vector<double>& point,
                       Budget& budget);

}  // namespace foothold::heuristics
