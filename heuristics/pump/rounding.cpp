#include "pump/rounding.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/tolerances.hpp"

namespace foothold::heuristics {

double fixed_threshold(Random& /*random*/) { return 0.5; }

double random_threshold(Random& random) {
  const double omega = random.uniform();
  const double bump = 2 * omega * (1 - omega);
  return omega <= 0.5 ? bump : 1 - bump;
}

double round_at(double value, double threshold) {
  return mip::is_integral(value) ? std::rint(value) : std::floor(value + threshold);
}

SimpleRounding::SimpleRounding(const mip::Model& model, Threshold threshold)
    : program_(model.relaxation), threshold_(std::move(threshold)) {}

void SimpleRounding::round(std::span<const Column> columns, std::span<double> point, Random& random,
                           Budget& budget) {
  const double threshold = threshold_(random);
  for (const Column j : columns) {
    point[j] = std::clamp(round_at(point[j], threshold), program_.column_lower[j],
                          program_.column_upper[j]);
  }
  budget.spend(3 * size_of(columns));
}

}  // namespace foothold::heuristics
