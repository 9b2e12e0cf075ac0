#pragma once

#include <functional>
#include <span>
#include <vector>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::heuristics {

/// The slope φ′(t)/φ′(0) of a concave penalty φ on the distance t ≥ 0 from an integer. With these
/// slopes as weights, a round of the pump is a Frank–Wolfe step on Σ φ(t_j) (De Santis, Lucidi and
/// Rinaldi 2010).
using PenaltySlope = std::function<double(double distance)>;

/// φ(t) = t: the plain pump.
[[nodiscard]] PenaltySlope linear_penalty();
/// φ(t) = ln(t + ε).
[[nodiscard]] PenaltySlope logarithmic_penalty(double epsilon);
/// φ(t) = −(t + ε)^−p.
[[nodiscard]] PenaltySlope hyperbolic_penalty(double epsilon, double power);
/// φ(t) = 1 − exp(−αt).
[[nodiscard]] PenaltySlope exponential_penalty(double alpha);
/// φ(t) = 1 / (1 + exp(−αt)).
[[nodiscard]] PenaltySlope logistic_penalty(double alpha);

/// What a projection minimizes:
///
///     Σ w_j |x_j − x̃_j| + α/(1 − α) · ‖w‖/‖c‖ · cᵀx,      w_j = φ′(|x̄_j − x̃_j|).
///
/// The objective's share α shrinks by a constant factor before each round (Achterberg and Berthold
/// 2007). The plain pump has α = 0.
class Distance {
 public:
  /// `share` is the first α, in [0, 1], and `decay` the factor, in [0, 1).
  Distance(PenaltySlope slope, std::span<const double> cost, double share, double decay);

  void fade_objective();
  /// Sets the weights of these columns.
  void reweigh(std::span<const Column> columns, std::span<const double> point,
               std::span<const double> target);

  [[nodiscard]] double objective_share() const { return share_; }
  /// By column; zero for those that were left out.
  [[nodiscard]] std::span<const double> weights() const { return weights_; }
  /// The factor of cᵀx.
  [[nodiscard]] double objective_factor() const { return objective_factor_; }

 private:
  PenaltySlope slope_;
  double cost_norm_ = 0;
  double share_;
  double decay_;
  std::vector<double> weights_;
  double objective_factor_ = 0;
};

}  // namespace foothold::heuristics
