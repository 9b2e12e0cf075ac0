#pragma once

#include <cstdint>

#include "portfolio/stage.hpp"

namespace foothold::heuristics {

/// Throws std::invalid_argument unless the start gives finite values to distinct columns.
void validate_start(const mip::Model& model, const SparseVector& start);

/// Makes the first incumbent from `options.start`, or warns that it could not. It tries in turn the
/// point as it is, searches for the values that are missing, and a short search for the
/// nearest solution. Returns the simplex pivots of the searches.
std::int64_t use_start(const mip::Model& model, const Options& options, SolutionPool& pool,
                       Reporter& reporter, Budget& budget);

/// If a start has led to no solution, it becomes one of the archive's near misses.
void leave_start_to_be_mended(const Stage& stage, const Problem& problem, Archive& archive);

}  // namespace foothold::heuristics
