#pragma once

#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "tree/node_lp.hpp"

namespace foothold::mip {

/// Takes a point that is integral and nearly feasible. Whether it became the incumbent shows in the
/// Goal.
using PointSink = std::function<void(std::span<const double> point, Budget& budget)>;

/// Makes candidates for the incumbent from the optimum of a NodeLp.
class Rounder {
 public:
  Rounder(const NodeLp& lp, PointSink sink) : lp_(lp), sink_(std::move(sink)) {}

  /// Rounds each fractional integer in a direction that no row objects to. If all have one and the
  /// point beats the cutoff, it goes to the sink.
  void round(Budget& budget);
  void offer(std::span<const double> point, Budget& budget) { sink_(point, budget); }

 private:
  [[nodiscard]] std::optional<double> harmless_rounding(Fractional fractional) const;

  const NodeLp& lp_;
  PointSink sink_;
  std::vector<double> point_;
};

}  // namespace foothold::mip
