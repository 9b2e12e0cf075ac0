#include "simplex/confirmed_solution.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/lagrangian.hpp"

namespace foothold::lp {
namespace {

// An optimum is claimed if the proved bound is this near, plus this share of the objective's terms.
constexpr double kProvedGap = 1e-6;
constexpr double kProvedShare = 2e-9;
// A row that is missed by less than this share of its terms holds as well as doubles allow.
constexpr double kRoundedMiss = 1e-13;

// A program without an exact solution still has an optimum for a caller who allows for this.
constexpr double kToleratedMiss = 5e-7;

/// The largest violation of a row that is more than rounding, once the bounds hold; or zero.
double largest_miss(const LinearProgram& program, std::span<const double> values) {
  std::vector<double> activities(program.row_count());
  std::vector<double> sizes(program.row_count());
  for (Column j = 0; j < program.column_count(); ++j) {
    const double value =
        std::min(std::max(values[j], program.column_lower[j]), program.column_upper[j]);
    if (value == 0) continue;
    for (const auto [row, entry] : program.columns[j]) {
      activities[row] += entry * value;
      sizes[row] += std::abs(entry * value);
    }
  }
  double largest = 0;
  for (Row row = 0; row < program.row_count(); ++row) {
    const double miss = std::max(program.row_lower[row] - activities[row],
                                 activities[row] - program.row_upper[row]);
    if (miss > kRoundedMiss * sizes[row]) largest = std::max(largest, miss);
  }
  return largest;
}

Solution proved_solution(const LinearProgram& program, const Simplex& simplex) {
  Solution solution = simplex.solution();
  if (solution.status != Status::optimal) return solution;
  double size = 1e-6 * std::abs(program.offset);
  double noise = 0;  // What a proof charges for columns without a bound.
  for (Column j = 0; j < program.column_count(); ++j) {
    size += std::abs(program.cost[j] * solution.values[j]);
    if (std::isinf(program.column_upper[j] - program.column_lower[j])) {
      noise += 4 * kDataNoise * std::abs(program.cost[j]);
    }
  }
  solution.bound = simplex.proof().bound;
  if (!(solution.objective - solution.bound <= kProvedGap + kProvedShare * size + noise)) {
    solution.status = Status::failed;
  }
  return solution;
}

}  // namespace

Solution confirmed_solution(const LinearProgram& program, Simplex& simplex, Budget& budget) {
  simplex.confirm(budget);
  Solution solution = proved_solution(program, simplex);
  if (solution.status != Status::optimal) return solution;
  const double miss = largest_miss(program, solution.values);
  if (miss == 0) return solution;
  if (simplex.refine(budget) == Status::interrupted) return simplex.solution();
  Solution refined = proved_solution(program, simplex);
  solution.iterations = refined.iterations;
  const bool is_refuted = refined.status == Status::infeasible && miss > kToleratedMiss;
  return refined.status == Status::optimal || is_refuted ? refined : solution;
}

}  // namespace foothold::lp
