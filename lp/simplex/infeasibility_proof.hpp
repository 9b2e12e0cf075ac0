#pragma once

#include <cstdint>

#include "simplex/tableau.hpp"

namespace foothold::lp {

enum class ProofStrength : std::uint8_t {
  none,   ///< The combined row can be satisfied.
  noise,  ///< It cannot, but by no more than the rounding errors of the data.
  sound,
};

/// Judges multipliers y by Farkas' lemma, from the program alone: with t = yᵀ[A I], they prove
/// infeasibility if max tᵀz < 0 over the bounds. `sign` multiplies y.
[[nodiscard]] ProofStrength judge_proof(Tableau& tableau, const WorkVector& y, double sign);

/// True if a basic variable that pivots cannot bring within its bounds is so close to them, in the
/// caller's units, that the program counts as feasible.
[[nodiscard]] bool is_forgivable(const Tableau& tableau, Row row, double caller_tolerance);

/// Stretches the program's bounds, and the working ones, to hold this basic variable.
void forgive(Tableau& tableau, Row row);

}  // namespace foothold::lp
