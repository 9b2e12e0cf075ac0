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
  TiltedRows(const Problem& problem, double tilt);

  /// True if no row has both an entry and a bound.
  [[nodiscard]] bool empty() const { return rows_.empty(); }
  void draw(Random& random, SparseVector& cost) const;

 private:
  const Problem& problem_;
  double tilt_;
  std::vector<Row> rows_;
};

}  // namespace foothold::heuristics
