#include "pump/distance.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/tolerances.hpp"

namespace foothold::heuristics {
namespace {

// Below this share the objective only breaks ties, and is not worth new costs in every round.
constexpr double kLeastShare = 1e-4;
// Well above the dual tolerance, so that the simplex method sees every column's distance.
constexpr double kLeastWeight = 1e-5;

}  // namespace

PenaltySlope linear_penalty() {
  return [](double /*distance*/) { return 1.0; };
}

PenaltySlope logarithmic_penalty(double epsilon) {
  return [epsilon](double distance) { return epsilon / (distance + epsilon); };
}

PenaltySlope hyperbolic_penalty(double epsilon, double power) {
  return [=](double distance) { return std::pow(epsilon / (distance + epsilon), power + 1); };
}

PenaltySlope exponential_penalty(double alpha) {
  return [alpha](double distance) { return std::exp(-alpha * distance); };
}

PenaltySlope logistic_penalty(double alpha) {
  return [alpha](double distance) {
    const double decayed = std::exp(-alpha * distance);
    return 4 * decayed / ((1 + decayed) * (1 + decayed));
  };
}

Distance::Distance(PenaltySlope slope, std::span<const double> cost, double share, double decay)
    : slope_(std::move(slope)), share_(share), decay_(decay), weights_(cost.size()) {
  for (const double value : cost) cost_norm_ += value * value;
  cost_norm_ = std::sqrt(cost_norm_);
  if (cost_norm_ == 0) share_ = 0;
}

void Distance::fade_objective() {
  share_ *= decay_;
  if (share_ < kLeastShare) share_ = 0;
}

void Distance::reweigh(std::span<const Column> columns, std::span<const double> point,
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

}  // namespace foothold::heuristics
