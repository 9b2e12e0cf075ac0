#pragma once

#include <vector>

#include "cuts/families/mixed_knapsack.hpp"
#include "foothold/lp/budget.hpp"

namespace foothold::mip {

/// Lifted cover inequalities. For a set C of binary items that together exceed the capacity,
/// Σ_C t ≤ |C| − 1. It is lifted exactly, one item at a time, in the order of Gu, Nemhauser and
/// Savelsbergh (1998): fractional items up, items at one down, the rest up. Binaries with a
/// negative weight are complemented first, and general integers put where they take the least room.
class CoverLifting {
 public:
  /// False if the knapsack has an s, or no cover is found. The cut need not be violated.
  bool separate(const MixedKnapsack& knapsack, KnapsackCut& cut, Budget& budget);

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

  std::vector<Binary> binaries_;  // The cover comes first.
  std::vector<Binary> at_zero_;   // Appended to the others once the cover is found.
  Index cover_size_ = 0;
  double capacity_ = 0;
  double tolerance_ = 0;

  // least_weight_[v]: of a set of the items lifted so far whose coefficients sum to v or more.
  std::vector<double> least_weight_;
};

}  // namespace foothold::mip
