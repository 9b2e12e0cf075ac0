#pragma once

#include "foothold/heuristics/solve.hpp"

namespace foothold::heuristics {

class Memory;

/// What a search within another takes over from the caller's options.
[[nodiscard]] inline Options inherited_options(const Options& outer) {
  return {.gap = outer.gap,
          .threads = outer.threads,
          .seed = outer.seed,
          .deterministic = outer.deterministic,
          .presolve = outer.presolve};
}

/// One search for the model's own objective: start, presolve, heuristics and tree. It ignores
/// `Options::objectives`. The memory may be null.
[[nodiscard]] Result search_once(const mip::Model& model, const Options& options, Memory* memory,
                                 Budget& budget);

}  // namespace foothold::heuristics
