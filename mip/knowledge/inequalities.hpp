#pragma once

#include <vector>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::mip {

/// rows·x ≤ limits
struct Inequalities {
  SparseMatrix rows;
  std::vector<double> limits;

  [[nodiscard]] Index size() const { return rows.size(); }
  /// For `add_rows`.
  [[nodiscard]] std::vector<double> lower_sides() const { return std::vector(size(), -kInfinity); }
  void add(SparseView entries, double limit) {
    rows.append(entries);
    limits.push_back(limit);
  }
};

}  // namespace foothold::mip
