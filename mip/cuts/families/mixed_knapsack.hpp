#pragma once

#include <cmath>
#include <vector>

#include "foothold/lp/sparse_matrix.hpp"
#include "model/tolerances.hpp"

namespace foothold::mip {

/// The set Σ weight_k·t_k ≤ capacity + s, with integers 0 ≤ t_k ≤ range_k and a real s ≥ 0, and a
/// point to separate from it. Every cut from a sum of rows is derived in this form.
struct MixedKnapsack {
  struct Item {
    double weight;
    double value;
    double range;  ///< May be infinite.
  };

  std::vector<Item> items;
  double capacity = 0;
  double slack_value = 0;
  /// s is itself a sum of variables: the squared norm of its coefficients. Zero if there is no s.
  double slack_squared_norm = 0;
};

/// Σ coefficient_k·t_k ≤ bound + slack_factor·s.
struct KnapsackCut {
  std::vector<double> coefficients;
  double bound = 0;
  double slack_factor = 0;

  /// What a term adds to the squared norm in `efficacy`. A positive coefficient on an item at zero
  /// only strengthens the cut, so it is not held against it.
  [[nodiscard]] static double norm_share(double coefficient, double value) {
    return coefficient > 0 && value <= kFeasibilityTolerance ? 0 : coefficient * coefficient;
  }

  /// Violation over norm: an estimate of the distance by which it cuts off the point.
  [[nodiscard]] double efficacy(const MixedKnapsack& knapsack) const {
    double violation = -bound - slack_factor * knapsack.slack_value;
    double squared_norm = slack_factor * slack_factor * knapsack.slack_squared_norm;
    for (Index k = 0; k < size_of(coefficients); ++k) {
      const MixedKnapsack::Item& item = knapsack.items[k];
      violation += coefficients[k] * item.value;
      squared_norm += coefficients[k] > 0 ? norm_share(coefficients[k], item.value)
                                          : norm_share(-coefficients[k], item.range - item.value);
    }
    return squared_norm > 0 ? violation / std::sqrt(squared_norm) : 0;
  }
};

}  // namespace foothold::mip
