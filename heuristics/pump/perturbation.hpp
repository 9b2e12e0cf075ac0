#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "foothold/mip/model.hpp"
#include "model/tolerances.hpp"

namespace foothold::heuristics {

/// A way out of a cycle.
class Perturbation {
 public:
  /// The model must outlive this.
  explicit Perturbation(const mip::Model& model) : program_(model.relaxation) {}
  virtual ~Perturbation() = default;

  /// Moves some of these columns of `target` by one, within their bounds. The same columns of
  /// `point` follow by a half, so that weights computed from it favour the new target.
  virtual void shake(std::span<const Column> columns, std::span<double> point,
                     std::span<double> target, Random& random) = 0;

 protected:
  /// Moves the target one step up or down, or the other way if a bound is in the way.
  void move(Column j, bool up, std::span<double> point, std::span<double> target) const {
    const bool can_rise = target[j] < program_.column_upper[j];
    const bool can_fall = target[j] > program_.column_lower[j];
    if (!can_rise && !can_fall) return;
    const double step = can_rise && (up || !can_fall) ? 1 : -1;
    target[j] += step;
    point[j] += step / 2;
  }

 private:
  const lp::LinearProgram& program_;
};

/// The weak perturbation: between ½ and 1½ times `mean_count` columns, those farthest from their
/// target, get the next integer in the point's direction.
class FlipFarthest final : public Perturbation {
 public:
  FlipFarthest(const mip::Model& model, Index mean_count)
      : Perturbation(model), mean_count_(mean_count) {}

  void shake(std::span<const Column> columns, std::span<double> point, std::span<double> target,
             Random& random) override {
    candidates_.clear();
    for (const Column j : columns) {
      const double distance = std::abs(point[j] - target[j]);
      if (distance > mip::kIntegralityTolerance) candidates_.emplace_back(distance, j);
    }
    const Index wanted =
        random.between(mean_count_ - mean_count_ / 2, mean_count_ + mean_count_ / 2);
    const Index count = std::min(wanted, size_of(candidates_));
    std::partial_sort(candidates_.begin(), candidates_.begin() + count, candidates_.end(),
                      std::greater<>());
    for (Index k = 0; k < count; ++k) {
      const Column j = candidates_[k].second;
      move(j, point[j] > target[j], point, target);
    }
  }

 private:
  Index mean_count_;
  std::vector<std::pair<double, Column>> candidates_;
};

/// The restart: a column moves if |x̄ − x̃| + max(ρ, 0) > ½, for a ρ of its own that is uniform in
/// [`noise` − 1, `noise`]. So a column that sits on its target moves with probability `noise` − ½.
class RandomRestart final : public Perturbation {
 public:
  RandomRestart(const mip::Model& model, double noise) : Perturbation(model), noise_(noise) {}

  void shake(std::span<const Column> columns, std::span<double> point, std::span<double> target,
             Random& random) override {
    for (const Column j : columns) {
      const double distance = std::abs(point[j] - target[j]);
      if (distance + std::max(random.uniform(noise_ - 1, noise_), 0.0) <= 0.5) continue;
      const bool on_target = distance <= mip::kIntegralityTolerance;
      move(j, on_target ? random.chance(0.5) : point[j] > target[j], point, target);
    }
  }

 private:
  double noise_;
};

}  // namespace foothold::heuristics
