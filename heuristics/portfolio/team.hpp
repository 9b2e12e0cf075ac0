#pragma once

#include <span>

#include "portfolio/plan.hpp"
#include "portfolio/stage.hpp"

namespace foothold::heuristics {

/// Runs the members on `stage.options.threads` workers, until the budget ends or the tree does.
/// If the host grants fewer threads there are fewer workers, or in a deterministic run they
/// alternate.
///
/// Workers share the pool and one archive. In a deterministic run each has its own instead, and all
/// are merged in a fixed order after rounds of fixed work.
void run_team(const Stage& stage, const Problem& problem, std::span<const Member> members,
              Budget& budget);

}  // namespace foothold::heuristics
