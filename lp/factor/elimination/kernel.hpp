#pragma once

#include <vector>

#include "factor/storage/lists.hpp"

namespace foothold::lp {

/// A column with no larger entry left depends on the columns before it. The simplex method scales
/// its matrix to entries near one, and this is well above the noise that elimination leaves there.
inline constexpr double kSingularTolerance = 1e-11;

/// What the singleton pass leaves of a basis, with rows and columns numbered anew. It has more rows
/// than columns if the basis is already known to be singular.
struct Kernel {
  Index row_count = 0;
  EntryLists columns;
};

/// The elimination of a kernel, step by step. Dependent columns, and as many rows, have no step.
struct KernelFactors {
  struct Step {
    Row row;
    Column column;
    double pivot;
  };

  std::vector<Step> steps;
  EntryLists lower_columns;  ///< The multipliers of each step, by kernel row.
  EntryLists upper_rows;     ///< The rest of each step's pivot row, by kernel column.

  void clear() {
    steps.clear();
    lower_columns.reset();
    upper_rows.reset();
  }
};

}  // namespace foothold::lp
