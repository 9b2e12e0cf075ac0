#pragma once

#include <vector>

#include "foothold/lp/budget.hpp"
#include "foothold/mip/model.hpp"
#include "propagation/bound_change.hpp"
#include "tree/tree.hpp"

namespace foothold::mip {

/// A MIP given by how it differs from a model. Extra columns are numbered after the model's.
struct SubMip {
  struct ExtraColumn {
    double cost = 0;
    double lower = 0;
    double upper = kInfinity;
    ColumnType type = ColumnType::continuous;
    SparseVector entries = {};  ///< In the model's rows.
  };
  struct ExtraRow {
    SparseVector entries;  ///< Over the model's columns and the extra ones.
    double lower = -kInfinity;
    double upper = kInfinity;
  };

  std::vector<BoundChange> bounds;  ///< They only tighten.
  std::vector<ExtraColumn> columns;
  std::vector<ExtraRow> rows;
  /// Costs of the model's columns that replace its objective and offset; empty to keep them.
  std::vector<double> cost;
  /// Only solutions of at most this value count, in the sub-MIP's own objective.
  double cutoff = kInfinity;
  TreeOptions options = TreeOptions::quick();  ///< Holds the node and solution limits.
  const Pseudocosts* pseudocosts = nullptr;    ///< Of the model's columns, to start from.
  PointAcceptor acceptor;                      ///< Sees each solution as it is found.

  void fix(Column column, double value) {
    bounds.push_back({column, Side::lower, value});
    bounds.push_back({column, Side::upper, value});
  }
};

struct SubMipResult {
  struct Solution {
    double objective;
    std::vector<double> point;  ///< The model's columns, then the extra ones.
  };

  TreeStatus status = TreeStatus::interrupted;
  std::vector<Solution> solutions;  ///< Each better than the one before.
  double bound = -kInfinity;
  TreeStatistics statistics;
};

/// The sub-MIP as a model without names, for a Tree that runs in slices.
[[nodiscard]] Model build_sub_mip(const Model& model, const SubMip& sub_mip);

/// Builds, presolves and searches the sub-MIP. For a work limit, pass a slice of the budget.
[[nodiscard]] SubMipResult solve_sub_mip(const Model& model, const SubMip& sub_mip, Budget& budget);

}  // namespace foothold::mip
