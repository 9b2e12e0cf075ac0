#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "builder/slots.hpp"

namespace foothold::mip {

/// The entries that a matrix by columns cannot take one at a time: those of new rows, and single
/// coefficients. They wait here until `merge_into`. The owner appends new columns to the matrix
/// itself, and passes it to each call. All indices are slots.
class PendingEntries {
 public:
  explicit PendingEntries(Index row_count = 0) : first_new_row_(row_count) {}

  /// For the newest slot.
  void add_row(SparseView entries) { new_rows_.append(entries); }
  void set(Slot row, Slot column, double value);
  [[nodiscard]] std::int64_t size() const {
    return std::int64_t{new_rows_.nonzeros()} + size_of(set_values_);
  }

  // These include what is pending, and entries in removed slots.

  [[nodiscard]] double coefficient(const SparseMatrix& columns, Slot row, Slot column) const;
  [[nodiscard]] std::vector<Entry> row(const SparseMatrix& columns, Slot row);
  [[nodiscard]] std::vector<Entry> column(const SparseMatrix& columns, Slot column);

  /// Makes the matrix that of the model. Call before the slots close their gaps.
  void merge_into(SparseMatrix& columns, const Slots& row_slots, const Slots& column_slots);

 private:
  /// A matrix that only grows, stored the other way. It catches up when it is read.
  class Transpose {
   public:
    [[nodiscard]] std::span<const Entry> of(const SparseMatrix& vectors, Index index);

   private:
    std::vector<std::vector<Entry>> lists_;
    Index vectors_seen_ = 0;
  };
  using SlotLists = std::unordered_map<Slot, std::vector<Slot>>;

  [[nodiscard]] static std::uint64_t key(Slot row, Slot column) {
    return (static_cast<std::uint64_t>(row) << 32U) | static_cast<std::uint64_t>(column);
  }
  /// Puts the set values of a row or column in place of its stored ones.
  void apply_set_values(std::vector<Entry>& entries, Slot slot, bool is_row) const;

  Slot first_new_row_;
  SparseMatrix new_rows_;
  std::unordered_map<std::uint64_t, double> set_values_;
  SlotLists set_in_row_;
  SlotLists set_in_column_;
  Transpose rows_of_columns_;
  Transpose columns_of_new_rows_;
};

}  // namespace foothold::mip
