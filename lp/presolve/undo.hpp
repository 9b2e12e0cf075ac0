#pragma once

#include "foothold/lp/linear_program.hpp"
#include "presolve/steps.hpp"

namespace foothold::presolving {

/// The bound on which a fixed variable with this dual or reduced cost rests.
[[nodiscard]] inline lp::BasisStatus status_by_sign(double multiplier) {
  return multiplier < 0 ? lp::BasisStatus::at_upper : lp::BasisStatus::at_lower;
}

[[nodiscard]] inline lp::BasisStatus status_at(Side side) {
  return side == Side::lower ? lp::BasisStatus::at_lower : lp::BasisStatus::at_upper;
}

/// Takes steps back on a solution that has the original's indices, or only values if it has no
/// basis. Invariant: the status of a nonbasic variable fits the sign of its multiplier, also if the
/// variable is fixed, so that the status alone tells which bound is active.
class Undo {
 public:
  Undo(const SparseMatrix& lines, lp::Solution& solution)
      : lines_(lines), solution_(solution), with_duals_(!solution.basis.columns.empty()) {}

  void operator()(const step::FixedColumn& step);
  void operator()(const step::BoundFromRow& step);
  void operator()(const step::ForcingRow& step);
  void operator()(const step::TightRow& step);
  void operator()(const step::SideFromRow& step);
  void operator()(const step::Substitution& step);
  void operator()(const step::MergedColumns& step);
  void operator()(const step::RestOfRow& step);
  void operator()(const step::Slack& step);
  void operator()(const step::RowLeftToColumn& step);

 private:
  void make_basic(Column column);
  void set_equation_dual(Row row, double dual);

  const SparseMatrix& lines_;
  lp::Solution& solution_;
  bool with_duals_;
  double activity_ = 0;       // Of the row whose slacks are being put back.
  Row blocking_row_ = kNone;  // The last row that moved the column to which rows were left.
};

}  // namespace foothold::presolving
