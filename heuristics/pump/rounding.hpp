#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>
#include <utility>

#include "base/random.hpp"
#include "base/work_costs.hpp"
#include "foothold/lp/budget.hpp"
#include "foothold/mip/model.hpp"
#include "model/tolerances.hpp"

namespace foothold::heuristics {

/// Draws the τ of x̃ = ⌊x̄ + τ⌋, once a round.
using Threshold = std::function<double(Random&)>;

/// τ = ½.
inline double fixed_threshold(Random& /*random*/) { return 0.5; }

/// τ in (0, 1), most often near ½ (Bertacco, Fischetti and Lodi 2007).
inline double random_threshold(Random& random) {
  const double omega = random.uniform();
  const double bump = 2 * omega * (1 - omega);
  return omega <= 0.5 ? bump : 1 - bump;
}

/// ⌊value + τ⌋, except that a nearly integral value goes to its integer whatever τ is.
[[nodiscard]] inline double round_at(double value, double threshold) {
  return mip::is_integral(value) ? std::rint(value) : std::floor(value + threshold);
}

/// The step from an LP point x̄ to an integer point x̃.
class Rounding {
 public:
  virtual ~Rounding() = default;

  /// Makes these columns of the point integral, within their bounds. It always completes.
  virtual void round(std::span<const Column> columns, std::span<double> point, Random& random,
                     Budget& budget) = 0;
};

/// Rounds each column by itself.
class SimpleRounding final : public Rounding {
 public:
  /// The model must outlive this, and its integer columns must have integral bounds.
  SimpleRounding(const mip::Model& model, Threshold threshold)
      : program_(model.relaxation), threshold_(std::move(threshold)) {}

  void round(std::span<const Column> columns, std::span<double> point, Random& random,
             Budget& budget) override {
    const double threshold = threshold_(random);
    for (const Column j : columns) {
      point[j] = std::clamp(round_at(point[j], threshold), program_.column_lower[j],
                            program_.column_upper[j]);
    }
    budget.spend(work::kTest * size_of(columns));
  }

 private:
  const lp::LinearProgram& program_;
  Threshold threshold_;
};

}  // namespace foothold::heuristics
