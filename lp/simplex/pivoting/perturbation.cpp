#include "simplex/pivoting/perturbation.hpp"

#include <algorithm>
#include <cmath>

#include "simplex/tableau/true_solution.hpp"

namespace foothold::lp {
namespace {

// Relative sizes: well above the tolerances, so that they break ties, and small enough that the
// perturbed optimum is a few pivots from the true one.
constexpr double kCostPerturbation = 1e-5;
constexpr double kBoundPerturbation = 1e-4;
// A few penalty costs must not drown the others in noise.
constexpr double kLargestTypicalCost = 100;

}  // namespace

void perturb_costs(Tableau& tableau, Random& random) {
  const BasicSolution& z = tableau.solution();
  const ScaledProgram& program = tableau.program();
  double cost_sum = 0;
  Index cost_count = 0;
  for (Column column = 0; column < tableau.column_count(); ++column) {
    cost_sum += std::abs(z.cost[column]);
    cost_count += static_cast<Index>(z.cost[column] != 0);
  }
  // Without costs every feasible basis is optimal, so the perturbation need not be small.
  const double typical_cost =
      cost_count > 0 ? std::min(cost_sum / cost_count, kLargestTypicalCost) : 1 / kCostPerturbation;
  for (Variable v = 0; v < tableau.variable_count(); ++v) {
    const bool has_lower = std::isfinite(program.lower(v));
    const bool has_upper = std::isfinite(program.upper(v));
    if (z.direction[v] == 0 || (!has_lower && !has_upper)) continue;
    const double way = has_lower && has_upper ? z.direction[v] : (has_lower ? 1 : -1);
    const double size = kCostPerturbation * (typical_cost + std::abs(z.cost[v]));
    tableau.shift_cost(v, way * size * random.uniform(1, 2), Alteration::perturbed);
  }
  tableau.solution().note_costs(Alteration::perturbed);
  tableau.count_work(work::kScatter * tableau.variable_count());
}

void perturb_bounds(Tableau& tableau, Row row, Random& random) {
  BasicSolution& z = tableau.solution();
  const ScaledProgram& program = tableau.program();
  const Variable v = z.basic[row];
  if (z.lower[v] == z.upper[v]) return;
  const auto widened = [&](double bound, double original, double way) {
    const double size = kBoundPerturbation * (1 + std::abs(original));
    if (std::isinf(bound) || std::abs(bound - original) >= size / 2) return bound;
    return bound + way * size * random.uniform(1, 2);
  };
  z.lower[v] = widened(z.lower[v], program.lower(v), -1);
  z.upper[v] = widened(z.upper[v], program.upper(v), 1);
  // In phase 1, a violated bound does not block.
  if (std::isfinite(z.basic_lower[row])) z.basic_lower[row] = z.lower[v];
  if (std::isfinite(z.basic_upper[row])) z.basic_upper[row] = z.upper[v];
}

void restore_bounds(Tableau& tableau) {
  BasicSolution& z = tableau.solution();
  ScaledProgram& program = tableau.program();
  const auto restore = [&](Variable v) {
    if (z.lower[v] == program.lower(v) && z.upper[v] == program.upper(v)) return;
    z.set_bounds(v, program.lower(v), program.upper(v));
    if (!z.is_basic(v)) tableau.rest(v, true_resting_value(tableau, v));
  };
  if (z.bounds_alteration == Alteration::phase_one) tableau.forget_values();
  if (z.bounds_alteration != Alteration::none || program.changes.all_bounds) {
    for (Variable v = 0; v < tableau.variable_count(); ++v) restore(v);
    tableau.count_work(tableau.variable_count());
  } else {
    for (const Variable v : program.changes.bounds) restore(v);
    tableau.count_work(work::kScatter * size_of(program.changes.bounds));
  }
  z.bounds_alteration = Alteration::none;
  program.changes.bounds.clear();
  program.changes.all_bounds = false;
}

void restore_costs(Tableau& tableau, double primal_tolerance) {
  BasicSolution& z = tableau.solution();
  ScaledProgram& program = tableau.program();
  if (z.costs_alteration == Alteration::none && !program.changes.costs && !program.has_kinks()) {
    return;
  }
  if (z.costs_alteration >= Alteration::perturbed) tableau.forget_reduced_costs();
  for (Variable v = 0; v < tableau.variable_count(); ++v) {
    const double cost = program.has_kinks()
                            ? program.slope(v, z.value_of(v), z.cost[v], primal_tolerance)
                            : program.cost(v);
    if (cost != z.cost[v]) tableau.change_cost(v, cost);
    if (z.is_between(v)) tableau.set_freedom_on_kink(v);
  }
  z.costs_alteration = Alteration::none;
  program.changes.costs = false;
  tableau.count_work(tableau.variable_count());
}

}  // namespace foothold::lp
