#pragma once

#include <cmath>
#include <cstdint>

#include "base/compensated_sum.hpp"
#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::mip {

enum class CutFamily : std::uint8_t {
  gomory,
  rounding,
  cover,
  clique,
  implied_bound,
  zero_half,
  inherited
};

/// entriesᵀx ≤ bound, over the model's columns.
struct Cut {
  SparseVector entries;
  double bound = 0;
  CutFamily family = CutFamily::gomory;
};

/// A cut is worth having if the LP point is at least this far from its hyperplane.
inline constexpr double kMinEfficacy = 1e-5;

/// A coefficient this small beside the terms that it was summed from is rounding noise. It is
/// dropped, and the cut's bound pays for it.
inline constexpr double kCancellation = 1e-12;

/// The error of a coefficient, as a share of the terms that it was summed from.
inline constexpr double kCoefficientError = 4 * kRoundoff;

/// A sum that knows how large its rounding error can be. Right-hand sides take its upper end, so
/// cancellation weakens a cut and never invalidates it.
class GuardedSum {
 public:
  explicit GuardedSum(double first = 0) { add(first); }

  void add(double term) {
    sum_.add(term);
    magnitude_ += std::abs(term);
  }

  [[nodiscard]] double upper() const { return sum_.rounded + sum_.error + kTermError * magnitude_; }

 private:
  // Each term is the result of a few rounded operations.
  static constexpr double kTermError = 2e-15;

  CompensatedSum sum_;
  double magnitude_ = 0;
};

}  // namespace foothold::mip
