#pragma once

#include <vector>

#include "cuts/families/linear_sum.hpp"
#include "cuts/families/mixed_knapsack.hpp"
#include "cuts/pool/cut.hpp"
#include "cuts/pool/variable_bounds.hpp"

namespace foothold::mip {

/// The change of variables between a sum of rows and a mixed knapsack: each variable is replaced by
/// its distance from its nearest bound, which for a continuous column may be a variable bound.
/// Continuous distances with a positive coefficient are dropped, and the others make up s.
class BoundSubstitution {
 public:
  BoundSubstitution(const Relaxation& relaxation, const VariableBounds& bounds)
      : relaxation_(relaxation), bounds_(bounds) {}

  /// Relaxes sign·sum ≤ 0. False if that takes a missing bound, or leaves no fractional item.
  bool to_knapsack(const LinearSum& sum, double sign, MixedKnapsack& knapsack, Budget& budget);

  /// Writes a cut of the last knapsack in the model's columns.
  void to_columns(const KnapsackCut& source, Cut& cut, Budget& budget);

 private:
  /// The distance t = direction·(variable − slope·control − constant) ≥ 0.
  struct Distance {
    lp::Variable variable;
    double direction;
    double constant;
    Column control = kNone;
    double slope = 0;
  };
  struct SlackPart {
    Distance distance;
    double weight;
  };

  [[nodiscard]] Distance plain_distance(lp::Variable variable, Side side) const;
  [[nodiscard]] Distance continuous_distance(lp::Variable variable, double coefficient) const;
  [[nodiscard]] double value_of(const Distance& distance) const;
  bool substitute_continuous(lp::Variable variable, double coefficient, MixedKnapsack& knapsack);
  bool substitute_integers(MixedKnapsack& knapsack);
  void expand(const Distance& distance, double coefficient);
  /// Moves the residue of a cancellation to the right-hand side.
  void absorb(lp::Variable variable, double residue);

  const Relaxation& relaxation_;
  const VariableBounds& bounds_;
  std::vector<Distance> items_;
  std::vector<SlackPart> slack_parts_;
  LinearSum terms_;
  GuardedSum right_side_;
  Work work_ = 0;
};

}  // namespace foothold::mip
