#include "base/improving_ray.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace foothold::lp {
namespace {

// A row that changes by less than this share of its terms stays as it is.
constexpr double kRayCancellation = 1e-11;

}  // namespace

bool is_improving_ray(const ProgramView& program, std::span<const double> ray,
                      RayAccuracy accuracy) {
  const auto move = [&](Column j) {
    return std::isinf(ray[j] > 0 ? program.column_upper[j] : program.column_lower[j]) ? ray[j] : 0;
  };
  double largest = 0;
  for (Column j = 0; j < size_of(ray); ++j) largest = std::max(largest, std::abs(move(j)));
  std::vector<double> changes(program.row_lower.size());
  std::vector<double> sizes(changes.size());
  double descent = 0;
  double size = 0;
  for (Column j = 0; j < size_of(ray); ++j) {
    if (std::abs(move(j)) <= accuracy.noise * largest) continue;
    descent -= program.cost[j] * ray[j];
    size += std::abs(program.cost[j] * ray[j]);
    for (const auto [row, entry] : program.columns[j]) {
      changes[row] += program.row_sign * entry * ray[j];
      sizes[row] += std::abs(entry * ray[j]);
    }
  }
  for (Row row = 0; row < size_of(changes); ++row) {
    const double side = changes[row] > 0 ? program.row_upper[row] : program.row_lower[row];
    if (std::isfinite(side) && std::abs(changes[row]) > kRayCancellation * sizes[row]) return false;
  }
  return descent > accuracy.margin * largest + accuracy.descent * size;
}

}  // namespace foothold::lp
