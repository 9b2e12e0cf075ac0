#include "simplex/proof/accurate_solves.hpp"

#include <algorithm>
#include <cmath>

#include "base/lagrangian.hpp"

namespace foothold::lp {
namespace {

constexpr int kMostCorrections = 6;
// The correction after one of this share of the values would be below their 30th digit.
constexpr double kLastValueCorrection = 1e-22;

double largest_of(std::span<const CompensatedSum> numbers) {
  double largest = 0;
  for (const CompensatedSum& number : numbers)
    largest = std::max(largest, std::abs(number.rounded));
  return largest;
}

void correct(CompensatedSum& number, double correction) {
  number.add(correction);
  number = number.normalized();
}

}  // namespace

double solve_at_any_scale(Tableau& tableau, WorkVector& vector, bool transposed) {
  double largest = 0;
  for (const double value : vector.values) largest = std::max(largest, std::abs(value));
  // The range keeps the factor and its inverse finite, and leaves out NaN.
  const bool is_usable = largest > 1e-200 && largest < 1e200;
  const double factor = is_usable ? std::ldexp(1.0, -std::ilogb(largest)) : 0;
  for (double& value : vector.values) value *= factor;
  vector.list_nonzeros();
  if (transposed) {
    tableau.solve_transposed(vector, BasisFactor::Purpose::aside);
  } else {
    tableau.solve(vector, BasisFactor::Purpose::aside);
  }
  largest = 0;
  for (const Index index : vector.nonzeros()) {
    vector.values[index] /= factor;
    largest = std::max(largest, std::abs(vector[index]));
  }
  tableau.count_work(vector.dimension());
  return largest;
}

void refine_multipliers(Tableau& tableau, std::span<const double> targets,
                        std::vector<CompensatedSum>& y, double enough, WorkVector& scratch) {
  const std::vector<Variable>& basic = tableau.solution().basic;
  const Index columns = tableau.column_count();
  const auto pin_logicals = [&] {
    for (Row row = 0; row < tableau.row_count(); ++row) {
      if (basic[row] >= columns) y[basic[row] - columns] = {targets[row]};
    }
  };
  pin_logicals();
  for (int step = 0; step < kMostCorrections; ++step) {
    scratch.reset(tableau.row_count());
    for (Row row = 0; row < tableau.row_count(); ++row) {
      if (basic[row] >= columns) continue;
      const SparseView column = tableau.program().columns()[basic[row]];
      scratch.values[row] = price_exactly(targets[row], column, y).value.rounded;
      tableau.count_work(work::kUpdate * column.size());
    }
    const double correction = solve_at_any_scale(tableau, scratch, true);
    for (const Row row : scratch.nonzeros()) correct(y[row], scratch[row]);
    pin_logicals();
    if (correction <= enough * largest_of(y)) return;
  }
}

std::vector<CompensatedSum> accurate_values(Tableau& tableau, WorkVector& scratch) {
  const BasicSolution& z = tableau.solution();
  const ColumnsView columns = tableau.program().columns();
  std::vector<CompensatedSum> values(tableau.variable_count());
  for (Variable v = 0; v < size_of(values); ++v) values[v] = {z.value_of(v)};
  for (int step = 0; step < kMostCorrections; ++step) {
    std::vector residuals(values.begin() + columns.size(), values.end());
    for (Column j = 0; j < columns.size(); ++j) {
      if (values[j].rounded == 0) continue;
      for (const auto [row, entry] : columns[j]) residuals[row].add_product(values[j], entry);
      tableau.count_work(work::kTest * columns[j].size());
    }
    scratch.reset(tableau.row_count());
    for (Row row = 0; row < tableau.row_count(); ++row)
      scratch.values[row] = -residuals[row].value();
    const double correction = solve_at_any_scale(tableau, scratch, false);
    for (const Row row : scratch.nonzeros()) correct(values[z.basic[row]], scratch[row]);
    tableau.count_work(work::kUpdate * size_of(values));
    if (correction <= kLastValueCorrection * largest_of(values)) break;
  }
  return values;
}

}  // namespace foothold::lp
