#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "foothold/lp/sparse_matrix.hpp"
#include "model/tolerances.hpp"

namespace foothold::heuristics {

/// The slope φ′(t)/φ′(0) of a concave penalty φ on the distance t ≥ 0 from an integer. With these
/// slopes as weights, a round of the pump is a Frank–Wolfe step on Σ φ(t_j) (De Santis, Lucidi and
/// Rinaldi 2010).
using PenaltySlope = std::function<double(double distance)>;

/// What a projection minimizes:
///
///     Σ w_j |x_j − x̃_j| + α/(1 − α) · ‖w‖/‖c‖ · cᵀx,      w_j = φ′(|x̄_j − x̃_j|).
///
/// The objective's share α shrinks by a constant factor before each round (Achterberg and Berthold
/// 2007). The plain pump has α = 0.
class Distance {
 public:
  /// `share` is the first α, in [0, 1], and `decay` the factor, in [0, 1).
  Distance(PenaltySlope slope, std::span<const double> cost, double share, double decay)
      : slope_(std::move(slope)), share_(share), decay_(decay), weights_(cost.size()) {
    for (const double value : cost) cost_norm_ += value * value;
    cost_norm_ = std::sqrt(cost_norm_);
    if (cost_norm_ == 0) share_ = 0;
  }

  void fade_objective() {
    share_ *= decay_;
    if (share_ < kLeastShare) share_ = 0;
  }

  /// Sets the weights of these columns.
  void reweigh(std::span<const Column> columns, std::span<const double> point,
               std::span<const double> target) {
    std::fill(weights_.begin(), weights_.end(), 0.0);
    double squared_norm = 0;
    for (const Column j : columns) {
      const double distance = std::abs(point[j] - target[j]);
      // Most columns sit on their target. Noise must not change their costs.
      weights_[j] =
          distance <= mip::kIntegralityTolerance ? 1 : std::max(slope_(distance), kLeastWeight);
      squared_norm += weights_[j] * weights_[j];
    }
    objective_factor_ =
        share_ == 0 ? 0 : share_ / (1 - share_) * std::sqrt(squared_norm) / cost_norm_;
  }

  [[nodiscard]] double objective_share() const { return share_; }
  /// By column; zero for those that were left out.
  [[nodiscard]] std::span<const double> weights() const { return weights_; }
  /// The factor of cᵀx.
  [[nodiscard]] double objective_factor() const { return objective_factor_; }

 private:
  // Below this share the objective only breaks ties, and is not worth new costs in every round.
  static constexpr double kLeastShare = 1e-4;
  // Well above the dual tolerance, so that the simplex method sees every column's distance.
  static constexpr double kLeastWeight = 1e-5;

  PenaltySlope slope_;
  double cost_norm_ = 0;
  double share_;
  double decay_;
  std::vector<double> weights_;
  double objective_factor_ = 0;
};

}  // namespace foothold::heuristics
