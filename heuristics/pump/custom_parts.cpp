#include "pump/custom_parts.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <vector>

#include "options/text.hpp"

namespace foothold::heuristics {
namespace {

double checked_slope(const CustomPump& custom, double distance) {
  const double slope = custom.penalty_slope(distance);
  if (std::isfinite(slope) && (distance > 0 ? slope >= 0 : slope > 0)) return slope;
  throw std::invalid_argument(
      "the pump's penalty_slope must be finite, at least 0, and positive at 0, but at " +
      to_text(distance) + " it is " + to_text(slope));
}

}  // namespace

void CustomRounding::round(std::span<const Column> columns, std::span<double> point,
                           Random& /*random*/, Budget& budget) {
  std::vector<double> original = problem_.restore(point);
  custom_.rounding(original);
  for (Column j = 0; j < size_of(original); ++j) {
    if (std::isfinite(original[j])) continue;
    throw std::invalid_argument("the pump's rounding gave column " + std::to_string(j) +
                                " the value " + to_text(original[j]));
  }
  const std::vector<double> target = problem_.reduce(original);
  const lp::LinearProgram& program = problem_.model().relaxation;
  for (const Column j : columns) {
    point[j] = std::clamp(std::rint(target[j]), program.column_lower[j], program.column_upper[j]);
  }
  budget.spend(size_of_model(problem_.model()));
}

PenaltySlope custom_penalty(const CustomPump& custom) {
  return [&custom, at_zero = checked_slope(custom, 0)](double distance) {
    return checked_slope(custom, distance) / at_zero;
  };
}

}  // namespace foothold::heuristics
