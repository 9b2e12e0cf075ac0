#pragma once

#include <vector>

#include "base/random.hpp"
#include "search/problem.hpp"

namespace foothold::heuristics {

/// Random objectives c_j = ±a_ij·(1 + u_j), for a random row i and u_j uniform in [−tilt, tilt].
/// Minimizing c pushes towards the row's bound: upwards for ≤, downwards for ≥ and =, and either
/// way for a range.
class TiltedRows {
 public:
  /// The problem must outlive this.
  TiltedRows(const Problem& problem, double tilt) : problem_(problem), tilt_(tilt) {
    const lp::LinearProgram& program = problem.model().relaxation;
    for (Row row = 0; row < program.row_count(); ++row) {
      const bool has_bound =
          program.row_lower[row] > -kInfinity || program.row_upper[row] < kInfinity;
      if (has_bound && !problem.rows()[row].empty()) rows_.push_back(row);
    }
  }

  /// True if no row has both an entry and a bound.
  [[nodiscard]] bool empty() const { return rows_.empty(); }

  void draw(Random& random, SparseVector& cost) const {
    const Row row = rows_[random.below(size_of(rows_))];
    const double lower = problem_.model().relaxation.row_lower[row];
    const double upper = problem_.model().relaxation.row_upper[row];
    const bool is_range = -kInfinity < lower && lower < upper && upper < kInfinity;
    const bool maximize = is_range ? random.chance(0.5) : lower == -kInfinity;
    cost.clear();
    for (const auto [j, value] : problem_.rows()[row]) {
      cost.add(j, (maximize ? -value : value) * (1 + random.uniform(-tilt_, tilt_)));
    }
  }

 private:
  const Problem& problem_;
  double tilt_;
  std::vector<Row> rows_;
};

}  // namespace foothold::heuristics
