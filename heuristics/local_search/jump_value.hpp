#pragma once

#include <vector>

#include "local_search/walk_state.hpp"

namespace foothold::heuristics {

/// Finds the value of one column that lowers Σ penalties + price · value the most. Along the column
/// this sum is linear between the points where a row begins or ceases to hold, so it sweeps those.
class JumpValue {
 public:
  struct Jump {
    double value;
    double gain;  ///< Zero, at the present value, if no other is better.
  };

  explicit JumpValue(const WalkState& state);

  [[nodiscard]] Jump find(WalkState& state, Column j, double price);

 private:
  /// The gain at distance t changes by constant + slope · t: from `distance` on if a row begins to
  /// hold there, and beyond it if one ceases to.
  struct Breakpoint {
    double distance;
    double constant;
    double slope;
    bool mends;
  };

  void sweep(WalkState& state, Column j, bool up, double price, Jump& best);

  std::vector<Breakpoint> breakpoints_;
};

}  // namespace foothold::heuristics
