#pragma once

#include "portfolio/team.hpp"

namespace foothold::heuristics {

/// Whether the options ask for the default strategy.
[[nodiscard]] bool uses_portfolio(const Options& options);
/// A lone solve is rank 0.
[[nodiscard]] int rank_of(const Options& options);

/// Runs the default strategy, or the named heuristics in turns of equal work, until all are
/// finished, or the pool is, or the budget ends.
void run_heuristics(const Stage& stage, const Problem& problem, Budget& budget);

}  // namespace foothold::heuristics
