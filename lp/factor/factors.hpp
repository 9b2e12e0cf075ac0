#pragma once

#include <vector>

#include "factor/bit_scan.hpp"
#include "factor/lists.hpp"

namespace foothold::lp {

/// The rank of a pivot in the order of elimination.
using Slot = Index;

/// The factors R·L⁻¹·B = U, with rows and columns numbered by slot. L and R have unit diagonals.
///
/// A factorization fills the slots 0 … m−1. Each update retires one slot and opens the next one,
/// giving it a row of R (the row eta) and a column of U (the spike). As no slot is used twice, R is
/// lower triangular like L, and an update only appends. Entries of U in a retired row or column
/// stay where they are: the slot's inverse pivot is zero, so whatever reaches it vanishes.
struct Factors {
  Index dimension = 0;
  Slot slack_end = 0;    ///< Slots before it hold unit columns.
  Slot lower_begin = 0;  ///< Slots before it have no row or column in L.

  std::vector<Slot> slot_of_row;       ///< As factorized.
  std::vector<Slot> slot_of_position;  ///< After the updates.
  std::vector<Row> row_of_slot;        ///< Also the position of the slot's variable.
  std::vector<double> inverse_pivots;

  // The entries off the diagonal, each stored both ways. A solve subtracts multiples of them.
  EntryLists lower_columns;
  GrowingLists<PackedEntry> eta_columns;
  EntryLists lower_rows;  ///< Those of L, then those of R.
  EntryLists upper_columns;
  GrowingLists<PackedEntry> upper_rows;

  // Bit sets of the slots whose list is not empty.
  std::vector<Word> has_lower_column;
  std::vector<Word> has_eta_column;
  std::vector<Word> has_lower_row;

  [[nodiscard]] Slot slot_count() const { return size_of(row_of_slot); }

  /// Opens the next slot.
  void add_pivot(Row row, double pivot) {
    row_of_slot.push_back(row);
    inverse_pivots.push_back(1 / pivot);
  }
};

}  // namespace foothold::lp
