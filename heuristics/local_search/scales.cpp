#include "local_search/scales.hpp"

#include <algorithm>
#include <cmath>

namespace foothold::heuristics {
namespace {

// Scales stay within this factor of 1, so that their inverses fit a float with room to spare.
constexpr double kWidestScale = 1e12;

double tamed(double scale) {
  return scale > 0 ? std::clamp(scale, 1 / kWidestScale, kWidestScale) : 1;
}

/// The typical step of each column: 1 for an integer. For a continuous one it is the least of its
/// range and of the steps that match, in one of its rows, the side or the largest integer entry.
std::vector<double> typical_steps(const mip::Structure& problem) {
  const mip::Model& model = problem.model();
  const lp::LinearProgram& program = model.relaxation;
  std::vector<double> steps(model.column_count(), 1);
  if (std::ranges::count(model.column_types, mip::ColumnType::continuous) == 0) return steps;

  std::vector<double> sizes(model.row_count(), 0);
  for (Row i = 0; i < model.row_count(); ++i) {
    for (const double side : {program.row_lower[i], program.row_upper[i]}) {
      if (std::isfinite(side)) sizes[i] = std::max(sizes[i], std::abs(side));
    }
    for (const auto [j, entry] : problem.rows()[i]) {
      if (model.is_integer(j)) sizes[i] = std::max(sizes[i], std::abs(entry));
    }
  }
  for (Column j = 0; j < model.column_count(); ++j) {
    if (model.is_integer(j)) continue;
    double step = program.column_upper[j] - program.column_lower[j];
    for (const auto [i, entry] : program.columns[j]) {
      if (sizes[i] > 0 && entry != 0) step = std::min(step, sizes[i] / std::abs(entry));
    }
    if (std::isfinite(step)) steps[j] = step;
  }
  return steps;
}

}  // namespace

Scales::Scales(const mip::Structure& problem) : rows(problem.model().row_count()) {
  const std::vector<double> steps = typical_steps(problem);
  for (Row i = 0; i < size_of(rows); ++i) {
    const SparseView row = problem.rows()[i];
    double sum = 0;
    for (const auto [j, entry] : row) sum += std::abs(entry) * steps[j];
    rows[i] = tamed(sum / std::max(1, row.size()));
  }

  // A geometric mean, since a few costs are often penalties far above the rest.
  const std::vector<double>& cost = problem.model().relaxation.cost;
  double exponents = 0;
  Index count = 0;
  for (Column j = 0; j < size_of(cost); ++j) {
    if (cost[j] == 0 || steps[j] <= 0) continue;
    exponents += std::ilogb(tamed(std::abs(cost[j]) * steps[j]));
    ++count;
  }
  objective = std::ldexp(1.0, static_cast<int>(std::lround(exponents / std::max(1, count))));
}

}  // namespace foothold::heuristics
