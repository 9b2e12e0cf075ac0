#include "interior/equilibrated_program.hpp"

#include <utility>

#include "simplex/tableau/scaling.hpp"

namespace foothold::lp {

EquilibratedProgram::EquilibratedProgram(LinearProgram original) : program(std::move(original)) {
  SparseMatrix& matrix = program.columns;
  const ScaleFactors factors = choose_scale_factors(matrix, program.row_count());
  units = factors.columns;
  for (Column column = 0; column < program.column_count(); ++column) {
    program.cost[column] *= units[column];
    program.column_lower[column] /= units[column];
    program.column_upper[column] /= units[column];
    for (Index k = matrix.starts[column]; k < matrix.starts[column + 1]; ++k) {
      matrix.values[k] *= units[column] * factors.rows[matrix.indices[k]];
    }
  }
  for (Row row = 0; row < program.row_count(); ++row) {
    program.row_lower[row] *= factors.rows[row];
    program.row_upper[row] *= factors.rows[row];
    units.push_back(1 / factors.rows[row]);
  }
}

std::vector<double> EquilibratedProgram::original_point(std::vector<double> values) const {
  values.resize(program.column_count());
  for (Column column = 0; column < size_of(values); ++column) values[column] *= units[column];
  return values;
}

}  // namespace foothold::lp
