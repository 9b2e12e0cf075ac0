#include "cuts/families/sum_separator.hpp"

#include <utility>

#include "base/work_costs.hpp"

namespace foothold::mip {
namespace {

// Where a rounding only equals a cover, the cover stays: it is lifted exactly.
constexpr double kClearlyBetter = 1 + 1e-6;

}  // namespace

bool SumSeparator::separate(const LinearSum& sum, double sign, Methods methods, Budget& budget) {
  if (!substitution_.to_knapsack(sum, sign, knapsack_, budget)) return false;
  double best_efficacy = kMinEfficacy;
  const auto consider = [&](CutFamily family) {
    const double efficacy = trial_.efficacy(knapsack_);
    budget.spend(work::kUpdate * size_of(knapsack_.items));
    if (!(efficacy > best_efficacy)) return;
    best_efficacy = efficacy * kClearlyBetter;
    std::swap(best_, trial_);
    cut_.family = family;
  };
  if (methods.covers && covers_.separate(knapsack_, trial_, budget)) consider(CutFamily::cover);
  if (methods.rounding && rounding_.separate(knapsack_, trial_, budget)) {
    consider(methods.rounding_family);
  }
  if (best_efficacy == kMinEfficacy) return false;
  substitution_.to_columns(best_, cut_, budget);
  return pool_.offer(cut_, budget);
}

}  // namespace foothold::mip
