#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "base/work_costs.hpp"
#include "foothold/lp/center.hpp"
#include "pump/rounding.hpp"
#include "search/problem.hpp"
#include "search/violations.hpp"

namespace foothold::heuristics {

/// The rows that are violated once the point's integer columns are rounded to the nearest value,
/// each with the change of activity that would mend it.
[[nodiscard]] inline SparseVector shortfalls_of_rounding(const Problem& problem,
                                                         std::span<const double> point,
                                                         Budget& budget) {
  const lp::LinearProgram& program = problem.model().relaxation;
  std::vector<double> rounded(point.begin(), point.end());
  for (const Column j : problem.integers()) rounded[j] = round_at(point[j], 0.5);
  SparseVector shortfalls;
  for (const auto [i, below, above] : violations(problem.model(), rounded)) {
    shortfalls.add(i, below - above);
  }
  budget.spend(program.columns.nonzeros() +
               work::kTest * (Work{program.row_count()} + program.column_count()));
  return shortfalls;
}

/// The relaxation's analytic centre, pushed away from the rows that roundings have violated
/// (Naoum-Sawaya and Elhedhli 2011). The cuts may be invalid, so an empty region proves nothing.
class CuttingCenter {
 public:
  /// Of the points whose objective is at most `cutoff`. The problem must outlive this.
  explicit CuttingCenter(const Problem& problem, double cutoff = kInfinity)
      : problem_(problem),
        center_(problem.model().relaxation),
        weights_(problem.model().row_count(), 1.0) {
    if (cutoff == kInfinity) return;
    const lp::LinearProgram& program = problem.model().relaxation;
    SparseMatrix objective;
    for (Column j = 0; j < program.column_count(); ++j) {
      if (program.cost[j] != 0) objective.add_entry(j, program.cost[j]);
    }
    objective.close_vector();
    center_.add_rows(objective, std::array{-kInfinity}, std::array{cutoff - program.offset});
  }

  /// For each row that the point's rounding violates, adds that side as a cut on the integer
  /// columns, with the continuous ones held at the point. For a row of integers alone this is one
  /// more unit of weight. False if nothing changed.
  bool cut(std::span<const double> point, Budget& budget) {
    const mip::Model& model = problem_.model();
    const lp::LinearProgram& program = model.relaxation;
    SparseMatrix cuts;
    std::vector<double> lower;
    std::vector<double> upper;
    bool reweighed = false;
    for (const auto [i, shortfall] : shortfalls_of_rounding(problem_, point, budget)) {
      const SparseView row = problem_.rows()[i];
      budget.spend(work::kUpdate * row.size());
      const auto is_integer = [&](Column j) { return model.is_integer(j); };
      if (std::all_of(row.indices, row.indices + row.size(), is_integer)) {
        if (program.row_lower[i] == program.row_upper[i]) continue;  // It has no slack to weigh.
        center_.set_weight(program.column_count() + i, ++weights_[i]);
        reweighed = true;
        continue;
      }
      double held = 0;
      for (const auto [j, entry] : row) {
        if (is_integer(j)) {
          cuts.add_entry(j, entry);
        } else {
          held += entry * point[j];
        }
      }
      cuts.close_vector();
      lower.push_back(shortfall > 0 ? program.row_lower[i] - held : -kInfinity);
      upper.push_back(shortfall > 0 ? kInfinity : program.row_upper[i] - held);
    }
    if (cuts.size() > 0) center_.add_rows(cuts, lower, upper);
    added_rows_ += cuts.size();
    return reweighed || cuts.size() > 0;
  }

  /// `optimal` if `values` is the centre, also of an unbounded region. Resumes after `interrupted`.
  lp::Status solve(Budget& budget) {
    const lp::Status status = center_.solve(budget);
    return status == lp::Status::unbounded ? lp::Status::optimal : status;
  }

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
