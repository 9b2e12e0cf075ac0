#pragma once

#include "base/random.hpp"
#include "simplex/tableau/tableau.hpp"

namespace foothold::lp {

/// Against dual degeneracy: moves each nonbasic cost by a small random amount, the way that keeps
/// its reduced cost feasible. The duals do not change.
void perturb_costs(Tableau& tableau, Random& random);

/// Against primal degeneracy: widens the bounds of a basic variable by small random amounts, unless
/// that was done before. A fixed variable stays fixed, so that it leaves the basis for good.
void perturb_bounds(Tableau& tableau, Row row, Random& random);

/// Returns to the program's own bounds, also taking over those that the caller changed. Nonbasic
/// variables move no more than they must.
void restore_bounds(Tableau& tableau);

/// Returns to the program's own costs. Where these have kinks, the values must be settled.
void restore_costs(Tableau& tableau, double primal_tolerance);

}  // namespace foothold::lp
