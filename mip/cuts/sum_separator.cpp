#include "cuts/sum_separator.hpp"

#include <utility>

namespace foothold::mip {

bool SumSeparator::separate(const LinearSum& sum, double sign, Methods methods, Budget& budget) {
  if (!substitution_.to_knapsack(sum, sign, knapsack_, budget)) return false;
  double best_efficacy = kMinEfficacy;
  const auto consider = [&](CutFamily family) {
    const double efficacy = trial_.efficacy(knapsack_);
    budget.spend(2 * size_of(knapsack_.items));
    if (!(efficacy > best_efficacy)) return;
    best_efficacy = efficacy * 1.000001;
    std::swap(best_, trial_);
    cut_.family = family;
  };
  if (methods.covers) {
    const bool is_pure = knapsack_.slack_squared_norm == 0;
    if (is_pure ? 1 && covers_.lift_in_sequence(knapsack_, trial_, budget)
                : 1 && covers_.lift_with_slack(knapsack_, trial_, budget)) {
      consider(CutFamily::cover);
    }
  }
  if (methods.rounding && rounding_.separate(knapsack_, trial_, budget)) {
    consider(methods.rounding_family);
  }
  if (best_efficacy == kMinEfficacy) return false;
  substitution_.to_columns(best_, cut_, budget);
  return pool_.offer(cut_, budget);
}

}  // namespace foothold::mip
