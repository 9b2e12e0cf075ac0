#pragma once

#include <span>
#include <vector>

#include "base/columns_view.hpp"
#include "factor/elimination/kernel.hpp"
#include "factor/storage/factors.hpp"
#include "foothold/lp/budget.hpp"
#include "foothold/lp/linear_program.hpp"

namespace foothold::lp {

/// Takes the pivots that need no arithmetic, in time linear in the basis: unit columns, then column
/// singletons, which go to U, then row singletons, which go to L. Neither kind of singleton makes
/// new ones of the other kind.
class SingletonPass {
 public:
  /// Starts `factors` anew. The entries of L are left numbered by row, since their slots are not
  /// known yet. `pivoted` gets the variable of each slot. Returns the work done.
  Work run(ColumnsView columns, std::span<const Variable> basic, Factors& factors,
           std::vector<Variable>& pivoted);

  [[nodiscard]] const Kernel& kernel() const { return kernel_; }
  [[nodiscard]] Row kernel_row(Index row) const { return kernel_rows_[row]; }
  [[nodiscard]] Column kernel_column(Index column) const { return structurals_[column]; }

 private:
  void take_unit_columns(Index column_count, std::span<const Variable> basic, Factors& factors,
                         std::vector<Variable>& pivoted);
  void find_pattern(ColumnsView columns, const Factors& factors);
  void take_column_singletons(ColumnsView columns, Factors& factors,
                              std::vector<Variable>& pivoted);
  void count_rows(const Factors& factors);
  void take_row_singletons(ColumnsView columns, Factors& factors, std::vector<Variable>& pivoted);
  void extract_kernel(ColumnsView columns, const Factors& factors);

  /// The entries of a row in the columns without a pivot. When one is left, `columns` names it.
  struct RowTally {
    Index count = 0;
    Index columns = 0;  ///< The exclusive or of their indices.
  };

  Buffer<Column> structurals_;  // The arrays below number the basic columns of A as here.
  // Entries in rows without a pivot; at most 0 once the column is dealt with.
  Buffer<Index> column_counts_;
  PackedLists<Row> column_pattern_;  // Without the rows of unit columns.
  PackedLists<Index> row_pattern_;
  std::vector<RowTally> tallies_;
  Buffer<Index> queue_;
  Buffer<Row> kernel_rows_;
  Buffer<Index> kernel_index_of_row_;
  Kernel kernel_;
  Work entries_read_ = 0;
};

}  // namespace foothold::lp
