#pragma once

#include "search/heuristic.hpp"

namespace foothold::heuristics {

/// Its heuristics call `custom`, which must outlive them. Once it has declined further turns in one
/// of them, all are finished.
[[nodiscard]] Recipe custom_recipe(const CustomHeuristic& custom);

}  // namespace foothold::heuristics
