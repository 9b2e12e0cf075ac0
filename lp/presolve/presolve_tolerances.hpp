#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "presolve/range.hpp"

namespace foothold::presolving {

/// Numbers that agree to this relative precision differ only by rounding.
inline constexpr double kRounding = 1e-12;
/// The same where taking two numbers for equal changes the model.
inline constexpr double kSameNumber = 1e-13;
/// The error of a number that is not whole, relative to its size: that of the data and of a few
/// operations on them.
inline constexpr double kNumberError = 1e-15;
/// A row's sides may be off by this much, which the search's tolerances cover. Beyond it they are
/// moved apart by their error, so that no exact point is lost.
inline constexpr double kLargestRowError = 1e-8;
/// What a user's own arithmetic leaves of a zero. A right-hand side this small demands nothing.
inline constexpr double kDataResidue = 1e-11;

/// No reduction moves a row by more than this on the grounds of rounding, however large its data.
inline constexpr double kNegligible = 1e-9;

/// What the verifier accepts. A row that is missed by less, but by more than rounding, is neither
/// dropped nor called infeasible: it stays in the model, and the solution pool judges it.
inline constexpr double kToleratedViolation = 1e-6;

/// Infeasibility is claimed only if a row is also missed by this share of its largest term.
/// Smaller misses are left in the model for the solver to judge.
inline constexpr double kCertainViolation = 1e-9;

/// An improving ray is claimed only if it gains more than this for a unit step.
inline constexpr double kCertainGain = 1e-6;

/// Bounds and coefficients beyond this are not derived: they would cost the LP more digits than
/// they are worth.
inline constexpr double kLargestDerived = 1e8;

/// The size of the further bound, unless that is so far that it stands for none.
[[nodiscard]] inline double likely_size(Range bounds) {
  double size = 1;
  for (const Side side : kSides) {
    if (bounds.is_point() || std::abs(bounds[side]) < kLargestDerived) {
      size = std::max(size, std::abs(bounds[side]));
    }
  }
  return size;
}

/// Sums and products of such numbers are exact while they stay such numbers.
[[nodiscard]] inline bool is_whole(double value) {
  return std::abs(value) < 0x1p53 && value == static_cast<double>(static_cast<std::int64_t>(value));
}

[[nodiscard]] inline bool nearly_equal(double first, double second) {
  if (first == second) return true;
  return std::abs(first - second) < kSameNumber * std::min(std::abs(first), std::abs(second)) &&
         !(is_whole(first) && is_whole(second));
}

[[nodiscard]] inline bool nearly_integer(double value) {
  return std::abs(value - std::rint(value)) <=
         std::min(kNegligible, kRounding * std::max(1.0, std::abs(value)));
}

[[nodiscard]] inline bool is_multiple(double value, double unit) {
  if (is_whole(value) && is_whole(unit)) {
    return static_cast<std::int64_t>(value) % static_cast<std::int64_t>(unit) == 0;
  }
  return nearly_integer(value / unit);
}

/// The sum, or exactly zero if all that is left of it is rounding.
[[nodiscard]] inline double cancelling_sum(double first, double second) {
  return nearly_equal(first, -second) ? 0.0 : first + second;
}

}  // namespace foothold::presolving
