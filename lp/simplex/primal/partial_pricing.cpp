#include "simplex/primal/partial_pricing.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace foothold::lp {
namespace {

// The set holds this many columns for each row, and some more for programs with few rows.
constexpr Index kColumnsPerRow = 2;
constexpr Index kExtraColumns = 200;
// Partial pricing pays if the program is this many times wider than the set.
constexpr Index kLeastWidth = 16;
constexpr Index kLeastPivotsBetweenRenewals = 30;

Index set_size(const Tableau& tableau) {
  return kColumnsPerRow * tableau.row_count() + kExtraColumns;
}

/// On a degenerate program, the optimum of each set is as hard to prove as that of the whole.
bool is_degenerate(const Tableau& tableau) {
  return tableau.solution().bounds_alteration == Alteration::perturbed;
}

}  // namespace

bool PartialPricing::is_due(const Tableau& tableau) {
  if (tableau.column_count() / kLeastWidth < set_size(tableau)) return false;
  if (is_degenerate(tableau) && !tableau.has_parked_columns()) return false;
  const Index interval = tableau.has_parked_columns() ? tableau.row_count() / 4 : 0;
  return ++pivots_ > kLeastPivotsBetweenRenewals + interval;
}

void PartialPricing::renew(Tableau& tableau, const PrimalEdgeWeights& weights) {
  const BasicSolution& z = tableau.solution();
  pivots_ = 0;
  if (is_degenerate(tableau)) return tableau.unpark_columns();
  const auto rank = [&](Column column) -> PricingCandidate {
    const double violation = z.dual_violation(column);
    return {column, violation * std::abs(violation) / weights[column]};
  };
  ranking_.clear();
  tableau.price_parked_columns();
  for (Column column = 0; column < tableau.column_count(); ++column) {
    if (z.direction[column] != 0) ranking_.push_back(rank(column));
  }
  const auto is_better = [](const PricingCandidate& a, const PricingCandidate& b) {
    return std::tie(a.violation, a.variable) > std::tie(b.violation, b.variable);
  };
  if (size_of(ranking_) <= set_size(tableau)) return tableau.unpark_columns();
  std::ranges::nth_element(ranking_, ranking_.begin() + set_size(tableau), is_better);
  const PricingCandidate first_parked = ranking_[set_size(tableau)];
  for (Column column = 0; column < tableau.column_count(); ++column) {
    if (z.direction[column] == 0) continue;
    if (is_better(rank(column), first_parked)) {
      tableau.set_active(column, true);
    } else {
      tableau.park(column);
    }
  }
  tableau.count_work(work::kVisit * tableau.column_count());
}

}  // namespace foothold::lp
