#pragma once

#include <span>
#include <vector>

#include "foothold/lp/simplex.hpp"

namespace foothold::heuristics {

/// Rounds the fractional columns of an LP point one by one, each the cheaper way if the slacks of
/// its rows allow that, and else the other way.
class SlackRounding {
 public:
  /// The program must outlive this.
  explicit SlackRounding(const lp::LinearProgram& program)
      : program_(program), shifts_(program.row_count()) {}

  /// False if a column can go neither way, or the result is above the cutoff.
  bool round(const lp::Simplex& simplex, std::span<const Column> fractional, double cutoff,
             Budget& budget);
  [[nodiscard]] std::span<const double> point() const { return point_; }

 private:
  bool try_step(Column column, double step, std::span<const double> activities);

  const lp::LinearProgram& program_;
  std::vector<double> shifts_;  // Of the activities; zero between calls.
  std::vector<double> rounded_;
  std::vector<double> point_;
};

}  // namespace foothold::heuristics
