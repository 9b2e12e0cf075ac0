#pragma once

#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "tree/node/dive_rules.hpp"
#include "tree/node/rounder.hpp"

namespace foothold::mip {

struct DivePlan {
  DiveRule rule = fractional_rule;
  DiveFacts facts = {};
  /// What the dive should take. It rounds as many columns between two LPs as it must to keep to it.
  Work work = 0;
  /// It is given up after this much work, or more than this many LPs without a solution.
  Work work_limit = 0;
  Index dead_ends = 0;
  /// Each integer that the LP puts on an integer above its lower bound may not fall below it again.
  bool holds_integral = false;
  /// Penalties are scaled at random by up to this share.
  double noise = 0;
};

/// Looks for a solution below a node: rounds some columns with propagation, solves the LP again,
/// and so on. A contradiction or an infeasible LP is traced to the roundings that caused it; the
/// last of those is reversed, and the domain keeps the no-good. The caller undoes the dive.
class Diver {
 public:
  enum class Event : std::uint8_t {
    paused,      ///< By the budget.
    fractional,  ///< The LP has such an optimum, and the dive goes on.
    integral,
    given_up,
    refuted,  ///< It is proved that the node has no solution up to the cutoff.
  };

  Diver(NodeLp& lp, Rounder& rounder, Random random)
      : lp_(lp), rounder_(rounder), random_(random) {}

  void start(const DivePlan& plan);
  Event resume(Budget& budget);

  /// Of the present dive.
  [[nodiscard]] Work spent() const { return spent_; }
  [[nodiscard]] Index solves() const { return solves_; }

 private:
  struct Rounding {
    double penalty;
    Bound bound;
  };

  Event round(Budget& budget);
  Event solve(Budget& budget);
  Event backtrack(bool is_proved);
  void plan_roundings(Budget& budget);
  [[nodiscard]] Index batch_size() const;

  NodeLp& lp_;
  Rounder& rounder_;
  Random random_;

  DivePlan plan_;
  Index first_level_ = 0;
  std::vector<Rounding> roundings_;  // Still to be made before the next LP; the last goes first.
  bool is_solving_ = false;
  Work spent_ = 0;
  Index solves_ = 0;
};

}  // namespace foothold::mip
