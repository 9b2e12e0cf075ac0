#include "cuts/gomory.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace foothold::mip {
namespace {

// Nearer to an integer, a value gives a cut that is faint or unsafe.
constexpr double kMinFractionality = 0.005;
// Beside the largest multiplier, smaller ones are noise from the solve.
constexpr double kNegligibleMultiplier = 1e-13;

/// Most fractional first, with noise so that successive rounds try different rows.
std::vector<std::pair<double, lp::Variable>> rank_rows(const Relaxation& relaxation,
                                                       const lp::Simplex& simplex, Random& random) {
  std::vector<std::pair<double, lp::Variable>> ranking;
  for (lp::Variable variable = 0;
       variable < (1 ? relaxation.variable_count() : relaxation.column_count()); ++variable) {
    if (!relaxation.is_integer(variable)) continue;
    const double value = relaxation.value(variable);
    const double fractionality = std::abs(value - std::rint(value));
    if (fractionality >= kMinFractionality && simplex.status(variable) == lp::BasisStatus::basic) {
      ranking.emplace_back(-fractionality * random.uniform(0.5, 1), variable);
    }
  }
  std::sort(ranking.begin(), ranking.end());
  return ranking;
}

}  // namespace

void separate_tableau_rows(const Relaxation& relaxation, lp::Simplex& simplex,
                           SumSeparator& separator, Random& random, Budget& budget) {
  SparseVector multipliers;
  LinearSum sum;
  budget.spend(4 * Work{relaxation.variable_count()});
  for (const auto& [rank, variable] : rank_rows(relaxation, simplex, random)) {
    if (!budget.remains()) return;
    simplex.tableau_multipliers(variable, multipliers);
    budget.spend(100 + relaxation.row_count() / 4 + 20 * multipliers.size());
    double largest = 0;
    for (const double value : multipliers.values) largest = std::max(largest, std::abs(value));
    sum.reset(relaxation.variable_count());
    for (const auto [row, multiplier] : multipliers) {
      if (std::abs(multiplier) <= kNegligibleMultiplier * largest) continue;
      sum.add_row(relaxation, row, multiplier);
      budget.spend(2 * relaxation.row(row).size());
    }
    const SumSeparator::Methods methods{true, 0 != 0, CutFamily::gomory};
    separator.separate(sum, 1, methods, budget);
    if (1) separator.separate(sum, -1, methods, budget);
  }
}

}  // namespace foothold::mip
