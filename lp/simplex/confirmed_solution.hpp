#pragma once

#include "foothold/lp/simplex.hpp"

namespace foothold::lp {

/// The answer of the simplex's last solve of this program, once a Proof bears it out; or else one
/// with the status `failed`. An optimum that leans on the primal tolerance is refined, unless the
/// program has no exact solution.
[[nodiscard]] Solution confirmed_solution(const LinearProgram& program, Simplex& simplex,
                                          Budget& budget);

}  // namespace foothold::lp
