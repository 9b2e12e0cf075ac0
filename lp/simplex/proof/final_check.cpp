#include "simplex/proof/final_check.hpp"

#include <algorithm>
#include <cmath>

#include "simplex/tableau/tolerances.hpp"

namespace foothold::lp {
namespace {

// A small reduced cost is pursued only if it stands this far above the noise.
constexpr double kClearOfNoise = 1000;

double primal_excess(const Tableau& tableau, double tolerance) {
  const BasicSolution& z = tableau.solution();
  double least = kInfinity;
  for (Row row = 0, count = tableau.row_count(); row < count; ++row) {
    const double violation = z.primal_violation(row);
    if (violation <= kTightestTolerance) continue;
    const double scale = std::abs(tableau.program().scale(z.basic[row]));
    const double size = std::max(1 / scale, std::abs(z.basic_value[row]));
    if (violation <= tolerance * std::min(1.0, size)) continue;
    least = std::min(least, std::isnan(violation) ? tolerance : violation);
  }
  return least;
}

double dual_excess(const Tableau& tableau, double tolerance, bool strict) {
  const BasicSolution& z = tableau.solution();
  const double noise = reduced_cost_noise(tableau);
  double least = kInfinity;
  for (Variable v = 0, count = tableau.variable_count(); v < count; ++v) {
    const double violation = z.dual_violation(v);
    if (violation <= noise) continue;
    const double size = std::max(std::abs(tableau.program().scale(v)), std::abs(z.cost[v]));
    const bool may_gain = strict && violation > kClearOfNoise * noise &&
                          violation * (z.upper[v] - z.lower[v]) > tolerance;
    if (violation <= tolerance * std::min(1.0, size) && !may_gain) continue;
    least = std::min(least, std::isnan(violation) ? tolerance : violation);
  }
  return least;
}

}  // namespace

double reduced_cost_noise(const Tableau& tableau) {
  const BasicSolution& z = tableau.solution();
  // The logicals' reduced costs are the duals.
  double largest = 0;
  for (Variable v = tableau.column_count(); v < tableau.variable_count(); ++v) {
    largest = std::max(largest, std::abs(z.reduced_cost[v]));
  }
  return std::max(kReducedCostNoise * largest, kTightestTolerance / 10);
}

Excess measure_excess(const Tableau& tableau, const SimplexOptions& options, bool strict) {
  const double primal = primal_excess(tableau, options.primal_tolerance);
  if (primal < kInfinity) return {.primal = primal};
  return {.dual = dual_excess(tableau, options.dual_tolerance, strict)};
}

}  // namespace foothold::lp
