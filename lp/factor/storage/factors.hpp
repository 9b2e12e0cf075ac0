#pragma once

#include <vector>

#include "factor/storage/triangle.hpp"

namespace foothold::lp {

/// The factors R·L⁻¹·B = U·D, with rows and columns numbered by slot. D holds the pivots; L, R and
/// U have unit diagonals.
///
/// A factorization fills the slots 0 … m−1. Each update retires one slot and opens the next one,
/// giving it a row of R (the eta) and a column of U (the spike). As no slot is used twice, R is
/// lower triangular like L, and an update only appends. It does not search U for the entries of the
/// retired row and column either: the solves throw away whatever reaches a retired slot.
///
/// A new row of B, with a unit column, opens a slot with an eta and no spike, and retires none. A
/// row whose unit column is basic affects no other, so to remove it, it is left in the factors with
/// a right-hand side of zero, and its results are thrown away.
struct Factors {
  Index dimension = 0;   ///< As factorized.
  Slot slack_end = 0;    ///< Slots before it hold unit columns.
  Slot lower_begin = 0;  ///< Slots before it have no row or column in L.

  std::vector<Slot> slot_of_row;       ///< Where its right-hand side goes in.
  std::vector<Slot> slot_of_position;  ///< After the updates.
  std::vector<Row> row_of_slot;        ///< Also the position of the slot's variable.
  std::vector<double> inverse_pivots;  ///< Zero for a slot without a position.
  std::vector<Word> retired;           ///< A bit set of slots.
  std::vector<Word> rowless;           ///< A bit set: the slots of exchanges and of removed rows.
  Slot rowless_begin = 0;              ///< No earlier slot is in that set.

  Triangle lower_columns;
  Triangle lower_rows;
  Triangle upper_columns;
  Triangle upper_rows;
  Border etas;
  Border spikes;

  [[nodiscard]] Index row_count() const { return size_of(slot_of_row); }
  [[nodiscard]] Slot slot_count() const { return size_of(row_of_slot); }

  /// Opens the next slot.
  void add_pivot(Row row, double pivot) {
    row_of_slot.push_back(row);
    inverse_pivots.push_back(1 / pivot);
  }

  /// Appends the last slot's column, which was written up to `end` and is not yet divided by its
  /// pivot.
  void close_upper_column(PackedEntry* end) {
    const double scale = inverse_pivots.back();
    if (scale != 1) {
      for (PackedEntry& entry : std::span(upper_columns.lists.items.end(), end))
        entry.value *= scale;
    }
    upper_columns.lists.close_list(end);
  }
};

}  // namespace foothold::lp
