#pragma once

#include <span>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "model/model_changes.hpp"

namespace foothold::mip {

/// What is left of a program within tighter column bounds: the columns that are not fixed, and the
/// rows that the bounds do not settle. A violated row of fixed columns stays, without entries.
struct Restriction {
  /// It leaves every column.
  explicit Restriction(Index column_count = 0);
  /// Makes `part`, which must be empty, that rest. Its objective is the whole's. Beyond a look at
  /// each bound and side, it reads only the columns that are not fixed at zero.
  Restriction(const lp::LinearProgram& whole, std::span<const double> lower,
              std::span<const double> upper, lp::LinearProgram& part, Budget& budget);

  /// The point of the whole program that has these values in the part's columns.
  [[nodiscard]] std::vector<double> lift(std::span<const double> values) const;
  /// The reverse.
  [[nodiscard]] std::vector<double> project(std::span<const double> point) const;
  /// The row over the part's columns, wider by its rounding error. Columns after the whole's come
  /// after the part's.
  [[nodiscard]] SparseRow reduce_row(SparseView entries, lp::Interval sides) const;

  std::vector<Column> columns;  ///< The whole's, for each of the part's.
  std::vector<Row> rows;
  std::vector<Column> places;        ///< The part's for each of the whole's, or kNone.
  std::vector<double> fixed_values;  ///< Zero in the part's columns.
};

}  // namespace foothold::mip
