#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "presolve/lp_presolve.hpp"
#include "presolve/postsolve.hpp"
#include "presolve/problem.hpp"

namespace foothold::presolving {

/// What a presolve must preserve.
enum class Keeps : std::uint8_t {
  duals,           ///< An optimum, with its duals and basis.
  an_optimum,      ///< Its values only.
  every_solution,  ///< Feasible points correspond one to one, by an affine map.
};

/// The reductions that a rule can state. Each is applied at once, so that the rule sees its effect,
/// and recorded for postsolve. A Line that the rule holds does not survive one.
class Reducer {
 public:
  Reducer(Problem& problem, Postsolve& postsolve, Keeps keeps, Budget& budget)
      : problem_(problem), postsolve_(postsolve), budget_(budget), keeps_(keeps) {}

  [[nodiscard]] PresolveStatus status() const { return status_; }
  [[nodiscard]] std::int64_t reductions() const { return reductions_; }
  [[nodiscard]] bool keeps_duals() const { return keeps_ == Keeps::duals; }
  [[nodiscard]] bool keeps_every_solution() const { return keeps_ == Keeps::every_solution; }
  [[nodiscard]] Budget& budget() { return budget_; }
  /// Charges a rule's own work, and that of its reductions. False if the rule must stop.
  [[nodiscard]] bool proceed(Work work) {
    budget_.spend(work + problem_.take_work());
    return status_ == PresolveStatus::reduced && budget_.remains();
  }

  // Conclusions.

  void report_infeasible() { conclude(PresolveStatus::infeasible); }
  /// The row is missed by at least `excess`. Reports infeasibility if that is beyond doubt, and
  /// returns true if rounding explains it.
  bool tolerates(Row row, double excess);
  /// The objective falls by `gain` for each unit along a ray. Reported if beyond doubt.
  void report_ray(double gain);

  /// A bound that is about to be set may be off by `error`. False if the column would magnify that
  /// too much; otherwise its rows take the error on.
  bool admits_bound_error(Column column, double error);
  /// A rule has rewritten the row's sides with numbers of this size.
  void note_rounding(Row row, double size) { problem_.note_rounding(row, size); }

  // Rows.

  /// The other rows and the bounds imply the row, or this side of it.
  void drop_row(Row row);
  void drop_side(Row row, Side side);
  /// The row has one entry, and becomes these bounds of its column.
  void replace_by_bounds(Row row, Range bounds);
  /// The row holds on this side only if all its columns are at a bound.
  void force_row(Row row, Side side);
  /// Some optimum has the row on this side, and the dual constraints imply the sign of its dual.
  void make_equation(Row row, Side side);
  /// `removed` = ratio·kept, and together they mean that `kept` lies within `sides`.
  void merge_rows(Row kept, Row removed, double ratio, Range sides);

  // Columns.

  /// Some optimum has the column on this bound, with a reduced cost of the right sign. If it has no
  /// such bound it must be without cost and entries, and rests on the other one or at zero.
  void fix_at(Column column, Side side);
  /// The rows imply this bound, and a later reduction relies on its multiplier being zero.
  void release_bound(Column column, Side side);
  /// The column has no cost, and nothing stops it from moving in this direction: its rows go.
  void leave_rows_to(Column column, Side direction);
  /// `removed` = ratio·kept, in the objective too.
  void merge_columns(Column kept, Column removed, double ratio);
  /// These columns have their only entry in the row. Only the first may have a cost, and only if
  /// the row is an equation.
  void absorb_slacks(Row row, std::span<const Column> slacks);
  /// Solves an equation for a column whose bounds and integrality are implied.
  void substitute(Row row, Column column);
  /// The same for an equation of two entries, after the partner's bounds are cut to `bounds`.
  void substitute_doubleton(Row row, Column column, Range bounds);

  // Reductions that do not keep duals.

  /// Bounds that are no tighter are ignored. The bound of an integer column must be integral.
  void tighten_bound(Column column, Side side, double bound);
  void fix(Column column, double value);
  void make_integer(Column column);
  /// These three rewrite a row; the feasible points must be the same once the rule is done with it.
  void set_sides(Row row, Range sides);
  void set_coefficient(Row row, Column column, double value);
  /// Multiplies a row, rounds its coefficients to the integers that they stand for, and gives it
  /// these whole sides.
  void scale_to_integers(Row row, double factor, Range sides);
  /// Replaces `column` by slope·partner + constant, which holds in every feasible point and implies
  /// the column's bounds and integrality.
  void replace_column(Column column, Column partner, double slope, double constant);

 private:
  void conclude(PresolveStatus status);
  void record_dual_step(const step::Step& step);
  void borrow_bounds(step::BoundFromRow source, Range bounds);
  void eliminate(Row row, Column column, double coefficient, double rhs);
  void add_pivot_entries(Row target, double factor, Work lookup_work);

  Problem& problem_;
  Postsolve& postsolve_;
  Budget& budget_;
  Keeps keeps_;
  PresolveStatus status_ = PresolveStatus::reduced;
  std::int64_t reductions_ = 0;

  std::vector<Nonzero> pivot_entries_;  // The equation in use, without the column solved for.
  std::vector<Nonzero> targets_;
  std::vector<double> pending_;  // By column; all zero between reductions.
};

}  // namespace foothold::presolving
