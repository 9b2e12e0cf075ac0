#pragma once

#include <optional>
#include <span>
#include <vector>

#include "explain/subsystem.hpp"

// The members that a proof of infeasibility uses, as a flag for each. They are only a proposal:
// the caller proves them infeasible before it relies on them.

namespace foothold::iis {

struct RaySupport {
  std::vector<bool> is_used;
  /// The proof would also hold with each row widened by the feasibility tolerance.
  bool is_clear = false;
};

/// For `Simplex::infeasibility_ray` y of `program`: the rows with yᵢ ≠ 0, and the bounds at which
/// yᵀAx is largest.
[[nodiscard]] RaySupport ray_support(const lp::LinearProgram& program, const Numbering& numbering,
                                     std::span<const double> ray);

/// What propagation uses on its way to a contradiction; nothing if it meets none.
[[nodiscard]] std::optional<std::vector<bool>> conflict_support(const Subsystem& system,
                                                                Budget& budget);

}  // namespace foothold::iis
