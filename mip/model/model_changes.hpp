#pragma once

#include <vector>

#include "foothold/mip/model.hpp"

namespace foothold::mip {

/// sides.lower ≤ entriesᵀx ≤ sides.upper
struct SparseRow {
  SparseVector entries;
  lp::Interval sides{-kInfinity, kInfinity};
};

/// A MIP given by how it differs from a model. Extra columns are numbered after the model's.
struct ModelChanges {
  struct ExtraColumn {
    double cost = 0;
    double lower = 0;
    double upper = kInfinity;
    ColumnType type = ColumnType::continuous;
    SparseVector entries = {};  ///< In the model's rows.
  };

  /// Bounds within the model's, for all its columns; empty to keep them.
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<ExtraColumn> columns;
  std::vector<SparseRow> rows;  ///< Over the model's columns and the extra ones.
  /// Costs of the model's columns that replace its objective and offset; empty to keep them.
  std::vector<double> cost;

  /// A value outside a column's bounds leaves no solution.
  void fix(const Model& model, SparseView values);
};

/// The model with the changes, and without names.
[[nodiscard]] Model changed_model(const Model& model, const ModelChanges& changes);
/// Appends the extra columns and rows.
void extend(Model& model, const ModelChanges& changes);

/// Minimizes Σ |x_j − t_j| over the entries of `target`, up to a constant. The result has the
/// model's solutions, so if it is infeasible the model is too.
[[nodiscard]] ModelChanges nearest_point(const Model& model, SparseView target);

}  // namespace foothold::mip
