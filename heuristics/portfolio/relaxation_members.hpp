#pragma once

#include <memory>

#include "search/heuristic.hpp"

namespace foothold::heuristics {

/// Solves the relaxation, and offers its optimum if that is integral.
[[nodiscard]] std::unique_ptr<Heuristic> make_relaxation_member(const Context& context);

/// Gives the archive ever better guides from a first-order method, for the time until the
/// relaxation is solved.
[[nodiscard]] std::unique_ptr<Heuristic> make_first_order_member(const Context& context);

}  // namespace foothold::heuristics
