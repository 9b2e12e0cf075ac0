#include "solver/solve_with_memory.hpp"

#include "solver/search_run.hpp"

namespace foothold::heuristics {

Result solve_with_memory(const mip::Model& model, const Options& options, Memory* memory,
                         Budget& budget) {
  return search_once(model, options, memory, budget);
}

}  // namespace foothold::heuristics
