#pragma once

#include "simplex/tableau/tableau.hpp"

namespace foothold::lp {

/// The smallest scaled violations that keep a basis from being optimal; infinite if there is none.
struct Excess {
  double primal = kInfinity;
  double dual = kInfinity;
};

/// Judges a settled, unperturbed tableau. A violation counts if it exceeds the options' tolerance,
/// scaled or in the caller's units, and is not rounding noise. If `strict`, so does a reduced cost
/// within the tolerance whose variable has the room to gain much.
[[nodiscard]] Excess measure_excess(const Tableau& tableau, const SimplexOptions& options,
                                    bool strict);

/// The rounding error to expect in a reduced cost.
[[nodiscard]] double reduced_cost_noise(const Tableau& tableau);

}  // namespace foothold::lp
