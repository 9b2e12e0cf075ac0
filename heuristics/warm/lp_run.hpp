#pragma once

#include <optional>

#include "foothold/heuristics/solve.hpp"
#include "memory/memory.hpp"

namespace foothold::heuristics {

/// Without integers, disjunctions, lazy rows and several objectives.
[[nodiscard]] bool is_plain_lp(const mip::Model& model, const Options& options);

/// Solves such a model on the memory's simplex, with duals. The point and the bound pass a pool, as
/// those of a search do. Returns nothing if the options ask for a search, or if the simplex leaves
/// any doubt; no callback has then seen a solution or a bound.
[[nodiscard]] std::optional<Result> solve_by_kept_simplex(const mip::Model& model,
                                                          const Options& options, Memory& memory,
                                                          Budget& budget);

}  // namespace foothold::heuristics
