#pragma once

#include <span>

#include "portfolio/plan.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {

/// Throws std::invalid_argument unless it has a step, and a name that nothing else has.
void validate_custom(const CustomHeuristic& custom, std::span<const HeuristicInfo> others);

/// Makes heuristics that call `custom`, which must outlive them. Once it has declined further turns
/// in one of them, all are finished.
[[nodiscard]] HeuristicFactory custom_factory(const CustomHeuristic& custom);

/// Its place in the default strategy: on one worker, so that its calls never overlap.
[[nodiscard]] Member custom_member(const CustomHeuristic& custom);

}  // namespace foothold::heuristics
