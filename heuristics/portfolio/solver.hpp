#pragma once

#include "portfolio/link.hpp"

namespace foothold::heuristics {

/// One pass of a solve: the start, presolve, and the heuristics. It closes the link, unless it
/// claims infeasibility and that needs a second opinion.
[[nodiscard]] Result run_solver(const mip::Model& model, const Options& options, Link& link,
                                Budget& budget);

}  // namespace foothold::heuristics
