#pragma once

#include "foothold/heuristics/solve.hpp"

namespace foothold::heuristics {

class Memory;

/// One search for the model's own objective: start, presolve, heuristics and tree. It ignores
/// `Options::objectives`. The memory may be null.
[[nodiscard]] Result search_once(const mip::Model& model, const Options& options, Memory* memory,
                                 Budget& budget);

}  // namespace foothold::heuristics
