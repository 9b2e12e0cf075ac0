#pragma once

#include <span>
#include <vector>

#include "foothold/lp/center.hpp"
#include "search/problem.hpp"

namespace foothold::heuristics {

/// The relaxation's analytic centre, pushed away from the rows that roundings have violated
/// (Naoum-Sawaya and Elhedhli 2011). The cuts may be invalid, so an empty region proves nothing.
class CuttingCenter {
 public:
  /// Of the points whose objective is at most `cutoff`. The problem must outlive this.
  explicit CuttingCenter(const Problem& problem, double cutoff = kInfinity);

  /// For each row that the point's rounding violates, adds that side as a cut on the integer
  /// columns, with the continuous ones held at the point. For a row of integers alone this is one
  /// more unit of weight. False if nothing changed.
  bool cut(std::span<const double> point, Budget& budget);

  /// `optimal` if `values` is the centre, also of an unbounded region. Resumes after `interrupted`.
  lp::Status solve(Budget& budget);

  [[nodiscard]] std::span<const double> values() const { return center_.values(); }
  /// The rows that `cut` has added.
  [[nodiscard]] Index added_rows() const { return added_rows_; }

 private:
  const Problem& problem_;
  lp::AnalyticCenter center_;
  std::vector<double> weights_;  // By row.
  Index added_rows_ = 0;
};

}  // namespace foothold::heuristics
