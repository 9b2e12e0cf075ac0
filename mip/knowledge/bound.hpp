#pragma once

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::mip {

/// A column or its negation: 2j stands for x_j and 2j + 1 for −x_j. An upper bound is then a lower
/// bound of the negation and all coefficients are positive, so propagation has only one case.
using SignedColumn = Index;

[[nodiscard]] constexpr SignedColumn signed_column(Column column, bool negated) {
  return 2 * column + static_cast<Index>(negated);
}
[[nodiscard]] constexpr Column unsigned_column(SignedColumn z) { return z >> 1; }
[[nodiscard]] constexpr bool is_negated(SignedColumn z) { return (z & 1) != 0; }
[[nodiscard]] constexpr SignedColumn opposite(SignedColumn z) { return z ^ 1; }

/// The statement z ≥ value.
struct Bound {
  SignedColumn z = kNone;
  double value = 0;

  [[nodiscard]] Column column() const { return unsigned_column(z); }
  /// For an integer column.
  [[nodiscard]] Bound negation() const { return {opposite(z), 1 - value}; }
  bool operator==(const Bound& other) const = default;
};

[[nodiscard]] constexpr Bound at_least(Column column, double value) {
  return {signed_column(column, false), value};
}
[[nodiscard]] constexpr Bound at_most(Column column, double value) {
  return {signed_column(column, true), -value};
}

}  // namespace foothold::mip
