#pragma once

#include "portfolio/stage.hpp"

namespace foothold::heuristics {

/// Fills the places of the pool that the search has left empty. Each new solution comes from a
/// short search of the caller's model in which, for each kept solution, some integer column that it
/// has on a bound must leave that bound. Ends when such a search finds nothing. Within the gap,
/// it may find a new incumbent.
void find_more_solutions(const Stage& stage, Budget& budget);

}  // namespace foothold::heuristics
