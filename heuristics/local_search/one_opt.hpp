#pragma once

#include <span>

#include "foothold/lp/budget.hpp"
#include "knowledge/structure.hpp"

namespace foothold::heuristics {

/// Shifts columns of a solution, one at a time, in the direction that lowers the objective and as
/// far as rows and bounds allow, the largest gains first. No row becomes violated, or more so.
/// Columns in disjunctions stay, and so do those that nothing stops. It takes a few passes over the
/// matrix and a sort of the columns that can move. True if the point has changed.
bool one_opt(const mip::Structure& problem, std::span<double> point, Budget& budget);

}  // namespace foothold::heuristics
