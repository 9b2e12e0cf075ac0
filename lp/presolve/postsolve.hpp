#pragma once

#include <span>
#include <utility>
#include <vector>

#include "foothold/lp/linear_program.hpp"
#include "presolve/dynamic_matrix.hpp"
#include "presolve/steps.hpp"

namespace foothold::presolving {

class Problem;

/// The bound on which a fixed variable with this dual or reduced cost rests.
[[nodiscard]] inline lp::BasisStatus status_by_sign(double multiplier) {
  return multiplier < 0 ? lp::BasisStatus::at_upper : lp::BasisStatus::at_lower;
}

[[nodiscard]] inline lp::BasisStatus status_at(Side side) {
  return side == Side::lower ? lp::BasisStatus::at_lower : lp::BasisStatus::at_upper;
}

/// The record of a presolve. Undoing its steps, last first, turns an optimal basic solution of each
/// problem on the way into one of the problem before.
class Postsolve {
 public:
  void record(const step::Step& step) { steps_.push_back(step); }
  /// Stores a line without the entry `left_out`, and returns its name for use in a step.
  Index store(Line line, Index left_out = kNone);
  /// The value that presolve gives the column, or a bound of it, may be off by this much more.
  void add_error(Column column, double error);
  /// Ends the record; these columns and rows are what is left of `problem`.
  void close(const Problem& problem, std::span<const Column> columns, std::span<const Row> rows);

  [[nodiscard]] std::vector<double> restore(std::span<const double> point) const;
  /// Restores values, duals and basis. Steps must have been recorded with duals.
  [[nodiscard]] lp::Solution restore(const lp::Solution& solution) const;
  /// Whether an integer is restored as a slack, whose value continuous columns may decide.
  [[nodiscard]] bool has_integer_slacks() const { return has_integer_slacks_; }
  /// The image of a point of the original, which need not lie within the new bounds.
  [[nodiscard]] std::vector<double> reduce(std::span<const double> point) const;
  /// Takes a point with the original's indices through the steps from `first` on, and returns the
  /// number of steps.
  Index advance(std::span<double> values, Index first) const;
  /// Appends the entries of a row's image to `image`, and returns its sides. See
  /// `mip::Presolved::reduce_row`.
  Range reduce_row(SparseView entries, Range sides, SparseVector& image) const;

 private:
  class RowImage;

  [[nodiscard]] std::vector<double> spread(std::span<const double> point) const;
  /// Takes all steps back on a solution with the original's indices; only values if it has no
  /// basis.
  void undo(lp::Solution& solution) const;

  std::vector<step::Step> steps_;
  SparseMatrix lines_;
  /// By column: a range that holds its value when it is removed, or at the end.
  std::vector<Range> last_bounds_;
  std::vector<double> value_errors_;  // By column, up to the last that has one.
  /// Sorted: each column with each step that expresses it in columns that outlive the step.
  std::vector<std::pair<Column, Index>> rewrites_;
  std::vector<Column> kept_columns_;
  std::vector<Row> kept_rows_;
  Index row_count_ = 0;
  bool has_integer_slacks_ = false;
};

}  // namespace foothold::presolving
