#include "pivot_and_fix/tilted_rows.hpp"

namespace foothold::heuristics {

TiltedRows::TiltedRows(const Problem& problem, double tilt) : problem_(problem), tilt_(tilt) {
  const lp::LinearProgram& program = problem.model().relaxation;
  for (Row row = 0; row < program.row_count(); ++row) {
    const bool has_bound =
        program.row_lower[row] > -kInfinity || program.row_upper[row] < kInfinity;
    if (has_bound && !problem.rows()[row].empty()) rows_.push_back(row);
  }
}

void TiltedRows::draw(Random& random, SparseVector& cost) const {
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

}  // namespace foothold::heuristics
