#pragma once

#include <cstdint>
#include <optional>

#include "tree/brancher.hpp"
#include "tree/node_lp.hpp"
#include "tree/rounder.hpp"

namespace foothold::mip {

/// Looks for a solution below a node by rounding one column after another, with propagation and an
/// LP after each. A rounding that fails is reversed; if that fails too, the dive ends. Successive
/// dives take turns among the rules for the next rounding.
class Diver {
 public:
  Diver(NodeLp& lp, Rounder& rounder) : lp_(lp), rounder_(rounder) {}

  /// Begins at a node whose LP is optimal and fractional.
  void start(Work allowance);
  /// True once the dive is over; the NodeLp is then as it was at the start.
  bool resume(Budget& budget);

 private:
  enum class Rule : std::uint8_t { vector_length, fewest_locks, upwards, count };
  struct Rounding {
    Fractional fractional;
    Direction direction;
    double penalty;
  };

  [[nodiscard]] Rounding rate(Fractional fractional) const;
  void round_next();
  bool step(Budget& budget);

  NodeLp& lp_;
  Rounder& rounder_;
  int dives_ = 0;
  Rule rule_ = Rule::vector_length;
  Work allowance_ = 0;
  Domain::Mark mark_ = 0;               ///< From before the last rounding.
  std::optional<BoundChange> reverse_;  ///< Of the last rounding, until it has been tried.
};

}  // namespace foothold::mip
