#pragma once

#include <vector>

#include "foothold/lp/linear_program.hpp"

namespace foothold::lp {

/// A program in units that bring its entries near 1. The objective keeps its value.
struct EquilibratedProgram {
  explicit EquilibratedProgram(LinearProgram original);

  /// The original's columns, from the values of the variables here.
  [[nodiscard]] std::vector<double> original_point(std::vector<double> values) const;

  LinearProgram program;
  /// By variable, a power of two: a value here times this is the original's, and a multiplier here
  /// divided by it.
  std::vector<double> units;
};

}  // namespace foothold::lp
