#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "foothold/lp/linear_program.hpp"

namespace foothold::lp {

/// People spell "no bound" as 1e20 (CPLEX), 1e30 (the MPS tradition), 1e100 (Gurobi) or DBL_MAX.
inline constexpr double kInfiniteBound = 1e20;

[[nodiscard]] inline double as_bound(double value) {
  return std::abs(value) >= kInfiniteBound ? std::copysign(kInfinity, value) : value;
}

/// Whether some finite bound stands for none.
[[nodiscard]] inline bool has_huge_bounds(const LinearProgram& program) {
  const auto has_huge = [](const std::vector<double>& bounds, double side) {
    return std::ranges::any_of(bounds, [side](double bound) {
      return side * bound >= kInfiniteBound && std::isfinite(bound);
    });
  };
  return has_huge(program.column_lower, -1) || has_huge(program.column_upper, 1) ||
         has_huge(program.row_lower, -1) || has_huge(program.row_upper, 1);
}

inline void remove_huge_bounds(double& lower, double& upper) {
  if (lower <= -kInfiniteBound) lower = -kInfinity;
  if (upper >= kInfiniteBound) upper = kInfinity;
}

inline void remove_huge_bounds(LinearProgram& program) {
  for (Column j = 0; j < program.column_count(); ++j) {
    remove_huge_bounds(program.column_lower[j], program.column_upper[j]);
  }
  for (Row i = 0; i < program.row_count(); ++i) {
    remove_huge_bounds(program.row_lower[i], program.row_upper[i]);
  }
}

}  // namespace foothold::lp
