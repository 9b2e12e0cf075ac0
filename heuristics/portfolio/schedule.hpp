#pragma once

#include <functional>

#include "portfolio/stage.hpp"

namespace foothold::heuristics {

/// Returns the problem to search, which must outlive the search, or null if none is left.
using Preparation = std::function<const Problem*(Budget&)>;

/// Runs the default strategy on `stage.options.threads` workers, until the budget ends or a member
/// has exhausted the problem. If the host grants fewer threads there are fewer workers, or in a
/// deterministic run they alternate.
///
/// Workers share the pool and one archive. In a deterministic run each has its own instead, and all
/// are merged in a fixed order after rounds of fixed work.
///
/// The opening searches the caller's model without an LP, so that a first solution need not wait
/// for presolve. It comes before `prepare`, or beside it where several workers run freely.
void run_team(const Stage& stage, const Preparation& prepare, bool has_opening, Budget& budget);

/// The same, unless the options name heuristics. Those take turns of equal work, with no opening,
/// until all are finished, or the pool is, or the budget ends.
void run_heuristics(const Stage& stage, const Preparation& prepare, bool has_opening,
                    Budget& budget);

}  // namespace foothold::heuristics
