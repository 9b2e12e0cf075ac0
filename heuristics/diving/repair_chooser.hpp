#pragma once

#include <vector>

#include "base/random.hpp"
#include "diving/chooser.hpp"

namespace foothold::heuristics {

/// Looks at the point in which each integer is as near to its target as its bounds allow, and each
/// continuous term is at its least. While that violates a row, it takes the one with the least
/// freedom left and, like WalkSAT, shifts the column in it that mends most for its price and
/// breaks least. The shift is a decision, so it propagates and cannot cycle. When no row is
/// violated, the next column of a given order is fixed where it is.
class RepairChooser final : public Chooser {
 public:
  /// `prices` are positive: for each signed column, that of lowering it by one. The domain and the
  /// generator must outlive this.
  RepairChooser(const mip::Domain& domain, std::vector<Column> order, std::vector<double> targets,
                std::vector<double> prices, Random& random);

  std::optional<mip::Bound> choose(Budget& budget) override;
  void retreat(Index level, Budget& budget) override;
  [[nodiscard]] std::span<const double> targets() const override { return rest_.targets(); }

 private:
  [[nodiscard]] double wanted_value(mip::SignedColumn z) const;
  [[nodiscard]] double excess(Index inequality) const {
    return activities_[inequality] - domain_.limit(inequality);
  }
  void follow_domain();
  void move(mip::SignedColumn z);
  void list_if_violated(Index inequality);
  void unlist(Index place);
  Index tightest_violated();
  std::optional<mip::Bound> best_shift(Index inequality);
  double merit(mip::SignedColumn z, double step);

  const mip::Domain& domain_;
  const mip::InequalitySystem& system_;
  OrderChooser rest_;
  std::vector<double> prices_;
  Random& random_;

  std::vector<double> values_;  // Of each signed column.
  std::vector<double> activities_;
  std::vector<Index> violated_;  // Also some rows that were; never the objective.
  std::vector<bool> is_listed_;
  std::vector<mip::SignedColumn> undone_;
  mip::Domain::Mark followed_;  // Changes before it are in `values_`.
  Work work_ = 0;               // Not yet charged.
};

}  // namespace foothold::heuristics
