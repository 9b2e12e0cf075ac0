#pragma once

#include <vector>

#include "foothold/mip/model.hpp"
#include "presolve/problem.hpp"

namespace foothold::presolving {

/// What is left of a problem as a Model, and the problem's index of each of its columns and rows.
struct Snapshot {
  /// With rows, bounds and integrality only.
  explicit Snapshot(const Problem& problem);

  /// Copies the original's ordered sets, semi-continuous columns and indicators, all of whose
  /// columns are pinned, less those that the new bounds settle. False if the bounds contradict one.
  [[nodiscard]] bool carry_disjunctions(const mip::Model& original);

  mip::Model model;
  std::vector<Column> columns;
  std::vector<Row> rows;
};

}  // namespace foothold::presolving
