#pragma once

#include <cstdint>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::mip {

enum class Side : std::uint8_t { lower, upper };

/// A new bound for a column.
struct BoundChange {
  Column column = kNone;
  Side side = Side::lower;
  double value = 0;
};

/// A column or its negation: 2j stands for x_j and 2j + 1 for −x_j. An upper bound is then a lower
/// bound of the negation and all coefficients are positive, so propagation has only one case.
using SignedColumn = Index;

[[nodiscard]] constexpr SignedColumn signed_column(Column column, bool negated) {
  return 2 * column + static_cast<Index>(negated);
}
[[nodiscard]] constexpr Column unsigned_column(SignedColumn z) { return z >> 1; }
[[nodiscard]] constexpr SignedColumn opposite(SignedColumn z) { return z ^ 1; }

}  // namespace foothold::mip
