#pragma once

#include "cuts/families/covers.hpp"
#include "cuts/families/rounding.hpp"
#include "cuts/families/substitution.hpp"
#include "cuts/pool/cut_pool.hpp"

namespace foothold::mip {

/// Turns a sum of rows into a cut: relaxes it to a mixed knapsack, and takes the more efficacious
/// of its rounding and its lifted cover.
class SumSeparator {
 public:
  struct Methods {
    bool rounding;
    bool covers;
    CutFamily rounding_family;  ///< What a rounding of this sum is called.
  };

  SumSeparator(const Relaxation& relaxation, const VariableBounds& bounds, CutPool& pool)
      : substitution_(relaxation, bounds), pool_(pool) {}

  /// Separates sign·sum ≤ 0; true if the pool took a cut.
  bool separate(const LinearSum& sum, double sign, Methods methods, Budget& budget);

 private:
  BoundSubstitution substitution_;
  MixedIntegerRounding rounding_;
  CoverLifting covers_;
  CutPool& pool_;
  MixedKnapsack knapsack_;
  KnapsackCut best_;
  KnapsackCut trial_;
  Cut cut_;
};

}  // namespace foothold::mip
