#include "line_search/cutting_center.hpp"

#include <algorithm>
#include <array>

#include "line_search/shortfall.hpp"

namespace foothold::heuristics {

CuttingCenter::CuttingCenter(const Problem& problem, double cutoff)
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

bool CuttingCenter::cut(std::span<const double> point, Budget& budget) {
  const mip::Model& model = problem_.model();
  const lp::LinearProgram& program = model.relaxation;
  SparseMatrix cuts;
  std::vector<double> lower;
  std::vector<double> upper;
  bool reweighed = false;
  for (const auto [i, shortfall] : shortfalls_of_rounding(problem_, point, budget)) {
    const SparseView row = problem_.rows()[i];
    budget.spend(2 * row.size());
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

lp::Status CuttingCenter::solve(Budget& budget) {
  const lp::Status status = center_.solve(budget);
  return status == lp::Status::unbounded ? lp::Status::optimal : status;
}

}  // namespace foothold::heuristics
