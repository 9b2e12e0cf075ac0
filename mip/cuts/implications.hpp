#pragma once

#include <cstdint>
#include <vector>

#include "cuts/relaxation.hpp"
#include "cuts/variable_bounds.hpp"
#include "propagation/domain.hpp"

namespace foothold::mip {

/// Probes each binary once, when it first turns fractional: fixes it both ways and propagates. A
/// bound u₀ at y = 0 and u₁ at y = 1 gives the variable bound x ≤ u₀ + (u₁ − u₀)·y.
class Implications {
 public:
  Implications(const Model& model, const SparseMatrix& rows, const CliqueTable& cliques);

  /// A binary with an impossible value gives a cut that fixes it.
  void probe(const Relaxation& relaxation, VariableBounds& bounds, CutPool& pool, Budget& budget);

  /// Conflicts between two literals that the given clique table lacks.
  [[nodiscard]] const CliqueTable& conflicts() const { return conflicts_; }

 private:
  struct Outcome {
    Column column;
    lp::Interval bounds[2];  ///< For each value of the probed column.
  };

  bool explore(const Relaxation& relaxation, Column probed, bool value, Budget& budget);
  void record(const Relaxation& relaxation, Column probed, const Outcome& outcome,
              VariableBounds& bounds, Budget& budget);

  InequalitySystem system_;
  Domain domain_;
  const CliqueTable& cliques_;
  CliqueTable conflicts_;
  std::vector<std::uint8_t> probed_;
  std::vector<Outcome> outcomes_;
  std::vector<Index> outcome_of_;
};

}  // namespace foothold::mip
