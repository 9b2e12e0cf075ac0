#pragma once

#include <span>

#include "foothold/lp/linear_program.hpp"
#include "foothold/lp/simplex.hpp"

/// Checks of an answer against the program, before it is claimed.
namespace foothold::lp {

/// Farkas' lemma: no point within the column bounds satisfies the rows combined by `multipliers`,
/// nor comes near. Entries that are noise, or whose sign has no bound, are left out first.
[[nodiscard]] bool proves_infeasible(const LinearProgram& program,
                                     std::span<const double> multipliers);

/// The direction over the columns lowers the objective and meets no bound. Entries that are noise,
/// or that head for a bound, are left out first.
[[nodiscard]] bool is_improving_ray(const LinearProgram& program,
                                    std::span<const double> direction);

[[nodiscard]] bool is_feasible(const LinearProgram& program, std::span<const double> point,
                               double tolerance);

/// The point is feasible, the basis has the right size and describes it, and the duals give
/// reduced costs of the right signs.
[[nodiscard]] bool is_optimal_vertex(const LinearProgram& program, const Solution& solution,
                                     const SimplexOptions& tolerances);

}  // namespace foothold::lp
