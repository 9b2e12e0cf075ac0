#include "line_search/shortfall.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/tolerances.hpp"
#include "pump/rounding.hpp"

namespace foothold::heuristics {

SparseVector shortfalls_of_rounding(const Problem& problem, std::span<const double> point,
                                    Budget& budget) {
  const lp::LinearProgram& program = problem.model().relaxation;
  std::vector<double> rounded(point.begin(), point.end());
  for (Column j = 0; j < program.column_count(); ++j) {
    if (problem.model().is_integer(j)) rounded[j] = round_at(point[j], 0.5);
  }
  const std::vector<double> activities = program.activities(rounded);
  SparseVector shortfalls;
  for (Row i = 0; i < program.row_count(); ++i) {
    const double mended =
        std::min(std::max(activities[i], program.row_lower[i]), program.row_upper[i]);
    const double shortfall = mended - activities[i];
    if (std::abs(shortfall) > mip::kFeasibilityTolerance) shortfalls.add(i, shortfall);
  }
  budget.spend(program.columns.nonzeros() +
               3 * (Work{program.row_count()} + program.column_count()));
  return shortfalls;
}

}  // namespace foothold::heuristics
