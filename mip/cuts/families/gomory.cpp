#include "cuts/families/gomory.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/work_costs.hpp"

namespace foothold::mip {
namespace {

// Nearer to an integer, a value gives a cut that is faint or unsafe.
constexpr double kMinFractionality = 0.005;
// Beside the largest multiplier, smaller ones are noise from the solve.
constexpr double kNegligibleMultiplier = 1e-13;
constexpr Index kMaxGomoryCuts = 50;

/// Most fractional first, with noise so that successive rounds try different rows.
std::vector<std::pair<double, lp::Variable>> rank_rows(const Relaxation& relaxation,
                                                       const lp::Simplex& simplex, Random& random) {
  std::vector<std::pair<double, lp::Variable>> ranking;
  for (lp::Variable variable = 0; variable < relaxation.variable_count(); ++variable) {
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

struct TableauRows {
  SparseMatrix multipliers;
  /// Short sums with small multipliers come first: they give sparse and deep cuts.
  std::vector<std::pair<double, Index>> ranking;
};

TableauRows tableau_rows(const Relaxation& relaxation, lp::Simplex& simplex, Random& random,
                         Budget& budget) {
  TableauRows rows;
  SparseVector multipliers;
  budget.spend(work::kScatter * relaxation.variable_count());
  for (const auto& [rank, variable] : rank_rows(relaxation, simplex, random)) {
    if (!budget.remains()) break;
    simplex.tableau_multipliers(variable, multipliers);
    budget.spend(work::kAllocate + work::bulk(work::kUpdate * relaxation.row_count()) +
                 work::kSort * multipliers.size());
    double largest = 0;
    for (const double value : multipliers.values) largest = std::max(largest, std::abs(value));
    double length = 0;
    double squared_norm = 0;
    for (const auto [row, multiplier] : multipliers) {
      if (std::abs(multiplier) <= kNegligibleMultiplier * largest) continue;
      rows.multipliers.add_entry(row, multiplier);
      length += relaxation.row(row).size();
      squared_norm += multiplier * multiplier;
    }
    if (length > 0)
      rows.ranking.emplace_back(rank / std::sqrt(length * squared_norm), rows.multipliers.size());
    rows.multipliers.close_vector();
  }
  std::sort(rows.ranking.begin(), rows.ranking.end());
  return rows;
}

}  // namespace

void separate_tableau_rows(const Relaxation& relaxation, lp::Simplex& simplex,
                           SumSeparator& separator, Random& random, Budget& budget) {
  Budget half = budget.slice(budget.work_left() / 2);
  const TableauRows rows = tableau_rows(relaxation, simplex, random, half);
  LinearSum sum;
  Index found = 0;
  for (const auto& [rank, position] : rows.ranking) {
    if (!budget.remains() || found == kMaxGomoryCuts) return;
    sum.reset(relaxation.variable_count());
    for (const auto [row, multiplier] : rows.multipliers[position]) {
      sum.add_row(relaxation, row, multiplier);
      budget.spend(work::kUpdate * relaxation.row(row).size());
    }
    // Rounding the negated sum would give the same cut, up to a multiple of the equations.
    if (separator.separate(sum, 1, {true, false, CutFamily::gomory}, budget)) ++found;
  }
}

}  // namespace foothold::mip
