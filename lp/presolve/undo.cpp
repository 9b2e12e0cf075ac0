// Takes each kind of step back.

#include <algorithm>

#include "presolve/postsolve.hpp"
#include "presolve/presolve_tolerances.hpp"

namespace foothold::presolving {
namespace {

using enum lp::BasisStatus;

bool is_on_bound(lp::BasisStatus status) { return status == at_lower || status == at_upper; }
Side side_of(lp::BasisStatus status) { return status == at_lower ? Side::lower : Side::upper; }

/// An end of the intersection of a column's own bounds with those that a partner imposes.
struct Vertex {
  double value = 0;
  Side side = Side::lower;
  lp::BasisStatus status = between;  ///< `basic` if the partner is the one on its bound.
};

Vertex end_of(Range own, Range imposed, bool integer) {
  for (const Side side : kSides) {
    if (!own.has(side) && !imposed.has(side)) continue;
    if (beyond(side, imposed[side], own[side]) >= 0) return {own[side], side, status_at(side)};
    const double value = integer ? round_inward(side, imposed[side], kNegligible) : imposed[side];
    return {std::clamp(value, own.lower, own.upper), side, basic};
  }
  return {};
}

lp::BasisStatus status_at_zero(Range bounds) {
  if (bounds.is_free()) return between;
  return bounds.lower == 0 ? at_lower : at_upper;
}

/// Invariant: the status of a nonbasic variable fits the sign of its multiplier, also if the
/// variable is fixed, so that the status alone tells which bound is active.
class Undo {
 public:
  Undo(const SparseMatrix& lines, lp::Solution& solution)
      : lines_(lines), solution_(solution), with_duals_(!solution.basis.columns.empty()) {}

  void operator()(const step::FixedColumn& step) {
    if (!with_duals_) return;
    const double reduced_cost = step.cost - lines_[step.entries].dot(solution_.duals);
    solution_.reduced_costs[step.column] = reduced_cost;
    solution_.basis.columns[step.column] =
        step.bounds_equal ? status_by_sign(reduced_cost) : step.status;
  }

  // If the borrowed bound is active, its multiplier goes back to where the bound came from.
  void operator()(const step::BoundFromRow& step) {
    if (!with_duals_ || solution_.basis.columns[step.column] != status_at(step.side)) return;
    const double change = solution_.reduced_costs[step.column] / step.coefficient;
    const Side term_side = times(step.side, step.coefficient);
    make_basic(step.column);
    if (step.partner == kNone) {
      solution_.duals[step.row] = change;
      solution_.basis.rows[step.row] = status_at(term_side);
      return;
    }
    set_equation_dual(step.row, solution_.duals[step.row] + change);
    solution_.reduced_costs[step.partner] = -step.partner_coefficient * change;
    solution_.basis.columns[step.partner] =
        status_at(times(opposite(term_side), step.partner_coefficient));
  }

  // A dual ratio test: the smallest dual that gives every reduced cost the sign of its forced
  // bound.
  void operator()(const step::ForcingRow& step) {
    if (!with_duals_) return;
    double dual = 0;
    Column limiting = kNone;
    for (const auto [column, coefficient] : lines_[step.entries]) {
      const double needed = solution_.reduced_costs[column] / coefficient;
      if (beyond(step.side, needed, dual) >= 0) continue;
      dual = needed;
      limiting = column;
    }
    for (const auto [column, coefficient] : lines_[step.entries]) {
      solution_.reduced_costs[column] -= coefficient * dual;
      solution_.basis.columns[column] = status_at(times(opposite(step.side), coefficient));
    }
    if (limiting == kNone) return;
    make_basic(limiting);
    solution_.duals[step.row] = dual;
    solution_.basis.rows[step.row] = status_at(step.side);
  }

  void operator()(const step::TightRow& step) {
    if (!with_duals_ || solution_.basis.rows[step.row] == basic) return;
    solution_.basis.rows[step.row] = status_at(step.side);
  }

  void operator()(const step::SideFromRow& step) {
    if (!with_duals_ || solution_.basis.rows[step.kept] != status_at(step.side)) return;
    solution_.duals[step.removed] = solution_.duals[step.kept] / step.ratio;
    solution_.basis.rows[step.removed] = status_at(times(step.side, step.ratio));
    solution_.duals[step.kept] = 0;
    solution_.basis.rows[step.kept] = basic;
  }

  void operator()(const step::Substitution& step) {
    const double rest = lines_[step.row_entries].dot(solution_.values);
    const double value = (step.rhs - rest) / step.coefficient;
    // A fractional point of the relaxation must stay on the equation, so only rounding is removed.
    const bool snap = step.integer && std::abs(value - std::rint(value)) <= kToleratedViolation;
    solution_.values[step.column] = snap ? std::rint(value) : value;
    if (!with_duals_) return;
    const double priced = step.cost - lines_[step.column_entries].dot(solution_.duals);
    set_equation_dual(step.row, priced / step.coefficient);
    make_basic(step.column);
  }

  void operator()(const step::MergedColumns& step) {
    double& kept = solution_.values[step.kept];
    double& removed = solution_.values[step.removed];
    const lp::BasisStatus status = with_duals_ ? solution_.basis.columns[step.kept] : basic;
    if (is_on_bound(status)) {
      const Side side = times(side_of(status), step.ratio);
      kept = step.kept_bounds[side_of(status)];
      removed = step.removed_bounds[side];
      solution_.basis.columns[step.removed] = status_at(side);
      solution_.reduced_costs[step.removed] = step.ratio * solution_.reduced_costs[step.kept];
      return;
    }
    if (status == between && kept == 0) {
      removed = 0;
      solution_.basis.columns[step.kept] = status_at_zero(step.kept_bounds);
      solution_.basis.columns[step.removed] = status_at_zero(step.removed_bounds);
      return;
    }
    const Range imposed = (Range{kept, kept} - step.kept_bounds) / step.ratio;
    const Vertex vertex = end_of(step.removed_bounds, imposed, step.integer);
    removed = vertex.value;
    kept -= step.ratio * removed;
    if (!with_duals_) return;
    solution_.basis.columns[step.removed] = vertex.status == basic ? status : vertex.status;
    if (vertex.status != basic) return;
    solution_.basis.columns[step.kept] = status_at(opposite(times(vertex.side, step.ratio)));
  }

  void operator()(const step::RestOfRow& step) {
    activity_ = lines_[step.entries].dot(solution_.values);
  }

  void operator()(const step::Slack& step) {
    const lp::BasisStatus row_status = with_duals_ ? solution_.basis.rows[step.row] : basic;
    const Range imposed = (step.sides - activity_) / step.coefficient;
    Vertex vertex;
    if (is_on_bound(row_status)) {
      const Side side = times(opposite(side_of(row_status)), step.coefficient);
      vertex = {step.bounds[side], side, status_at(side)};
    } else if (step.sides.is_point()) {
      const double value = step.integer ? std::rint(imposed.lower) : imposed.lower;
      vertex = {std::clamp(value, step.bounds.lower, step.bounds.upper), Side::lower, basic};
    } else {
      vertex = end_of(step.bounds, imposed, step.integer);
    }
    solution_.values[step.column] = vertex.value;
    activity_ += step.coefficient * vertex.value;
    if (!with_duals_) return;
    solution_.basis.columns[step.column] = vertex.status;
    solution_.reduced_costs[step.column] = -step.coefficient * solution_.duals[step.row];
    if (step.sides.is_point()) {
      set_equation_dual(step.row, solution_.duals[step.row] + step.cost / step.coefficient);
    } else if (vertex.status == basic) {
      solution_.basis.rows[step.row] = status_at(times(vertex.side, step.coefficient));
    }
  }

  void operator()(const step::RowLeftToColumn& step) {
    const Side direction = times(opposite(step.side), step.coefficient);
    double needed = (step.bound - lines_[step.entries].dot(solution_.values)) / step.coefficient;
    if (step.integer) {
      const double tolerance = kNegligible / std::max(1.0, std::abs(step.coefficient));
      needed = round_inward(opposite(direction), needed, tolerance);
    }
    if (beyond(direction, needed, solution_.values[step.column]) <= 0) return;
    solution_.values[step.column] = needed;
    if (!with_duals_) return;
    if (solution_.basis.columns[step.column] == basic) solution_.basis.rows[blocking_row_] = basic;
    make_basic(step.column);
    solution_.basis.rows[step.row] = status_at(step.side);
    blocking_row_ = step.row;
  }

 private:
  void make_basic(Column column) {
    solution_.basis.columns[column] = basic;
    solution_.reduced_costs[column] = 0;
  }

  void set_equation_dual(Row row, double dual) {
    solution_.duals[row] = dual;
    solution_.basis.rows[row] = status_by_sign(dual);
  }

  const SparseMatrix& lines_;
  lp::Solution& solution_;
  bool with_duals_;
  double activity_ = 0;       // Of the row whose slacks are being put back.
  Row blocking_row_ = kNone;  // The last row that moved the column to which rows were left.
};

}  // namespace

void Postsolve::undo(lp::Solution& solution) const {
  Undo undo_step(lines_, solution);
  for (Index k = size_of(steps_) - 1; k >= 0; --k) std::visit(undo_step, steps_[k]);
}

}  // namespace foothold::presolving
