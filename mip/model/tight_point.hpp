#pragma once

#include <cstdint>
#include <span>

#include "foothold/lp/budget.hpp"
#include "foothold/mip/model.hpp"

namespace foothold::mip {

/// How a point that `verify` accepts stands to the exact model.
enum class Fit : std::uint8_t {
  /// Each row holds to 1e-13 of its own terms, which is about what doubles allow, or to 1e-11.
  tight,
  /// No point with its choices does, but the last digit of numbers with nine or more explains that.
  rounded_data,
  /// The rows contradict each other whatever the choices: the model has no exact solution.
  inexact_model,
  /// Its choices hold only thanks to the tolerance.
  loose,
};

[[nodiscard]] inline bool is_solution(Fit fit) { return fit <= Fit::rounded_data; }

/// Moves the point as little as it can, within `bounds`, to make it tight. The bounds fix its
/// integers and the triggers of indicator rows.
///
/// The move is an LP in the differences from the point, magnified until the largest miss is about
/// 1. It takes a few pivots for each row that is missed, and gains seven digits each time.
[[nodiscard]] Fit tighten(const Model& model, std::span<const lp::Interval> bounds,
                          std::span<double> point, Budget& budget);

/// Takes a tight point on to the last digits of each row. If it cannot, the point is spoilt.
/// Large multipliers can turn the digits in between into a gain.
[[nodiscard]] bool sharpen(const Model& model, std::span<const lp::Interval> bounds,
                           std::span<double> point, Budget& budget);

}  // namespace foothold::mip
