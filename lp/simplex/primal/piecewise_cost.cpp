#include "simplex/primal/piecewise_cost.hpp"

#include <algorithm>
#include <cmath>

#include "simplex/pivoting/perturbation.hpp"

namespace foothold::lp {

void PiecewiseCost::stop(Tableau& tableau) {
  BasicSolution& z = tableau.solution();
  if (z.costs_alteration != Alteration::phase_one) return;
  for (const Variable v : z.basic) {
    if (v != kNone) z.set_bounds(v, z.lower[v], z.upper[v]);
  }
}

void PiecewiseCost::start(Tableau& tableau, double tolerance) {
  for (const Variable v : bent_) bends_[v] = {};
  bent_.clear();
  stop(tableau);
  const BasicSolution& z = tableau.solution();
  infeasible_ = 0;
  for (Row row = 0, count = tableau.row_count(); row < count; ++row) {
    infeasible_ += static_cast<Index>(z.primal_violation(row) > tolerance);
  }
  in_phase_one_ = infeasible_ > 0;
  if (in_phase_one_ || tableau.program().has_kinks()) bends_.resize(tableau.variable_count());
  if (in_phase_one_) {
    start_phase_one(tableau, tolerance);
  } else {
    start_phase_two(tableau, tolerance);
  }
  tableau.count_work(tableau.row_count());
}

void PiecewiseCost::start_phase_one(Tableau& tableau, double tolerance) {
  BasicSolution& z = tableau.solution();
  tableau.forget_reduced_costs();
  std::ranges::fill(z.cost, 0.0);
  z.note_costs(Alteration::phase_one);
  for (Row row = 0; row < tableau.row_count(); ++row) {
    if (z.primal_violation(row) <= tolerance) continue;
    const Variable v = z.basic[row];
    const bool below = z.basic_value[row] < z.lower[v];
    z.cost[v] = below ? -1 : 1;
    bends_[v] = {below ? z.lower[v] : z.upper[v], -z.cost[v]};
    bent_.push_back(v);
    if (below) {
      z.basic_lower[row] = -kInfinity;
    } else {
      z.basic_upper[row] = kInfinity;
    }
  }
  if (!tableau.program().has_kinks()) return;
  for (Column column = 0; column < tableau.column_count(); ++column) {
    if (z.is_between(column)) z.set_freedom(column);
  }
}

void PiecewiseCost::start_phase_two(Tableau& tableau, double tolerance) {
  restore_costs(tableau, tolerance);
  const ScaledProgram& program = tableau.program();
  if (!program.has_kinks()) return;
  const BasicSolution& z = tableau.solution();
  for (Column column = 0; column < tableau.column_count(); ++column) {
    if (!program.bends(column)) continue;
    const auto [position, weight] = program.kink(column);
    bends_[column] = {position, z.cost[column] < program.cost(column) ? 2 * weight : -2 * weight};
    bent_.push_back(column);
  }
}

void PiecewiseCost::cross(Tableau& tableau, Variable v) {
  Bend& bend = bends_[v];
  if (in_phase_one_) {
    BasicSolution& z = tableau.solution();
    tableau.change_cost(v, 0);
    z.set_bounds(v, z.lower[v], z.upper[v]);
    bend = {};
    --infeasible_;
  } else {
    const ScaledProgram& program = tableau.program();
    tableau.change_cost(v, program.cost(v) + std::copysign(program.kink(v).weight, bend.jump));
    bend.jump = -bend.jump;
  }
}

void PiecewiseCost::follow_step(Tableau& tableau, const WorkVector& column, double tolerance) {
  if (!has_bends()) return;
  const BasicSolution& z = tableau.solution();
  // Nearly feasible is feasible, but nearly on a kink is no reason to change sides.
  const double beyond = in_phase_one_ ? -tolerance : tolerance;
  for (const Row row : column.nonzeros()) {
    const auto [position, jump] = bends_[z.basic[row]];
    if (jump == 0) continue;
    const double past = jump > 0 ? z.basic_value[row] - position : position - z.basic_value[row];
    if (past >= beyond) cross(tableau, z.basic[row]);
  }
  tableau.count_work(work::kUpdate * column.count);
}

void PiecewiseCost::follow_rest(Tableau& tableau, Variable v) {
  if (!has_bends() || bends_[v].jump == 0) return;
  const Bend& bend = bends_[v];
  if (in_phase_one_ || (tableau.solution().value[v] - bend.position) * bend.jump > 0) {
    cross(tableau, v);
  } else {
    tableau.set_freedom_on_kink(v);
  }
}

}  // namespace foothold::lp
