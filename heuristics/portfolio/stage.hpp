#pragma once

#include "portfolio/catalog.hpp"
#include "portfolio/ledger.hpp"
#include "search/violations.hpp"

namespace foothold::heuristics {

class Memory;

/// What all searches of one solve work with.
struct Stage {
  const mip::Model& original;
  const Catalog& catalog;
  const Options& options;
  SolutionPool& pool;
  Reporter& reporter;
  Ledger& ledger;
  Migration* migration = nullptr;
  int rank = 0;  ///< Also that of a lone solve.
  /// A point of the original that the members should mend while there is no solution. May be empty.
  std::span<const double> near_miss{};
  Memory* memory = nullptr;  ///< What a `Solver` keeps between its solves.

  void leave_near_miss(const Problem& problem, Archive& archive) const {
    if (pool.has_incumbent() || near_miss.empty()) return;
    archive.add_near_miss(rounded(problem.model(), problem.reduce(near_miss)));
  }
};

}  // namespace foothold::heuristics
