#pragma once

#include <algorithm>
#include <cmath>

namespace foothold::mip {

/// A Domain pads a continuous bound by its rounding error, which would show in solutions as
/// 4.00000000000004. This is the short decimal that close to the bound, or else the bound.
/// A distance of `negligible` always counts as close.
[[nodiscard]] inline double unpadded(double bound, double negligible = 0) {
  constexpr double kRelativePadding = 1e-13;
  // The decimals are far coarser than the padding, so that a bound is rarely near one by chance.
  if (std::abs(bound) > 1e10) return bound;
  const double scale = std::abs(bound) < 1e4 ? 1e6 : 1;
  const double decimal = std::rint(bound * scale) / scale;
  const double padding = std::max(negligible, kRelativePadding * std::abs(bound));
  return std::abs(bound - decimal) <= padding ? decimal : bound;
}

}  // namespace foothold::mip
