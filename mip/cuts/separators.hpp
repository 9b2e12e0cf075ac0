#pragma once

#include <optional>

#include "base/random.hpp"
#include "cuts/aggregation.hpp"
#include "cuts/implications.hpp"

namespace foothold::mip {

/// All families of cuts, and how they share the work of a round.
class Separators {
 public:
  Separators(const Relaxation& relaxation, const SparseMatrix& rows, const CliqueTable& cliques,
             const CutOptions& options, CutPool& pool);

  /// Offers the pool cuts against the relaxation's point, which is the simplex's optimum.
  void separate(lp::Simplex& simplex, Budget& budget);

 private:
  const Relaxation& relaxation_;
  const SparseMatrix& rows_;
  const CliqueTable& cliques_;
  const CutOptions& options_;
  CutPool& pool_;
  VariableBounds bounds_;
  std::optional<Implications> implications_;
  SumSeparator sums_;
  RowAggregation aggregation_;
  Random random_;
  bool started_ = false;
};

}  // namespace foothold::mip
