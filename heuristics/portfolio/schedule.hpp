#pragma once

#include "portfolio/team.hpp"

namespace foothold::heuristics {

/// Runs the default strategy, or the named heuristics in turns of equal work and with no opening,
/// until all are finished, or the pool is, or the budget ends.
void run_heuristics(const Stage& stage, const Preparation& prepare, bool has_opening,
                    Budget& budget);

}  // namespace foothold::heuristics
