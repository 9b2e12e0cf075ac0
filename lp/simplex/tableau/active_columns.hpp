#pragma once

#include <cstdint>
#include <vector>

#include "factor/storage/renumbering.hpp"
#include "foothold/lp/budget.hpp"
#include "simplex/tableau/column_store.hpp"
#include "simplex/tableau/row_product.hpp"

namespace foothold::lp {

/// A by rows, each partitioned so that the entries of active columns come first. Basic and fixed
/// columns are inactive, so the pivot row never touches them. Entries know their place in both
/// copies, so changing a column's side costs its own length, however long its rows are.
class ActiveColumns {
 public:
  enum class Scope : std::uint8_t { active, all };

  /// `columns` has no edits, and `active` has one flag for each.
  void build(ColumnsView columns, Index row_count, std::vector<std::uint8_t> active);

  [[nodiscard]] bool contains(Column column) const { return active_[column] != 0; }
  [[nodiscard]] const std::vector<std::uint8_t>& flags() const { return active_; }
  /// Moves a column to the other side.
  void toggle(ColumnsView columns, Column column);
  void set_flags(ColumnsView columns, const std::vector<std::uint8_t>& active);

  /// These change both copies. Removing costs the entries of the rows from the first removed on.
  void add_row(ColumnStore& columns, const SparseVector& entries);
  Work remove_rows(ColumnStore& columns, const Renumbering& rows);

  /// product := yᵀ[A I], over the logicals and the columns in `scope`. It must be zero.
  Work multiply(const WorkVector& y, Scope scope, RowProduct& product) const;

 private:
  void fill(Index slot, Column column, double value, Index place);
  void link(Index slot, Index place) {
    slot_entry_[slot] = place;
    entry_slot_[place] = slot;
  }
  void resize_slots();

  std::vector<std::uint8_t> active_;
  std::vector<Index> starts_;       // By row, into the slots.
  std::vector<Index> active_ends_;  // By row.
  std::vector<Column> slot_column_;
  std::vector<double> slot_value_;
  std::vector<Index> slot_entry_;  // The place in the column-wise copy.
  std::vector<Index> entry_slot_;  // Its inverse.
};

}  // namespace foothold::lp
