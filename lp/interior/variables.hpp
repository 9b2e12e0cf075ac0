#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "foothold/lp/linear_program.hpp"
#include "foothold/lp/simplex.hpp"

namespace foothold::lp {

[[nodiscard]] inline Index variable_count(const LinearProgram& program) {
  return program.column_count() + program.row_count();
}

[[nodiscard]] inline Interval bounds_of(const LinearProgram& program, Variable variable) {
  const Row row = variable - program.column_count();
  return row < 0 ? Interval{program.column_lower[variable], program.column_upper[variable]}
                 : Interval{program.row_lower[row], program.row_upper[row]};
}

inline void set_bounds(LinearProgram& program, Variable variable, Interval bounds) {
  const Row row = variable - program.column_count();
  (row < 0 ? program.column_lower[variable] : program.row_lower[row]) = bounds.lower;
  (row < 0 ? program.column_upper[variable] : program.row_upper[row]) = bounds.upper;
}

/// The values of all variables: `point`, and then its activities.
[[nodiscard]] inline std::vector<double> with_activities(const LinearProgram& program,
                                                         std::span<const double> point) {
  std::vector<double> values = program.activities(point);
  values.insert(values.begin(), point.begin(), point.end());
  return values;
}

/// The costs by column of the objective Σ rate·variable.
[[nodiscard]] inline std::vector<double> column_costs(const LinearProgram& program,
                                                      std::span<const double> rates) {
  std::vector<double> costs(program.column_count());
  for (Column column = 0; column < program.column_count(); ++column) {
    costs[column] = rates[column] + program.columns[column].dot(rates.subspan(costs.size()));
  }
  return costs;
}

[[nodiscard]] inline double largest_magnitude(std::span<const double> vector) {
  double largest = 0;
  for (const double entry : vector) largest = std::max(largest, std::abs(entry));
  return largest;
}

/// `right` may be the longer.
[[nodiscard]] inline double dot(std::span<const double> left, std::span<const double> right) {
  double sum = 0;
  for (Index k = 0; k < size_of(left); ++k) sum += left[k] * right[k];
  return sum;
}

/// target += factor·source.
inline void add_multiple(std::span<double> target, double factor, std::span<const double> source) {
  for (Index k = 0; k < size_of(target); ++k) target[k] += factor * source[k];
}

}  // namespace foothold::lp
