#pragma once

#include <vector>

#include "base/random.hpp"
#include "foothold/lp/linear_program.hpp"

namespace foothold::test {

struct RandomLpShape {
  Index rows = 8;
  Index columns = 10;
  double density = 0.4;
  double free_share = 0.15;  ///< Of the columns.
  double boxed_share = 0.4;  ///< Of the columns; the rest have one bound.
  double tight_share = 0.5;  ///< Of the bounds: those through the planted point, for degeneracy.
  bool plant_point = true;   ///< Makes it feasible.
  bool plant_duals = true;   ///< Makes it dual feasible, so not unbounded.
  double scale_decades = 0;  ///< Rows and columns are scaled by up to 10^±this.
};

/// An LP with small integer data (before scaling), and all kinds of rows and bounds.
lp::LinearProgram random_lp(Random& random, const RandomLpShape& shape);

/// A shape with up to `size` rows and columns; some give infeasible or unbounded LPs.
RandomLpShape random_shape(Random& random, Index size);

/// An LP from a dense matrix, given by rows.
lp::LinearProgram dense_lp(const std::vector<std::vector<double>>& rows, std::vector<double> cost,
                           std::vector<double> row_lower, std::vector<double> row_upper,
                           std::vector<double> column_lower, std::vector<double> column_upper);

}  // namespace foothold::test
