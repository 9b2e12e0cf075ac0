#pragma once

#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "tree/node/node_lp.hpp"

namespace foothold::mip {

/// Takes a point that is integral and nearly feasible.
using PointSink = std::function<void(std::span<const double> point, Budget& budget)>;

/// Makes candidates for the incumbent from the optimum of a NodeLp.
class Rounder {
 public:
  Rounder(const NodeLp& lp, PointSink sink)
      : lp_(lp), sink_(std::move(sink)), shifts_(lp.model().row_count()) {}

  /// Rounds the fractional integers one by one, each the cheaper way if the slacks of its rows
  /// allow that, and else the other way. If the point beats the cutoff, it goes to the sink.
  void round(Budget& budget);
  void offer(std::span<const double> point, Budget& budget) { sink_(point, budget); }

 private:
  bool try_step(Column column, double step);

  const NodeLp& lp_;
  PointSink sink_;
  std::vector<double> shifts_;  // Of the activities; zero between calls.
  std::vector<double> rounded_;
};

}  // namespace foothold::mip
