// The methods of Simplex that read the tableau and the ranges of a basis.

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>

#include "base/program_checks.hpp"
#include "simplex/engine.hpp"

namespace foothold::lp {
namespace {

Tableau& tableau_for(SimplexEngine& engine, Variable v) {
  checked(v, engine.tableau().variable_count(), "variable");
  return engine.tableau_to_read();
}

const WorkVector& inverse_row_of(Tableau& tableau, Variable v) {
  const Row row = tableau.solution().position[v];
  if (row != kNone) return tableau.solve_row(row, Tableau::Purpose::aside);
  throw std::invalid_argument("variable " + std::to_string(v) + " is not basic");
}

const WorkVector& column_of(Tableau& tableau, Variable v) {
  if (!tableau.solution().is_basic(v)) return tableau.solve_column(v, Tableau::Purpose::aside);
  throw std::invalid_argument("variable " + std::to_string(v) + " is basic");
}

/// Narrows `range` to the t for which slack + t·rate ≥ 0.
void keep_nonnegative(Interval& range, double slack, double rate) {
  if (std::abs(rate) < kLeastPivot) return;
  const double limit = -std::max(0.0, slack) / rate;
  if (rate > 0) {
    range.lower = std::max(range.lower, limit);
  } else {
    range.upper = std::min(range.upper, limit);
  }
}

}  // namespace

void Simplex::tableau_row(Variable basic, SparseVector& row) {
  Tableau& tableau = tableau_for(*engine_, basic);
  const ScaledProgram& program = tableau.program();
  RowProduct& product = tableau.multiply(inverse_row_of(tableau, basic), ActiveColumns::Scope::all);
  row.clear();
  for (const Variable v : product.nonzeros()) {
    if (tableau.solution().is_basic(v) || std::abs(product[v]) <= kDropTolerance) continue;
    row.add(v, product[v] * program.scale(basic) / program.scale(v));
  }
}

void Simplex::tableau_column(Variable nonbasic, SparseVector& column) {
  Tableau& tableau = tableau_for(*engine_, nonbasic);
  const ScaledProgram& program = tableau.program();
  const WorkVector& solved = column_of(tableau, nonbasic);
  column.clear();
  for (const Row row : solved.nonzeros()) {
    const Variable basic = tableau.solution().basic[row];
    column.add(basic, solved[row] * program.scale(basic) / program.scale(nonbasic));
  }
}

void Simplex::tableau_multipliers(Variable basic, SparseVector& multipliers) {
  Tableau& tableau = tableau_for(*engine_, basic);
  const ScaledProgram& program = tableau.program();
  const WorkVector& y = inverse_row_of(tableau, basic);
  multipliers.clear();
  for (const Row row : y.nonzeros()) {
    multipliers.add(row,
                    y[row] * program.scale(basic) / -program.scale(tableau.column_count() + row));
  }
}

Interval Simplex::cost_range(Column column) {
  Tableau& tableau = tableau_for(*engine_, checked(column, column_count(), "column"));
  const BasicSolution& z = tableau.solution();
  Interval change{-kInfinity, kInfinity};
  // `rate` is that of the reduced cost of `v` in the cost of `column`.
  const auto keep_optimal = [&](Variable v, double rate) {
    const double slack = z.reduced_cost[v] * z.direction[v];
    keep_nonnegative(change, slack, rate * z.direction[v]);
    keep_nonnegative(change, z.reverse_margin[v] - slack, -rate * z.direction[v]);
  };
  if (z.is_basic(column)) {
    RowProduct& row = tableau.multiply(inverse_row_of(tableau, column));
    for (const Variable v : row.nonzeros()) keep_optimal(v, -row[v]);
  } else {
    keep_optimal(column, 1);
  }
  const double cost = tableau.program().cost(column);
  const double scale = tableau.program().scale(column);
  return {(cost + change.lower) / scale, (cost + change.upper) / scale};
}

Interval Simplex::bound_range(Variable nonbasic) {
  Tableau& tableau = tableau_for(*engine_, nonbasic);
  const BasicSolution& z = tableau.solution();
  const WorkVector& column = column_of(tableau, nonbasic);
  Interval change{-kInfinity, kInfinity};
  for (const Row row : column.nonzeros()) {
    keep_nonnegative(change, z.basic_value[row] - z.basic_lower[row], -column[row]);
    keep_nonnegative(change, z.basic_upper[row] - z.basic_value[row], column[row]);
  }
  // A bound cannot pass the opposite one.
  keep_nonnegative(change, z.upper[nonbasic] - z.lower[nonbasic], -z.direction[nonbasic]);
  const double scale = tableau.program().scale(nonbasic);
  const double first = (z.value[nonbasic] + change.lower) * scale;
  const double second = (z.value[nonbasic] + change.upper) * scale;
  return {std::min(first, second), std::max(first, second)};
}

}  // namespace foothold::lp
