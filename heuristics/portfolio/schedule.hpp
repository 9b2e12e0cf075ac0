#pragma once

#include <cstdint>

#include "portfolio/catalog.hpp"

namespace foothold::heuristics {

/// Runs the heuristics that `options` names in turns of equal work, until all are finished, or the
/// pool is, or the budget ends. If it names none: the pump for a while, then the tree.
/// Returns their simplex pivots.
std::int64_t run_heuristics(const Problem& problem, const Catalog& catalog, const Options& options,
                            SolutionPool& pool, Reporter& reporter, Budget& budget);

}  // namespace foothold::heuristics
