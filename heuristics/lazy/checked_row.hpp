#pragma once

#include <span>
#include <string_view>

#include "foothold/heuristics/solve.hpp"
#include "model/model_changes.hpp"

namespace foothold::heuristics {

/// A caller's row with its entries sorted and summed, and without zeros and huge bounds. Throws
/// std::invalid_argument, which names it as row `number` of `origin`, if it is malformed.
[[nodiscard]] mip::SparseRow checked_row(LinearRow row, const mip::Model& model,
                                         std::string_view origin, Index number);

/// The same for several, as a change that appends them.
[[nodiscard]] mip::ModelChanges checked_rows(std::span<const LinearRow> rows,
                                             const mip::Model& model, std::string_view origin);

[[nodiscard]] LinearRow as_linear_row(const mip::SparseRow& row);

}  // namespace foothold::heuristics
