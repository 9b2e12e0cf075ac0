#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/lagrangian.hpp"
#include "factor/storage/renumbering.hpp"
#include "foothold/lp/simplex.hpp"
#include "simplex/tableau/column_store.hpp"

namespace foothold::lp {

/// The term weight·|z − position| of a cost.
struct Kink {
  double position = 0;
  double weight = 0;
};

/// The program as the simplex methods see it: min cᵀz subject to [A I]z = 0, lower ≤ z ≤ upper,
/// over n structural and m logical variables. Variable v stands for scale(v)·z_v in the caller's
/// program. A logical's scale is negative, as it is minus its row's activity.
///
/// It is never perturbed, and it notes what the caller changed since the last solve.
class ScaledProgram {
 public:
  ScaledProgram(const LinearProgram& program, bool scale);

  [[nodiscard]] Index row_count() const { return variable_count() - column_count(); }
  [[nodiscard]] Index column_count() const { return column_count_; }
  [[nodiscard]] Index variable_count() const { return size_of(lower_); }
  [[nodiscard]] ColumnsView columns() const { return store.view(); }
  [[nodiscard]] double scale(Variable v) const { return (*scale_)[v]; }
  [[nodiscard]] double lower(Variable v) const { return lower_[v]; }
  [[nodiscard]] double upper(Variable v) const { return upper_[v]; }
  [[nodiscard]] double cost(Variable v) const { return cost_[v]; }
  [[nodiscard]] double offset() const { return offset_; }
  [[nodiscard]] bool has_crossed_bounds() const { return crossed_count_ > 0; }

  [[nodiscard]] bool has_kinks() const { return kink_count_ > 0; }
  [[nodiscard]] Kink kink(Variable v) const { return v < size_of(kinks_) ? kinks_[v] : Kink{}; }
  /// True if the cost of `v` bends strictly within its bounds.
  [[nodiscard]] bool bends(Variable v) const {
    const Kink term = kink(v);
    return term.weight > 0 && lower_[v] < term.position && term.position < upper_[v];
  }
  /// The slope of the cost of `v` at `value`. Within `tolerance` of a kink either slope is right,
  /// and `present` is kept if it is one of them.
  [[nodiscard]] double slope(Variable v, double value, double present, double tolerance) const;

  /// Without the kinks, and without any cost of a logical.
  [[nodiscard]] ProgramView view() const;
  void set_scaled_bounds(Variable v, double lower, double upper);
  void set_scaled_cost(Variable v, double cost) {
    cost_[v] = cost;
    changes.costs = true;
  }

  // In the caller's units.

  [[nodiscard]] Interval bounds(Variable v) const;
  void set_bounds(Variable v, double lower, double upper);
  void set_cost(Column column, double cost, Kink kink);
  /// Adds a logical, and turns `entries` into those that the caller must add to `store`.
  void add_row(SparseVector& entries, Interval bounds);
  void add_columns(const SparseMatrix& columns, std::span<const double> cost,
                   std::span<const double> lower, std::span<const double> upper);

  /// Leaves `store` to the caller.
  void remove_rows(const Renumbering& rows) { remove_variables(rows, column_count_); }
  void remove_columns(const Renumbering& columns);

  /// Widens the bounds of `v` to hold `value`, whose violation is rounding noise, until
  /// `undo_stretches`, which must come before any other change. `bounds` does not show it.
  void stretch(Variable v, double value);
  void undo_stretches();

  struct Changes {
    std::vector<Variable> bounds;  ///< May repeat a variable.
    bool all_bounds = false;
    bool costs = false;

    [[nodiscard]] bool any() const { return !bounds.empty() || all_bounds || costs; }
  };
  Changes changes;
  ColumnStore store;  ///< A. Its rows change together with those of the copy by rows.

 private:
  struct Stretch {
    Variable variable;
    Interval bounds;
  };

  /// Opens variables with these scales, fixed at zero, in front of variable `at`.
  void open_variables(Variable at, std::span<const double> scales);
  void remove_variables(const Renumbering& numbers, Variable offset);

  std::shared_ptr<std::vector<double>> scale_ = std::make_shared<std::vector<double>>();
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::vector<double> cost_;
  std::vector<Kink> kinks_;  // By column; shorter while the later columns never had one.
  std::vector<Stretch> stretches_;
  double offset_;
  Index column_count_;
  Index crossed_count_ = 0;
  Index kink_count_ = 0;
  bool scaled_;
};

}  // namespace foothold::lp
