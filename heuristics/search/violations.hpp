#pragma once

#include <span>
#include <vector>

#include "foothold/mip/model.hpp"

namespace foothold::heuristics {

/// How far a row's activity is, or may be, below its lower bound and above its upper bound.
struct RowExcess {
  Row row = kNone;
  double below = 0;
  double above = 0;
};

/// The point within the bounds, with integers integral. Their bounds must be integral.
[[nodiscard]] std::vector<double> rounded(const mip::Model& model, std::span<const double> point);

/// The rows that the point violates beyond the tolerance, in order.
[[nodiscard]] std::vector<RowExcess> violations(const mip::Model& model,
                                                std::span<const double> point);

}  // namespace foothold::heuristics
