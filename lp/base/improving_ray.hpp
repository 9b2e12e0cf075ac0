#pragma once

#include <span>

#include "base/lagrangian.hpp"

namespace foothold::lp {

struct RayAccuracy {
  double noise;    ///< Entries below this share of the largest count as zeros.
  double descent;  ///< The objective must fall by this share of its terms,
  double margin;   ///< and by this, if the largest entry is 1.
};

/// Whether the objective falls along a ray, less its entries that a bound stops, while no row
/// stops it by more than the rounding of its own terms.
[[nodiscard]] bool is_improving_ray(const ProgramView& program, std::span<const double> ray,
                                    RayAccuracy accuracy);

}  // namespace foothold::lp
