#include "pump/propagation_rounding.hpp"

#include <algorithm>
#include <cmath>

#include "base/overdraft.hpp"
#include "model/tolerances.hpp"

namespace foothold::heuristics {
namespace {

// A rounding without contradictions reads the matrix a few times. After this many passes the rest
// of it goes without propagation, or contradictions could make it take quadratic time.
constexpr Work kMatrixPasses = 50;
constexpr Work kLeastPropagationWork = 100'000;
// Added to the fractionalities at random, to break ties.
constexpr double kRankNoise = 1e-3;
constexpr Work kRankWorkPerColumn = 10;

}  // namespace

PropagationRounding::PropagationRounding(const mip::Structure& structure, Threshold threshold)
    : system_(structure.inequalities()), threshold_(std::move(threshold)), domain_(structure) {}

void PropagationRounding::round(std::span<const Column> columns, std::span<double> point,
                                Random& random, Budget& budget) {
  const double threshold = threshold_(random);  // The first draw, as in simple rounding.
  rank(columns, point, random);
  budget.spend(kRankWorkPerColumn * size_of(columns));
  Overdraft allowance(budget, kLeastPropagationWork + kMatrixPasses * system_.nonzeros());
  domain_.propagate(allowance);  // What the bounds alone imply is kept for all rounds.
  const mip::Domain::Mark root = domain_.mark();
  for (const auto& [key, j] : order_) point[j] = choose_value(j, point[j], threshold, allowance);
  domain_.undo(root);
}

void PropagationRounding::rank(std::span<const Column> columns, std::span<const double> point,
                               Random& random) {
  order_.clear();
  for (const Column j : columns) {
    if (mip::is_integral(point[j])) order_.emplace_back(0, j);
  }
  const Index integral = size_of(order_);
  for (const Column j : columns) {
    if (mip::is_integral(point[j])) continue;
    const double fractionality = std::abs(point[j] - std::rint(point[j]));
    order_.emplace_back(fractionality + random.uniform(0, kRankNoise), j);
  }
  std::sort(order_.begin() + integral, order_.end());
}

double PropagationRounding::choose_value(Column column, double value, double threshold,
                                         Budget& budget) {
  const double lower = domain_.lower(column);
  const double upper = domain_.upper(column);
  const double nearest = std::clamp(round_at(value, threshold), lower, upper);
  if (lower == upper || !budget.remains() || domain_.try_fixing(column, nearest, budget)) {
    return nearest;
  }
  const bool up = nearest == lower || (nearest < upper && value > nearest);
  const double neighbour = up ? nearest + 1 : nearest - 1;
  return domain_.try_fixing(column, neighbour, budget) ? neighbour : nearest;
}

}  // namespace foothold::heuristics
