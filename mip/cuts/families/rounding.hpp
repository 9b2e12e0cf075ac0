#pragma once

#include <vector>

#include "cuts/families/mixed_knapsack.hpp"
#include "foothold/lp/budget.hpp"

namespace foothold::mip {

/// Complemented mixed-integer rounding (Marchand and Wolsey 2001). For a divisor δ > 0, with f the
/// fractional part of capacity/δ and F(a) = ⌊a⌋ + max(0, a − ⌊a⌋ − f)/(1 − f),
///
///     Σ F(weight_k/δ)·t_k ≤ ⌊capacity/δ⌋ + s/(δ(1 − f)).
///
/// It searches for δ and for the items to replace by range − t. With δ = 1 on a row of the tableau,
/// this is Gomory's mixed-integer cut.
class MixedIntegerRounding {
 public:
  /// False if it finds no violated cut.
  bool separate(const MixedKnapsack& knapsack, KnapsackCut& cut, Budget& budget);

 private:
  struct Term {
    Index item;
    double weight;
    double value;
    bool complemented;
  };

  void load(const MixedKnapsack& knapsack);
  void list_divisors();
  void complement(const MixedKnapsack& knapsack, Term& term);
  /// Keeps the divisor if it gives the best cut so far.
  bool improves(const MixedKnapsack& knapsack, double divisor);
  void write(const MixedKnapsack& knapsack, KnapsackCut& cut) const;

  std::vector<Term> positive_;           // The items with a positive value, largest first.
  std::vector<double> resting_weights_;  // The negative weights of the others.
  std::vector<double> divisors_;
  double capacity_ = 0;
  double best_divisor_ = 0;
  double best_efficacy_ = 0;
  Work work_ = 0;
};

}  // namespace foothold::mip
