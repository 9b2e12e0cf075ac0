#pragma once

#include <cmath>

namespace foothold::mip {

/// How far a row or bound may be violated in an accepted point: the usual value, and MIPLIB's.
inline constexpr double kFeasibilityTolerance = 1e-6;

/// An LP value this close to an integer counts as integral. It is rounded before it is accepted.
inline constexpr double kIntegralityTolerance = 1e-6;

[[nodiscard]] inline bool is_integral(double value) {
  return std::abs(value - std::rint(value)) <= kIntegralityTolerance;
}

}  // namespace foothold::mip
