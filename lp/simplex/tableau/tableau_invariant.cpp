#include <algorithm>
#include <cmath>

#include "simplex/tableau/tableau.hpp"

namespace foothold::lp {
namespace {

// Updates on an ill-conditioned basis drift this far, as a share of the largest term.
constexpr double kLargestResidualShare = 1e-5;

bool solves_rows(const ScaledProgram& program, const BasicSolution& z) {
  std::vector<double> residuals(program.row_count());
  double largest = 1;
  for (Variable v = 0; v < program.variable_count(); ++v) {
    largest = std::max(largest, std::abs(z.value_of(v)));
    if (v >= program.column_count()) {
      residuals[v - program.column_count()] += z.value_of(v);
      continue;
    }
    for (const auto [row, entry] : program.columns()[v]) {
      residuals[row] += entry * z.value_of(v);
      largest = std::max(largest, std::abs(entry * z.value_of(v)));
    }
  }
  return std::ranges::none_of(residuals, [&](double residual) {
    return std::abs(residual) > kLargestResidualShare * largest;
  });
}

}  // namespace

bool Tableau::is_consistent() const {
  const BasicSolution& z = solution();
  Index basic_count = 0;
  for (Variable v = 0; v < variable_count(); ++v) {
    if (!z.is_basic(v)) continue;
    const Row row = z.position[v];
    if (z.basic[row] != v || z.direction[v] != 0) return false;
    if (z.basic_lower[row] != z.lower[v] || z.basic_upper[row] != z.upper[v]) return false;
    if (v < column_count() && is_active(v)) return false;
    ++basic_count;
  }
  if (basic_count != row_count() - std::ranges::count(z.basic, kNone)) return false;
  const bool is_settled = is_factorized() && state_.primal_age != kStale && moves_.count == 0;
  return !is_settled || solves_rows(program(), z);
}

}  // namespace foothold::lp
