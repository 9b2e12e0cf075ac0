#pragma once

#include <span>
#include <vector>

#include "foothold/lp/linear_program.hpp"

namespace foothold::heuristics {

/// The least and the greatest activity of each row, with the columns within the given bounds.
struct ActivityRanges {
  ActivityRanges(const lp::LinearProgram& program, std::span<const double> lower,
                 std::span<const double> upper)
      : least(program.row_count()), most(program.row_count()) {
    for (Column j = 0; j < program.column_count(); ++j) {
      for (const auto [i, value] : program.columns[j]) {
        if (value == 0) continue;
        least[i] += value * (value > 0 ? lower[j] : upper[j]);
        most[i] += value * (value > 0 ? upper[j] : lower[j]);
      }
    }
  }

  std::vector<double> least;
  std::vector<double> most;
};

}  // namespace foothold::heuristics
