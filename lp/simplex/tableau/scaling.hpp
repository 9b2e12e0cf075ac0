#pragma once

#include <vector>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::lp {

/// Factors r and c that bring the entries r_i·a_ij·c_j close to 1 in size. They are powers of two,
/// so scaling and unscaling are exact.
struct ScaleFactors {
  std::vector<double> rows;
  std::vector<double> columns;
};

/// Geometric means, then equilibration. All ones if the matrix is well scaled as it is.
[[nodiscard]] ScaleFactors choose_scale_factors(const SparseMatrix& columns, Index row_count);

/// The factor that brings the largest entry of a new row or column near 1, given the size of the
/// factors along it: |across[index]| raised to `power`, which is 1 or −1.
[[nodiscard]] double equilibrating_factor(SparseView entries, const double* across, int power);

}  // namespace foothold::lp
