#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "builder/input_checks.hpp"
#include "builder/naming.hpp"
#include "builder/pending_entries.hpp"
#include "builder/slots.hpp"
#include "foothold/mip/model_builder.hpp"

namespace foothold::mip {

/// A model whose rows and columns are all counted by slot, and what `settle` needs to make it the
/// caller's.
struct ModelBuilder::State {
  explicit State(Model start);

  // These check the caller's input, and change nothing.

  [[nodiscard]] Slot column_slot(Column column) const {
    input::check_index(column, columns.count(), "column");
    return columns[column];
  }
  [[nodiscard]] Slot row_slot(Row row) const {
    input::check_index(row, rows.count(), "row");
    return rows[row];
  }
  /// Both append the entries, by slot, to `sums`.
  template <class Entries>
  void sum_column(const Entries& entries, const NewColumn& column, Column index,
                  SparseMatrix& sums) {
    const auto place = [&] { return input::place_of("column", index, column.name); };
    input::check_cost(column.cost, place);
    input::check_range(column.lower, column.upper, place);
    input::append_summed(
        entries, rows, "row", place, [&](Row row) { return row_name(row); }, positions_, sums);
  }
  template <class Entries>
  void sum_row(const Entries& entries, const NewRow& row, const char* kind, Index index,
               SparseMatrix& sums) {
    const auto place = [&] { return input::place_of(kind, index, row.name); };
    input::check_range(row.lower, row.upper, place);
    input::append_summed(
        entries, columns, "column", place, [&](Column column) { return column_name(column); },
        positions_, sums);
  }

  // These take checked input, and entries by slot.

  void add_column(SparseView entries, const NewColumn& column);
  void add_row(SparseView entries, const NewRow& row);
  void remove_rows(std::span<const Row> sorted);
  void remove_columns(std::span<const Column> sorted);
  void set_column_bounds(Column column, double lower, double upper);
  void set_row_bounds(Row row, double lower, double upper);
  void set_coefficient(Row row, Column column, double value);

  [[nodiscard]] std::string column_name(Column column) {
    return column_naming.name(model.column_names, columns, column);
  }
  [[nodiscard]] std::string row_name(Row row) {
    return row_naming.name(model.row_names, rows, row);
  }

  /// Makes slots equal indices, and `model` complete.
  void settle();

  Model model;
  Slots columns;
  Slots rows;
  Naming column_naming{"column", 'x'};
  Naming row_naming{"row", 'r'};
  PendingEntries pending;
  /// The place in `model.semi_continuous` of each column that still is so.
  std::unordered_map<Slot, Index> semi_continuous;
  bool has_set_coefficients = false;
  bool is_frozen = false;

 private:
  [[nodiscard]] std::int64_t size() const;
  void limit_waste();
  void settle_semi_continuous();
  void renumber_disjunctions();

  std::int64_t settled_size_ = 0;
  std::vector<Index> positions_;  // Of each index in the vector that is being summed, or kNone.
};

}  // namespace foothold::mip
