#pragma once

#include <cmath>

namespace foothold {

/// The most by which one operation on doubles is off, relative to its result.
inline constexpr double kRoundoff = 0x1p-53;

/// What rounding takes from first·second, exactly (Dekker 1971). Halves of 26 bits multiply without
/// error, so no platform needs a fused multiply-add.
[[nodiscard]] inline double product_error(double first, double second) {
  const auto upper_half = [](double value) {
    const double spread = (0x1p27 + 1) * value;
    return spread - (spread - value);
  };
  const double a = upper_half(first);
  const double b = upper_half(second);
  return ((a * b - first * second) + a * (second - b) + (first - a) * b) +
         (first - a) * (second - b);
}

/// A sum that carries the rounding error of each addition along (Knuth's two-sum).
struct CompensatedSum {
  double rounded = 0;  ///< The plain sum.
  double error = 0;    ///< What the additions rounded away; NaN once `rounded` is not finite.

  void add(double term) {
    const double sum = rounded + term;
    const double taken = sum - rounded;
    error += (rounded - (sum - taken)) + (term - taken);
    rounded = sum;
  }
  /// Adds first·second without rounding the product.
  void add_product(double first, double second) {
    add(first * second);
    error += product_error(first, second);
  }
  void add_product(const CompensatedSum& first, double second) {
    add_product(first.rounded, second);
    error += first.error * second;
  }
  /// The same number, with `rounded` as near to it as a double can be.
  [[nodiscard]] CompensatedSum normalized() const {
    CompensatedSum result{rounded};
    result.add(error);
    return result;
  }
  [[nodiscard]] double value() const { return std::isfinite(rounded) ? rounded + error : rounded; }
};

}  // namespace foothold
