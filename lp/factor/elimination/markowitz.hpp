#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "factor/elimination/count_buckets.hpp"
#include "factor/elimination/kernel.hpp"
#include "foothold/lp/budget.hpp"

namespace foothold::lp {

/// Sparse Gaussian elimination. Each pivot has a small merit (rᵢ − 1)(cⱼ − 1), where rᵢ and cⱼ
/// count the entries of its row and column (Markowitz 1957), among the entries that are at least
/// `threshold` times the largest of their column (Suhl and Suhl 1990).
///
/// The active matrix has values by columns and a pattern by rows. Long rows and columns are not
/// searched at every step: a row drops its finished columns only when it is read anyway, and a long
/// column remembers where its entries are.
class Markowitz {
 public:
  void start(const Kernel& kernel, double threshold);
  /// Eliminates one column, or discards a dependent one.
  void step(KernelFactors& factors);

  [[nodiscard]] Index columns_left() const { return columns_left_; }
  [[nodiscard]] Index rows_left() const { return rows_left_; }
  [[nodiscard]] Work entries_left() const { return entries_left_; }
  [[nodiscard]] bool is_active_row(Row row) const { return row_counts_[row] != kNone; }
  [[nodiscard]] bool is_active_column(Column column) const { return states_[column].active; }
  [[nodiscard]] std::span<const PackedEntry> column(Column j) const { return columns_[j]; }

  [[nodiscard]] Work take_work() { return std::exchange(work_, 0); }

 private:
  static constexpr double kUnknown = -1;

  struct ColumnState {
    double largest = kUnknown;
    Index places = 0;  ///< Where its own part of `places_` starts, or 0 if it has none.
    bool active = true;
  };

  struct Candidate {
    Row row = kNone;  ///< kNone with a column: that column is dependent.
    Column column = kNone;
    std::int64_t merit = std::numeric_limits<std::int64_t>::max();
  };

  // markowitz_search.cpp
  Candidate find_pivot();
  void search_column(Column column, Candidate& best);
  bool search_row(Row row, Candidate& best);
  bool is_stable(Row row, Column column);
  double largest_in(Column column);
  std::span<Column> active_columns_of(Row row);

  // markowitz.cpp
  void eliminate(Row row, Column column, KernelFactors& factors);
  void retire_column(Column column);
  double update_column(Column column, Row pivot_row, std::span<const PackedEntry> multipliers);
  Index* locate_entries(Column column, Index changes);
  void remove_from_row(Row row, Column column);

  GrowingLists<PackedEntry> columns_;
  GrowingLists<Column> rows_;      // They may still list finished columns.
  std::vector<Index> row_counts_;  // Exact; kNone for a finished row.
  std::vector<ColumnState> states_;
  CountBuckets column_buckets_;
  CountBuckets row_buckets_;  // A row without a stable entry is left out until it changes.
  // Parts that map a row to its place in a column. A place counts only if the entry there names
  // the row, so nothing is ever cleared. The first part is shared by the short columns.
  std::vector<Index> places_;
  Index places_used_ = 0;
  double threshold_ = 0;
  Index columns_left_ = 0;
  Index rows_left_ = 0;
  Work entries_left_ = 0;
  Work work_ = 0;
};

}  // namespace foothold::lp
