#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::presolving {

/// An end of an interval, and the direction that leads to it. Rules are written for one side.
enum class Side : std::uint8_t { lower, upper };
inline constexpr Side kSides[] = {Side::lower, Side::upper};

// Sides follow the signs of coefficients, which no branch predictor can learn: hence arithmetic.
[[nodiscard]] constexpr Side opposite(Side side) {
  return static_cast<Side>(static_cast<unsigned>(side) ^ 1U);
}
[[nodiscard]] constexpr double sign(Side side) { return 2 * static_cast<int>(side) - 1; }
/// Where factor·x goes when x goes to `side`, and the other way round.
[[nodiscard]] constexpr Side times(Side side, double factor) {
  return static_cast<Side>(static_cast<unsigned>(side) ^ static_cast<unsigned>(factor < 0));
}
/// How far `value` lies beyond `bound`, a bound on this side; negative if within.
[[nodiscard]] constexpr double beyond(Side side, double value, double bound) {
  return sign(side) * (value - bound);
}

/// The last integer before `value`, a bound on this side, or one at most `tolerance` beyond it.
[[nodiscard]] inline double round_inward(Side side, double value, double tolerance) {
  return side == Side::lower ? std::ceil(value - tolerance) + 0.0 : std::floor(value + tolerance);
}

struct Range {
  double lower = -kInfinity;
  double upper = kInfinity;

  static constexpr double Range::*kEnds[] = {&Range::lower, &Range::upper};

  [[nodiscard]] static Range between(double first, double second) {
    return {std::min(first, second), std::max(first, second)};
  }

  [[nodiscard]] double operator[](Side side) const { return this->*kEnds[static_cast<int>(side)]; }
  [[nodiscard]] double& operator[](Side side) { return this->*kEnds[static_cast<int>(side)]; }
  [[nodiscard]] bool has(Side side) const { return std::isfinite((*this)[side]); }
  [[nodiscard]] bool is_point() const { return lower == upper; }
  [[nodiscard]] bool is_free() const { return lower == -kInfinity && upper == kInfinity; }
  [[nodiscard]] double width() const { return upper - lower; }
  [[nodiscard]] Range rounded_inward(double tolerance) const {
    return {round_inward(Side::lower, lower, tolerance),
            round_inward(Side::upper, upper, tolerance)};
  }

  [[nodiscard]] Range operator*(double factor) const {
    return between(lower * factor, upper * factor);
  }
  [[nodiscard]] Range operator/(double factor) const {
    return between(lower / factor, upper / factor);
  }
  [[nodiscard]] Range operator+(Range other) const {
    return {lower + other.lower, upper + other.upper};
  }
  [[nodiscard]] Range operator-(Range other) const {
    return {lower - other.upper, upper - other.lower};
  }
  [[nodiscard]] Range operator-(double shift) const { return {lower - shift, upper - shift}; }
};

}  // namespace foothold::presolving
