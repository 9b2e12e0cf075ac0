#pragma once

#include <vector>

#include "cuts/mixed_knapsack.hpp"
#include "foothold/lp/budget.hpp"

namespace foothold::mip {

/// Lifted cover inequalities. A cover is a set C of binary items that exceed the capacity by λ > 0.
/// Items with a negative weight are complemented first. Each method returns false if it finds no
/// cover; the cut that it writes is valid but need not be violated.
class CoverLifting {
 public:
  /// For a knapsack without s: Σ_C t ≤ |C| − 1, lifted exactly one item at a time, in the order of
  /// Gu, Nemhauser and Savelsbergh (1998): fractional items up, items at one down, the rest up.
  bool lift_in_sequence(const MixedKnapsack& knapsack, KnapsackCut& cut, Budget& budget);

  /// For any knapsack: Σ_C min(weight, λ)·(1 − t) + s ≥ λ, lifted by a superadditive function
  /// (Marchand and Wolsey 1999). After variable bounds are substituted, it is a lifted flow cover.
  bool lift_with_slack(const MixedKnapsack& knapsack, KnapsackCut& cut, Budget& budget);

 private:
  /// A binary item, complemented if need be.
  struct Binary {
    Index item;
    double weight;
    double value;
  };

  void load(const MixedKnapsack& knapsack, KnapsackCut& cut, Budget& budget);
  bool find_cover();
  void admit(double weight, Index coefficient, Index most);
  [[nodiscard]] Index most_within(double room) const;
  [[nodiscard]] double superadditive_lift(double weight) const;

  std::vector<Binary> binaries_;  // The cover comes first.
  std::vector<Binary> at_zero_;   // Appended to the others once the cover is found.
  Index cover_size_ = 0;
  double capacity_ = 0;
  double tolerance_ = 0;
  double excess_ = 0;  // λ

  // least_weight_[v]: of a set of the items lifted so far whose coefficients sum to v or more.
  std::vector<double> least_weight_;
  // Sums of the first 1, 2, … cover weights above λ, heaviest first.
  std::vector<double> partial_sums_;
};

}  // namespace foothold::mip
