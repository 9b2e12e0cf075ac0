#pragma once

#include <vector>

#include "foothold/mip/model.hpp"

namespace foothold::heuristics {

/// The integer columns with at least two values, and at most `width` + 1.
[[nodiscard]] std::vector<Column> integer_columns(const mip::Model& model, double width);

/// The integer columns that are neither fixed nor the slack of an equation, in order. A slack
/// follows the others; giving it a value turns an inequality into an equation that few points meet.
[[nodiscard]] std::vector<Column> decisive_integers(const mip::Model& model);

}  // namespace foothold::heuristics
