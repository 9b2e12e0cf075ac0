#pragma once

#include <cstdint>

#include "portfolio/stage.hpp"

namespace foothold::heuristics {

/// Throws std::invalid_argument unless the start gives finite values to distinct columns.
void validate_start(const mip::Model& model, const SparseVector& start);

/// Columns without a value are zero.
[[nodiscard]] std::vector<double> as_point(const SparseVector& start, Column column_count);

/// Offers a start that gives every column, and warns of its faults. True if that gave a solution.
bool offer_whole_start(const Stage& stage, Budget& budget);

/// Makes a solution from any other start, or warns that it could not. It searches for the values
/// that are missing, and then for the nearest solution. Returns the simplex pivots.
std::int64_t search_around_start(const Stage& stage, Budget& budget);

}  // namespace foothold::heuristics
