#pragma once

#include "foothold/heuristics/solve.hpp"

namespace foothold::heuristics {

class Memory;

/// All of `foothold::solve`: one search, or one for each priority of `Options::objectives`. The
/// memory belongs to the model's rows and columns, and may be null.
[[nodiscard]] Result solve_with_memory(const mip::Model& model, const Options& options,
                                       Memory* memory, Budget& budget);

}  // namespace foothold::heuristics
