#pragma once

#include <optional>
#include <span>
#include <vector>

#include "foothold/mip/model.hpp"
#include "knowledge/clique_table.hpp"
#include "knowledge/goal.hpp"
#include "knowledge/inequalities.hpp"
#include "knowledge/inequality_system.hpp"
#include "knowledge/once.hpp"

namespace foothold::mip {

/// What is known about a model before its search begins. It never changes, so all workers share
/// one. The matrix by rows and what rests on it are built on first use.
class Structure {
 public:
  /// The model must outlive this. Its solutions satisfy `implications`, which have two terms each.
  explicit Structure(const Model& model, Inequalities implications = {});

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] std::span<const Column> integers() const { return integers_; }
  [[nodiscard]] const ObjectiveLattice& lattice() const { return lattice_; }
  [[nodiscard]] const SparseMatrix& rows() const;
  [[nodiscard]] const InequalitySystem& inequalities() const;
  /// What presolve found and no single row says: conflicts of two binaries, and variable bounds.
  [[nodiscard]] const Inequalities& implications() const { return implications_; }
  /// The conflicts among them. The cliques of rows would tell propagation nothing new.
  [[nodiscard]] const CliqueTable& cliques() const { return cliques_; }

  /// What a heuristic should aim at to improve on this objective. It allows for integral costs, and
  /// leaves the tiniest gains to the tree. Infinite if `objective` is.
  [[nodiscard]] double cutoff_below(double objective) const;

 private:
  const Model& model_;
  std::vector<Column> integers_;
  ObjectiveLattice lattice_;
  Inequalities implications_;
  CliqueTable cliques_;
  mutable Once rows_built_;
  mutable SparseMatrix rows_;
  mutable Once inequalities_built_;
  mutable std::optional<InequalitySystem> inequalities_;
};

/// The number of entries, rows and columns: what a pass over the model costs.
[[nodiscard]] inline Work size_of_model(const Model& model) {
  return Work{model.relaxation.columns.nonzeros()} + model.row_count() + model.column_count();
}

}  // namespace foothold::mip
