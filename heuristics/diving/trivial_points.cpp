#include "diving/trivial_points.hpp"

#include <algorithm>
#include <cmath>

#include "base/work_costs.hpp"
#include "model/tolerances.hpp"

namespace foothold::heuristics {
namespace {

bool is_looser_up(const lp::LinearProgram& program, Column column) {
  Index balance = 0;
  for (const auto [row, value] : program.columns[column]) {
    const Index sides = static_cast<Index>(program.row_lower[row] > -kInfinity) -
                        static_cast<Index>(program.row_upper[row] < kInfinity);
    balance += value > 0 ? sides : -sides;
  }
  return balance == 0 ? program.cost[column] < 0 : balance > 0;
}

}  // namespace

bool try_trivial_point(const mip::Model& model, TrivialPoint kind, std::vector<double>& point,
                       Budget& budget) {
  const lp::LinearProgram& program = model.relaxation;
  point.resize(program.column_count());
  std::vector<double> activities(program.row_count());
  Work cost = work::kTest * (Work{program.column_count()} + program.row_count());
  if (kind == TrivialPoint::loosest) cost += work::kUpdate * program.columns.nonzeros();
  for (Column j = 0; j < program.column_count(); ++j) {
    const double lower = program.column_lower[j];
    const double upper = program.column_upper[j];
    const bool is_up =
        kind == TrivialPoint::upper || (kind == TrivialPoint::loosest && is_looser_up(program, j));
    point[j] = is_up ? upper : lower;
    if (kind == TrivialPoint::zero || !std::isfinite(point[j])) {
      point[j] = std::max(lower, std::min(0.0, upper));
    }
    if (point[j] == 0) continue;
    for (const auto [row, value] : program.columns[j]) activities[row] += value * point[j];
    cost += program.columns[j].size();
  }
  budget.spend(cost);
  for (Row row = 0; row < program.row_count(); ++row) {
    const double violation = std::max(program.row_lower[row] - activities[row],
                                      activities[row] - program.row_upper[row]);
    if (violation > mip::kFeasibilityTolerance) return false;
  }
  return true;
}

}  // namespace foothold::heuristics
