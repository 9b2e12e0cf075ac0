#pragma once

#include <span>
#include <vector>

#include "base/compensated_sum.hpp"
#include "simplex/tableau/tableau.hpp"

/// Solves with a factorized basis to about 30 digits, by iterative refinement: the residual is
/// summed exactly, and the factors turn it into a correction. Each step gains the digits that the
/// basis's condition leaves.
namespace foothold::lp {

/// Improves y until Bᵀy = `targets`, which are by position. It stops after a correction that is
/// below `enough` times the largest entry.
void refine_multipliers(Tableau& tableau, std::span<const double> targets,
                        std::vector<CompensatedSum>& y, double enough, WorkVector& scratch);

/// The values of all variables, from those of the nonbasic ones.
[[nodiscard]] std::vector<CompensatedSum> accurate_values(Tableau& tableau, WorkVector& scratch);

/// Solves in place for a right-hand side that was written to `values`, whatever its size: the
/// factors drop what is small in absolute terms. Returns the largest entry of the result.
double solve_at_any_scale(Tableau& tableau, WorkVector& vector, bool transposed);

}  // namespace foothold::lp
