#include "simplex/tableau/scaling.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

namespace foothold::lp {
namespace {

// Entries this close to 1 need no scaling, and it would spoil the ties of combinatorial models.
constexpr double kWellScaledRange = 5;
constexpr int kGeometricPasses = 1;
constexpr double kLargestFactor = 0x1p40;
// A row's factor leaves its largest entry at least this, or rounding noise would be a violation
// once it is unscaled.
constexpr double kLeastScaledRow = 0.125;

double nearest_power_of_two(double factor) {
  constexpr std::uint64_t kExponentBits = 0x7ffULL << 52U;
  const double raised =
      std::clamp(factor, 1 / kLargestFactor, kLargestFactor) * std::numbers::sqrt2;
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(raised) & kExponentBits);
}

struct Extremes {
  double smallest = kInfinity;
  double largest = 0;

  void include(double size) {
    smallest = std::min(smallest, size > 0 ? size : kInfinity);
    largest = std::max(largest, size);
  }
  [[nodiscard]] double geometric_factor() const {
    return largest > 0 ? 1 / (std::sqrt(smallest) * std::sqrt(largest)) : 1;
  }
};

bool is_well_scaled(const SparseMatrix& columns) {
  return std::ranges::all_of(columns.values, [](double value) {
    return std::abs(value) <= kWellScaledRange && std::abs(value) >= 1 / kWellScaledRange;
  });
}

}  // namespace

ScaleFactors choose_scale_factors(const SparseMatrix& columns, Index row_count) {
  ScaleFactors factors{std::vector(row_count, 1.0), std::vector(columns.size(), 1.0)};
  if (is_well_scaled(columns)) return factors;

  std::vector<Extremes> rows;
  for (int pass = 0; pass <= kGeometricPasses; ++pass) {
    rows.assign(row_count, {});
    for (Column column = 0; column < columns.size(); ++column) {
      Extremes extremes;
      for (const auto [row, value] : columns[column]) {
        extremes.include(std::abs(value) * factors.rows[row]);
      }
      const double factor = pass == 0 ? 1 : extremes.geometric_factor();
      for (const auto [row, value] : columns[column]) rows[row].include(std::abs(value) * factor);
    }
    for (Row row = 0; row < row_count; ++row) {
      const bool equilibrate = pass == kGeometricPasses && rows[row].largest > 0;
      factors.rows[row] = equilibrate ? 1 / rows[row].largest : rows[row].geometric_factor();
    }
  }
  std::vector<double> largest_entries(row_count, 1.0);
  for (Index k = 0; k < columns.nonzeros(); ++k) {
    double& largest = largest_entries[columns.indices[k]];
    largest = std::max(largest, std::abs(columns.values[k]));
  }
  for (Row row = 0; row < row_count; ++row) {
    const double least = kLeastScaledRow / largest_entries[row];
    factors.rows[row] = nearest_power_of_two(std::max(factors.rows[row], least));
  }
  for (Column column = 0; column < columns.size(); ++column) {
    factors.columns[column] = equilibrating_factor(columns[column], factors.rows.data(), 1);
  }
  return factors;
}

double equilibrating_factor(SparseView entries, const double* across, int power) {
  double largest = 0;
  for (const auto [index, value] : entries) {
    largest =
        std::max(largest, std::abs(power > 0 ? value * across[index] : value / across[index]));
  }
  return largest > 0 ? nearest_power_of_two(1 / largest) : 1;
}

}  // namespace foothold::lp
