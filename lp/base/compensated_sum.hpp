#pragma once

#include <cmath>

namespace foothold {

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
  [[nodiscard]] double value() const { return std::isfinite(rounded) ? rounded + error : rounded; }
};

}  // namespace foothold
