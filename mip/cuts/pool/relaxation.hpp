#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "foothold/lp/simplex.hpp"
#include "foothold/mip/model.hpp"
#include "knowledge/inequalities.hpp"
#include "model/tolerances.hpp"

namespace foothold::mip {

/// What separators see of the LP: its rows, with the cuts so far, and the bounds, values and
/// integrality of the variables z = (x, Ax). The activity of a row is an integer variable if the
/// row has whole coefficients on integer columns only.
class Relaxation {
 public:
  Relaxation(const Model& model, const SparseMatrix& rows, const Inequalities& cuts);

  /// Takes the column bounds and the point of a round, and notices changes of the cuts.
  void load(std::span<const double> column_lower, std::span<const double> column_upper,
            std::span<const double> point, Budget& budget);

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] Index column_count() const { return column_count_; }
  [[nodiscard]] Index row_count() const { return rows_.size() + cuts_.rows.size(); }
  [[nodiscard]] Index variable_count() const { return column_count() + row_count(); }
  [[nodiscard]] Index model_nonzeros() const { return rows_.nonzeros(); }
  [[nodiscard]] lp::Variable activity_of(Row row) const { return column_count_ + row; }
  [[nodiscard]] SparseView row(Row row) const {
    return row < rows_.size() ? rows_[row] : cuts_.rows[row - rows_.size()];
  }

  [[nodiscard]] std::span<const double> values() const { return values_; }
  [[nodiscard]] double value(lp::Variable variable) const { return values_[variable]; }
  [[nodiscard]] double lower(lp::Variable variable) const { return lower_[variable]; }
  [[nodiscard]] double upper(lp::Variable variable) const { return upper_[variable]; }
  /// How far the variable can move: its range, or without one a distance that suits the model. An
  /// error of its coefficient costs a cut this many times.
  [[nodiscard]] double reach(lp::Variable variable) const { return reach_[variable]; }
  /// The bound at which coefficient·variable is least.
  [[nodiscard]] double minimizer(lp::Variable variable, double coefficient) const {
    return coefficient > 0 ? lower_[variable] : upper_[variable];
  }
  /// The same, or the end of its reach if that bound is missing.
  [[nodiscard]] double likely_minimizer(lp::Variable variable, double coefficient) const {
    const double bound = minimizer(variable, coefficient);
    return std::isfinite(bound) ? bound : value(variable) + std::copysign(reach(variable), bound);
  }
  [[nodiscard]] bool is_nearer_lower(lp::Variable variable) const {
    return value(variable) - lower(variable) <= upper(variable) - value(variable);
  }
  [[nodiscard]] double nearest_bound(lp::Variable variable) const {
    return is_nearer_lower(variable) ? lower(variable) : upper(variable);
  }
  /// From the value to the nearer bound.
  [[nodiscard]] double bound_distance(lp::Variable variable) const {
    return std::min(value(variable) - lower(variable), upper(variable) - value(variable));
  }
  [[nodiscard]] bool is_tight(Row row) const {
    return bound_distance(activity_of(row)) <= kFeasibilityTolerance;
  }

  [[nodiscard]] bool is_fixed(lp::Variable variable) const {
    return lower_[variable] == upper_[variable];
  }
  [[nodiscard]] bool is_integer(lp::Variable variable) const { return integer_[variable] != 0; }
  [[nodiscard]] bool is_binary(Column column) const {
    return is_integer(column) && lower_[column] == 0 && upper_[column] == 1;
  }
  [[nodiscard]] bool is_fractional(lp::Variable variable) const {
    return is_integer(variable) && !is_integral(values_[variable]);
  }
  /// The integer columns whose value is not integral.
  [[nodiscard]] std::span<const Column> fractional_columns() const { return fractional_; }

 private:
  void set_bounds(lp::Variable variable, double lower, double upper);
  void measure_reach();
  [[nodiscard]] bool has_integer_activity(SparseView row) const;

  const Model& model_;
  const SparseMatrix& rows_;
  const Inequalities& cuts_;
  Index column_count_;
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::vector<double> values_;
  std::vector<double> reach_;
  std::vector<std::uint8_t> integer_;
  std::vector<Column> fractional_;
};

}  // namespace foothold::mip
