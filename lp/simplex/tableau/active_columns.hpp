#pragma once

#include <cstdint>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "simplex/tableau/row_product.hpp"

namespace foothold::lp {

/// A by rows, each partitioned so that the entries of active columns come first. Basic and fixed
/// columns are inactive, so the pivot row never touches them. Entries know their place in both
/// copies, so changing a column's side costs its own length, however long its rows are.
class ActiveColumns {
 public:
  enum class Scope : std::uint8_t { active, all };

  /// `active` has one flag for each column.
  void build(const SparseMatrix& columns, Index row_count, std::vector<std::uint8_t> active);

  [[nodiscard]] bool contains(Column column) const { return active_[column] != 0; }
  [[nodiscard]] const std::vector<std::uint8_t>& flags() const { return active_; }
  /// Moves a column to the other side.
  void toggle(const SparseMatrix& columns, Column column);
  void set_flags(const SparseMatrix& columns, const std::vector<std::uint8_t>& active);

  /// product := yᵀ[A I], over the logicals and the columns in `scope`.
  Work multiply(const WorkVector& y, Scope scope, RowProduct& product) const;

 private:
  std::vector<std::uint8_t> active_;
  std::vector<Index> starts_;       // By row, into the slots.
  std::vector<Index> active_ends_;  // By row.
  std::vector<Column> slot_column_;
  std::vector<double> slot_value_;
  std::vector<Index> slot_entry_;  // The place in the column-wise copy.
  std::vector<Index> entry_slot_;  // Its inverse.
};

}  // namespace foothold::lp
