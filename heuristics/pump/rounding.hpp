#pragma once

#include <functional>
#include <span>

#include "base/random.hpp"
#include "foothold/lp/budget.hpp"
#include "foothold/mip/model.hpp"

namespace foothold::heuristics {

/// Draws the τ of x̃ = ⌊x̄ + τ⌋, once a round.
using Threshold = std::function<double(Random&)>;

/// τ = ½.
double fixed_threshold(Random& random);
/// τ in (0, 1), most often near ½ (Bertacco, Fischetti and Lodi 2007).
double random_threshold(Random& random);

/// ⌊value + τ⌋, except that a nearly integral value goes to its integer whatever τ is.
[[nodiscard]] double round_at(double value, double threshold);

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
  SimpleRounding(const mip::Model& model, Threshold threshold);

  void round(std::span<const Column> columns, std::span<double> point, Random& random,
             Budget& budget) override;

 private:
  const lp::LinearProgram& program_;
  Threshold threshold_;
};

}  // namespace foothold::heuristics
