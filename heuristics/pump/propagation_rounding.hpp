#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/overdraft.hpp"
#include "base/work_costs.hpp"
#include "model/tolerances.hpp"
#include "propagation/domain.hpp"
#include "pump/rounding.hpp"

namespace foothold::heuristics {

/// Rounds the columns one by one, the least fractional first, each to the nearest value that
/// propagating the earlier ones has left it (Fischetti and Salvagnin 2009).
///
/// A value that leads to a contradiction gives way to the neighbouring one. If that fails too, the
/// column keeps its first value and nothing is deduced from it.
class PropagationRounding final : public Rounding {
 public:
  /// The structure must outlive this, and its model's integer columns must have integral bounds.
  PropagationRounding(const mip::Structure& structure, Threshold threshold)
      : system_(structure.inequalities()), threshold_(std::move(threshold)), domain_(structure) {}

  void round(std::span<const Column> columns, std::span<double> point, Random& random,
             Budget& budget) override {
    const double threshold = threshold_(random);  // The first draw, as in simple rounding.
    rank(columns, point, random);
    budget.spend(work::kVisit * size_of(columns));
    Overdraft allowance(budget, kLeastPropagationWork + kMatrixPasses * system_.nonzeros());
    domain_.propagate(allowance);  // What the bounds alone imply is kept for all rounds.
    const mip::Domain::Mark root = domain_.mark();
    for (const auto& [key, j] : order_) point[j] = choose_value(j, point[j], threshold, allowance);
    domain_.undo(root);
  }

 private:
  // A rounding without contradictions reads the matrix a few times. After this many passes the rest
  // of it goes without propagation, or contradictions could make it take quadratic time.
  static constexpr Work kMatrixPasses = 50;
  static constexpr Work kLeastPropagationWork = 100'000;
  // Added to the fractionalities at random, to break ties.
  static constexpr double kRankNoise = 1e-3;

  void rank(std::span<const Column> columns, std::span<const double> point, Random& random) {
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

  double choose_value(Column column, double value, double threshold, Budget& budget) {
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

  const mip::InequalitySystem& system_;
  Threshold threshold_;
  mip::Domain domain_;
  std::vector<std::pair<double, Column>> order_;
};

}  // namespace foothold::heuristics
