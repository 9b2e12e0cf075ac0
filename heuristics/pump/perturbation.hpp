#pragma once

#include <span>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "foothold/mip/model.hpp"

namespace foothold::heuristics {

/// A way out of a cycle.
class Perturbation {
 public:
  virtual ~Perturbation() = default;

  /// Moves some of these columns of `target` by one, within their bounds. The same columns of
  /// `point` follow by a half, so that weights computed from it favour the new target.
  virtual void shake(std::span<const Column> columns, std::span<double> point,
                     std::span<double> target, Random& random) = 0;
};

/// The weak perturbation: between ½ and 1½ times `mean_count` columns, those farthest from their
/// target, get the next integer in the point's direction.
class FlipFarthest final : public Perturbation {
 public:
  /// The model must outlive this.
  FlipFarthest(const mip::Model& model, Index mean_count)
      : program_(model.relaxation), mean_count_(mean_count) {}

  void shake(std::span<const Column> columns, std::span<double> point, std::span<double> target,
             Random& random) override;

 private:
  const lp::LinearProgram& program_;
  Index mean_count_;
  std::vector<std::pair<double, Column>> candidates_;
};

/// The restart: a column moves if |x̄ − x̃| + max(ρ, 0) > ½, for a ρ of its own that is uniform in
/// [`noise` − 1, `noise`]. So a column that sits on its target moves with probability `noise` − ½.
class RandomRestart final : public Perturbation {
 public:
  /// The model must outlive this.
  RandomRestart(const mip::Model& model, double noise)
      : program_(model.relaxation), noise_(noise) {}

  void shake(std::span<const Column> columns, std::span<double> point, std::span<double> target,
             Random& random) override;

 private:
  const lp::LinearProgram& program_;
  double noise_;
};

}  // namespace foothold::heuristics
