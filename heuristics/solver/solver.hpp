#pragma once

#include "foothold/heuristics/solve.hpp"
#include "model/solvable_model.hpp"

namespace foothold::heuristics {

/// The start, presolve, the heuristics, and more solutions for the pool.
[[nodiscard]] Result run_solver(const mip::SolvableModel& model, const Options& options,
                                Budget& budget);

}  // namespace foothold::heuristics
