#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/work_costs.hpp"
#include "foothold/lp/linear_program.hpp"
#include "presolve/activity.hpp"
#include "presolve/dynamic_matrix.hpp"
#include "presolve/presolve_tolerances.hpp"
#include "presolve/range.hpp"
#include "presolve/work_list.hpp"

namespace foothold::presolving {

struct ColumnState {
  Range bounds;  ///< Integral for an integer column. A removed column keeps its last bounds.
  double cost = 0;
  bool integer = false;
  /// Constraints that presolve does not see hold this column. It is never removed, and no argument
  /// may change its value in a feasible point.
  bool pinned = false;
  bool removed = false;
};

/// What is left of a problem, numbered afresh.
struct Remainder {
  lp::LinearProgram program;
  std::vector<Column> columns;
  std::vector<Row> rows;
};

/// The model under presolve, with the indices of the original. Rules read it; only the Reducer
/// edits it. Each edit keeps the activities current and lists the rows and columns that it touches.
class Problem {
 public:
  /// The matrix, sides and offset come from `program`. Fixed columns are left out at once.
  Problem(const lp::LinearProgram& program, std::vector<ColumnState> columns);

  /// The states of a program's columns, all continuous.
  [[nodiscard]] static std::vector<ColumnState> columns_of(const lp::LinearProgram& program);

  [[nodiscard]] Index row_count() const { return size_of(rows_); }
  [[nodiscard]] Index column_count() const { return size_of(columns_); }
  /// The rows and columns that are left, together.
  [[nodiscard]] Index live_count() const { return live_count_; }
  /// A list that holds every column that is left, in increasing order.
  [[nodiscard]] std::span<const Column> loaded_columns() const { return loaded_; }
  [[nodiscard]] const DynamicMatrix& matrix() const { return matrix_; }

  [[nodiscard]] Line row(Row row) const { return matrix_.rows()[row]; }
  [[nodiscard]] Range sides(Row row) const { return rows_[row].sides; }
  [[nodiscard]] bool is_equation(Row row) const { return sides(row).is_point(); }
  [[nodiscard]] bool has_row(Row row) const { return !rows_[row].removed; }

  [[nodiscard]] Line column(Column column) const { return matrix_.columns()[column]; }
  [[nodiscard]] Range bounds(Column column) const { return columns_[column].bounds; }
  [[nodiscard]] double cost(Column column) const { return columns_[column].cost; }
  [[nodiscard]] bool is_integer(Column column) const { return columns_[column].integer; }
  [[nodiscard]] bool is_pinned(Column column) const { return columns_[column].pinned; }
  [[nodiscard]] bool has_column(Column column) const { return !columns_[column].removed; }
  [[nodiscard]] bool is_binary(Column column) const {
    return is_integer(column) && bounds(column).lower == 0 && bounds(column).upper == 1;
  }

  /// The extreme of the row's activity on this side, over the bounds of its columns.
  [[nodiscard]] double reach(Row row, Side side) const { return activity(row, side).total(side); }
  /// The same without the term of one column.
  [[nodiscard]] double reach_without(Row row, Side side, Column column, double coefficient) const {
    return activity(row, side).without(coefficient * bounds(column)[times(side, coefficient)],
                                       side);
  }
  [[nodiscard]] const Activity& activity(Row row, Side side) const {
    return rows_[row].activities[side];
  }
  /// The bound on a column that a row implies with the bounds of its other columns.
  [[nodiscard]] double implied_bound(Row row, Column column, double coefficient, Side side) const {
    const Side row_side = times(side, coefficient);
    const double rest = reach_without(row, opposite(row_side), column, coefficient);
    return (sides(row)[row_side] - rest) / coefficient;
  }

  /// The largest number that has gone into the row's coefficients and sides.
  [[nodiscard]] double magnitude(Row row) const { return rows_[row].magnitude; }
  /// A difference in the row's activity that is only rounding.
  [[nodiscard]] double noise(Row row) const {
    return std::min(kNegligible, kRounding * magnitude(row));
  }

  /// Whether the row's coefficients and sides are whole numbers that no rounding has touched.
  [[nodiscard]] bool is_exact(Row row) const { return rows_[row].is_exact; }
  /// How far rounding may have moved the row's sides.
  [[nodiscard]] double error(Row row) const { return rows_[row].error; }
  /// The same for the distance from a side to the extreme of the activity on `side`.
  [[nodiscard]] double reach_error(Row row, Side side) const {
    return error(row) + (is_exact(row) ? kRoundoff : kNumberError) * activity(row, side).size();
  }
  /// A miss of the row that rounding explains.
  [[nodiscard]] double negligible_miss(Row row) const {
    return std::max(noise(row), kDataResidue) + error(row);
  }
  /// The largest entry of a column, or its cost: by this much it magnifies an error in its value.
  [[nodiscard]] double leverage(Column index) const {
    return std::max(std::abs(cost(index)), largest_of(column(index)));
  }

  [[nodiscard]] Remainder remainder() const;
  /// The work of one such copy.
  [[nodiscard]] Work copy_work() const {
    return work::kUpdate * (matrix_.nonzeros() + row_count()) + work::kEvaluate * size_of(loaded_);
  }

  // Edits.

  void set_bounds(Column column, Range bounds);
  void set_sides(Row row, Range sides);
  void make_integer(Column column);
  /// Subtracts a constant from both sides; `magnitude` is that of the numbers it was made from.
  void shift_sides(Row row, double shift, double magnitude);
  void scale_magnitude(Row row, double factor) {
    rows_[row].magnitude *= factor;
    rows_[row].error *= factor;
  }
  /// The row's sides may be off by this much more. See `kLargestRowError`.
  void add_error(Row row, double error);
  /// Numbers of this size went into the row's sides, which costs nothing if all is whole.
  void note_rounding(Row row, double size);
  void mark_exact(Row row) {
    rows_[row].is_exact = true;
    rows_[row].error = 0;
  }
  void mark_inexact(Row row) { rows_[row].is_exact = false; }
  /// Sets the entry at `position` in the row, which is kNone for a new one. Zero erases it.
  void set_coefficient(Row row, Column column, Index position, double value);
  /// Adds factor·(entriesᵀx − rhs) to the objective.
  void add_to_objective(Line entries, double rhs, double factor);
  /// Moves the column, at this value, into the sides and the offset.
  void fix(Column column, double value);
  void remove_row(Row row);
  void remove_column(Column column);

  [[nodiscard]] WorkList& changed_rows() { return changed_rows_; }
  [[nodiscard]] WorkList& changed_columns() { return changed_columns_; }
  /// The work of the edits since the last call.
  [[nodiscard]] Work take_work();

 private:
  struct RowState {
    Range sides;
    Activities activities;
    double magnitude = 0;
    double error = 0;
    bool is_exact = true;
    bool removed = false;
  };

  /// The invariant, checked slowly: both copies of the matrix agree, and the activities are theirs.
  [[nodiscard]] bool has_current_activities() const;
  void clear_column(Column column);
  void move_sides(Row row, double shift, double magnitude);
  void move_into_sides(Row row, double coefficient, double value);

  std::vector<ColumnState> columns_;
  std::vector<RowState> rows_;
  std::vector<Column> loaded_;
  DynamicMatrix matrix_;
  double offset_;
  Index live_count_;
  WorkList changed_rows_;
  WorkList changed_columns_;
  Work touched_entries_ = 0;
};

}  // namespace foothold::presolving
