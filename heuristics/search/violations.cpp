#include "search/violations.hpp"

#include <algorithm>
#include <cmath>

#include "model/tolerances.hpp"

namespace foothold::heuristics {

std::vector<double> rounded(const mip::Model& model, std::span<const double> point) {
  const lp::LinearProgram& program = model.relaxation;
  std::vector<double> result(point.begin(), point.end());
  for (Column j = 0; j < model.column_count(); ++j) {
    if (model.is_integer(j)) result[j] = std::rint(result[j]);
    result[j] = std::min(std::max(result[j], program.column_lower[j]), program.column_upper[j]);
  }
  return result;
}

std::vector<RowExcess> violations(const mip::Model& model, std::span<const double> point) {
  const std::vector<double> activities = model.relaxation.activities(point);
  std::vector<RowExcess> result;
  for (Row i = 0; i < model.row_count(); ++i) {
    const double below = std::max(0.0, model.relaxation.row_lower[i] - activities[i]);
    const double above = std::max(0.0, activities[i] - model.relaxation.row_upper[i]);
    if (std::max(below, above) > mip::kFeasibilityTolerance) result.push_back({i, below, above});
  }
  return result;
}

}  // namespace foothold::heuristics
