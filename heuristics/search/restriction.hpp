#pragma once

#include <span>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "foothold/lp/linear_program.hpp"

namespace foothold::heuristics {

/// What is left of a program within tighter column bounds: the columns that are not fixed, and the
/// rows that the bounds do not settle. Rows of fixed columns only are dropped unchecked.
struct Restriction {
  Restriction(const lp::LinearProgram& whole, std::span<const double> lower,
              std::span<const double> upper, Budget& budget);

  /// The point of the whole program that has these values in the part's columns.
  [[nodiscard]] std::vector<double> lift(std::span<const double> values) const;
  /// The reverse.
  [[nodiscard]] std::vector<double> project(std::span<const double> point) const;

  lp::LinearProgram part;       ///< Its objective is the whole's.
  std::vector<Column> columns;  ///< The whole's, for each of the part's.
  std::vector<Row> rows;
  std::vector<double> fixed_values;  ///< Zero in the part's columns.
};

}  // namespace foothold::heuristics
