#include "simplex/tableau/true_solution.hpp"

#include <cmath>

namespace foothold::lp {

double true_resting_value(const Tableau& tableau, Variable v) {
  const double lower = tableau.program().lower(v);
  const double upper = tableau.program().upper(v);
  if (tableau.solution().bounds_alteration == Alteration::phase_one) {
    if (std::isinf(upper - lower)) return nearest_bound(0, lower, upper);
    const double reduced_cost = v < tableau.column_count() ? tableau.priced_reduced_cost(v)
                                                           : tableau.solution().reduced_cost[v];
    return reduced_cost < 0 ? upper : lower;
  }
  // Perturbations and shifts only ever widen bounds.
  return within(tableau.solution().value[v], lower, upper);
}

double objective_at(const ScaledProgram& program, std::span<const double> values) {
  double sum = program.offset();
  if (program.has_kinks()) {
    for (Column j = 0; j < program.column_count(); ++j) sum += cost_at(program, j, values[j]);
  } else {
    for (Column j = 0; j < program.column_count(); ++j) sum += program.cost(j) * values[j];
  }
  return sum;
}

std::span<const double> TrueSolution::values(Tableau& tableau) {
  const BasicSolution& z = tableau.solution();
  tableau.store_basic_values();
  if (z.bounds_alteration <= Alteration::nudged || !tableau.is_factorized()) return z.value;

  result_ = z.value;
  correction_.reset(tableau.row_count());
  for (Variable v = 0; v < tableau.variable_count(); ++v) {
    if (z.is_basic(v)) continue;
    result_[v] = true_resting_value(tableau, v);
    if (result_[v] != z.value[v]) tableau.add_column(v, result_[v] - z.value[v], correction_);
  }
  tableau.solve(correction_, BasisFactor::Purpose::aside);
  for (const Row row : correction_.nonzeros()) result_[z.basic[row]] -= correction_[row];
  tableau.count_work(work::kUpdate * tableau.variable_count());
  return result_;
}

std::span<const double> TrueSolution::reduced_costs(Tableau& tableau) {
  const BasicSolution& z = tableau.solution();
  const ScaledProgram& program = tableau.program();
  result_ = z.reduced_cost;
  for (Column column = 0; column < tableau.column_count(); ++column) {
    if (tableau.is_active(column) || z.is_basic(column)) continue;
    result_[column] = tableau.priced_reduced_cost(column);
    tableau.count_work(program.columns()[column].size());
  }
  if (z.costs_alteration != Alteration::none && tableau.is_factorized()) {
    correction_.reset(tableau.row_count());
    for (Variable v = 0; v < tableau.variable_count(); ++v) {
      const double change = program.slope(v, z.value_of(v), z.cost[v], 0) - z.cost[v];
      result_[v] += change;
      if (change != 0 && z.is_basic(v)) correction_.insert(z.position[v], change);
    }
    tableau.solve_transposed(correction_, BasisFactor::Purpose::aside);
    tableau.multiply(correction_, ActiveColumns::Scope::all).subtract_from(result_, 1);
    tableau.count_work(work::kUpdate * tableau.variable_count());
  }
  for (const Variable v : z.basic) {
    if (v != kNone) result_[v] = 0;
  }
  tableau.count_work(tableau.variable_count());
  return result_;
}

}  // namespace foothold::lp
