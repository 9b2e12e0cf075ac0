#include "foothold/lp/linear_program.hpp"

#include <numeric>
#include <utility>

namespace foothold::lp {

Row LinearProgram::add_row(double lower, double upper) {
  row_lower.push_back(lower);
  row_upper.push_back(upper);
  return row_count() - 1;
}

Column LinearProgram::add_column(double column_cost, double lower, double upper,
                                 SparseView entries) {
  cost.push_back(column_cost);
  column_lower.push_back(lower);
  column_upper.push_back(upper);
  columns.append(entries);
  return column_count() - 1;
}

void LinearProgram::add_rows(const SparseMatrix& rows, std::span<const double> lower,
                             std::span<const double> upper) {
  const SparseMatrix added = rows.transposed(column_count());
  SparseMatrix merged;
  merged.indices.reserve(columns.nonzeros() + added.nonzeros());
  merged.values.reserve(columns.nonzeros() + added.nonzeros());
  for (Column column = 0; column < column_count(); ++column) {
    for (const auto [row, value] : columns[column]) merged.add_entry(row, value);
    for (const auto [row, value] : added[column]) merged.add_entry(row_count() + row, value);
    merged.close_vector();
  }
  columns = std::move(merged);
  row_lower.insert(row_lower.end(), lower.begin(), lower.end());
  row_upper.insert(row_upper.end(), upper.begin(), upper.end());
}

double LinearProgram::objective(std::span<const double> point) const {
  return std::inner_product(cost.begin(), cost.end(), point.begin(), offset);
}

std::vector<double> LinearProgram::activities(std::span<const double> point) const {
  std::vector<double> result(row_count(), 0.0);
  for (Column column = 0; column < column_count(); ++column) {
    if (point[column] == 0) continue;
    for (const auto [row, value] : columns[column]) result[row] += value * point[column];
  }
  return result;
}

}  // namespace foothold::lp
