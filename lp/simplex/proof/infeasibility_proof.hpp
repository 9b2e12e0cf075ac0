#pragma once

#include "simplex/tableau/tableau.hpp"
#include "simplex/tableau/tolerances.hpp"

namespace foothold::lp {

struct ProofVerdict {
  bool is_sound = false;
  /// The rounding error of the combined row, if that is all that decides whether it can hold.
  double noise = 0;
};

/// Judges multipliers y by Farkas' lemma, from the program alone: with t = yᵀ[A I], they prove
/// infeasibility if max tᵀz < 0 over the bounds. `sign` multiplies y.
[[nodiscard]] ProofVerdict judge_proof(Tableau& tableau, const WorkVector& y, double sign,
                                       Scrutiny scrutiny);

/// True if a basic variable that pivots cannot bring within its bounds is so close to them, in the
/// caller's units or against the noise of the proof, that the program counts as feasible.
[[nodiscard]] bool is_forgivable(const Tableau& tableau, Row row, double caller_tolerance,
                                 const ProofVerdict& verdict);

/// Stretches the program's bounds, and the working ones, to hold this basic variable.
void forgive(Tableau& tableau, Row row);

}  // namespace foothold::lp
