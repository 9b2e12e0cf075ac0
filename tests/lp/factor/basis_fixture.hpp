#pragma once

#include <vector>

#include "base/random.hpp"
#include "factor/basis_factor.hpp"

namespace foothold::test {

/// A matrix with `rows` rows whose first `rows` columns are independent: a permuted diagonal with
/// about `entries` more entries in each column.
SparseMatrix random_columns(Random& random, Index rows, Index columns, double entries);

/// The columns of [A I] that are in a basis, with their factors.
struct FactoredBasis {
  /// Starts from the first `rows` columns.
  FactoredBasis(SparseMatrix matrix, Index rows, lp::LuBackEnd back_end = lp::LuBackEnd::own);

  lp::BasisFactor::Outcome factorize();
  [[nodiscard]] Index dimension() const { return size_of(basic); }
  [[nodiscard]] lp::WorkVector column_of(lp::Variable variable) const;
  [[nodiscard]] lp::WorkVector unit_vector(Row row) const;

  /// Solves with B and Bᵀ for a sparse and a dense right-hand side. Returns the largest residual
  /// relative to the result, or infinity if a result's list of nonzeros is wrong.
  double solve_error(Random& random);

  /// Brings in a random variable on a large pivot. False if the update is refused.
  bool exchange(Random& random);

  SparseMatrix columns;
  std::vector<lp::Variable> basic;
  lp::BasisFactor factor;
};

}  // namespace foothold::test
