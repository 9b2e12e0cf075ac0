#pragma once

#include <cmath>
#include <cstdint>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::presolving {

/// An end of an interval, and the direction that leads to it. Rules are written for one side.
enum class Side : std::uint8_t { lower, upper };
inline constexpr Side kSides[] = {Side::lower, Side::upper};

[[nodiscard]] constexpr Side opposite(Side side) {
  return side == Side::lower ? Side::upper : Side::lower;
}
[[nodiscard]] constexpr double sign(Side side) { return side == Side::lower ? -1.0 : 1.0; }
/// Where factor·x goes when x goes to `side`, and the other way round.
[[nodiscard]] constexpr Side times(Side side, double factor) {
  return factor > 0 ? side : opposite(side);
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

  [[nodiscard]] double operator[](Side side) const { return side == Side::lower ? lower : upper; }
  [[nodiscard]] double& operator[](Side side) { return side == Side::lower ? lower : upper; }
  [[nodiscard]] bool has(Side side) const { return std::isfinite((*this)[side]); }
  [[nodiscard]] bool is_point() const { return lower == upper; }
  [[nodiscard]] bool is_free() const { return lower == -kInfinity && upper == kInfinity; }
  [[nodiscard]] double width() const { return upper - lower; }
  [[nodiscard]] Range rounded_inward(double tolerance) const {
    return {round_inward(Side::lower, lower, tolerance),
            round_inward(Side::upper, upper, tolerance)};
  }

  [[nodiscard]] Range operator*(double factor) const {
    return factor > 0 ? Range{lower * factor, upper * factor}
                      : Range{upper * factor, lower * factor};
  }
  [[nodiscard]] Range operator/(double factor) const {
    return factor > 0 ? Range{lower / factor, upper / factor}
                      : Range{upper / factor, lower / factor};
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
