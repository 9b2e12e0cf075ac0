#pragma once

#include <optional>
#include <span>
#include <vector>

#include "foothold/mip/model.hpp"
#include "presolve/mip_presolve.hpp"
#include "propagation/inequality_system.hpp"
#include "search/once.hpp"
#include "tree/goal.hpp"

namespace foothold::heuristics {

/// The model that the heuristics search, and the way back to the caller's. A point has the same
/// value of `relaxation.objective` in both. It never changes, so threads can share it.
class Problem {
 public:
  /// The caller's model as it is; it must outlive this.
  explicit Problem(const mip::Model& original);
  /// The same, but it keeps the model.
  explicit Problem(mip::Model&& original);
  /// The status must be `reduced`.
  explicit Problem(mip::Presolved presolved);

  /// Its integer columns have integral bounds.
  [[nodiscard]] const mip::Model& model() const { return *model_; }
  [[nodiscard]] bool is_presolved() const { return is_presolved_; }
  /// See `mip::Presolved`.
  [[nodiscard]] bool keeps_choices() const { return !is_presolved_ || presolved_.keeps_choices(); }
  /// The matrix by rows. This and `inequalities` are built on first use.
  [[nodiscard]] const SparseMatrix& rows() const;
  [[nodiscard]] const mip::InequalitySystem& inequalities() const;

  /// What a heuristic should aim at to improve on this objective. It allows for integral costs, and
  /// leaves the tiniest gains to the tree, so no proof may rest on it. Infinite if `objective` is.
  [[nodiscard]] double cutoff_below(double objective) const;

  /// From a point of `model` to one of the caller's.
  [[nodiscard]] std::vector<double> restore(std::span<const double> point) const;
  /// From a point of the caller's to one of `model`. It may lose feasibility.
  [[nodiscard]] std::vector<double> reduce(std::span<const double> point) const;

 private:
  void round_integer_bounds();

  mip::Presolved presolved_;
  const mip::Model* model_;
  bool is_presolved_;
  mip::ObjectiveLattice lattice_;
  mutable Once rows_built_;
  mutable SparseMatrix rows_;
  mutable Once inequalities_built_;
  mutable std::optional<mip::InequalitySystem> inequalities_;
};

/// The number of entries, rows and columns: what a pass over the model costs.
[[nodiscard]] inline Work size_of_model(const mip::Model& model) {
  return Work{model.relaxation.columns.nonzeros()} + model.row_count() + model.column_count();
}

/// Whether two points round to the same value in every integer column.
[[nodiscard]] bool have_same_integers(const mip::Model& model, std::span<const double> first,
                                      std::span<const double> second);

}  // namespace foothold::heuristics
