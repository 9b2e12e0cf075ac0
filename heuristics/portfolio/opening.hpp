#pragma once

#include <functional>

#include "portfolio/stage.hpp"

namespace foothold::heuristics {

/// Searches the caller's model without an LP, so that a first solution need not wait for presolve.
/// One thread searches for a while and then presolves, unless the budget has ended. With two, the
/// search goes on beside presolve.
void run_with_opening(const Stage& stage, const std::function<void(Budget&)>& presolve,
                      Budget& budget);

}  // namespace foothold::heuristics
