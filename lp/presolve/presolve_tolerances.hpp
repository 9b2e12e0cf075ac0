#pragma once

#include <algorithm>
#include <cmath>

namespace foothold::presolving {

/// Numbers that agree to this relative precision differ only by rounding.
inline constexpr double kRounding = 1e-12;

/// No reduction moves a row by more than this on the grounds of rounding, however large its data.
inline constexpr double kNegligible = 1e-9;

/// A row or bound that cannot be met, but is missed by no more than this, counts as met. It is what
/// the verifier accepts.
inline constexpr double kToleratedViolation = 1e-6;

/// Infeasibility is claimed only if a row is also missed by this share of its largest term.
/// Smaller misses are left in the model for the solver to judge.
inline constexpr double kCertainViolation = 1e-9;

/// An improving ray is claimed only if it gains more than this for a unit step.
inline constexpr double kCertainGain = 1e-6;

/// Bounds and coefficients beyond this are not derived: they would cost the LP more digits than
/// they are worth.
inline constexpr double kLargestDerived = 1e8;

[[nodiscard]] inline bool nearly_equal(double first, double second) {
  return std::abs(first - second) <= kRounding * std::min(std::abs(first), std::abs(second));
}

[[nodiscard]] inline bool nearly_integer(double value) {
  return std::abs(value - std::rint(value)) <=
         std::min(kNegligible, kRounding * std::max(1.0, std::abs(value)));
}

/// The sum, or exactly zero if all that is left of it is rounding.
[[nodiscard]] inline double cancelling_sum(double first, double second) {
  return nearly_equal(first, -second) ? 0.0 : first + second;
}

}  // namespace foothold::presolving
