#include "interior/cone_search.hpp"

#include <algorithm>
#include <cmath>

#include "base/work_costs.hpp"
#include "interior/equilibrated_program.hpp"
#include "interior/variables.hpp"

namespace foothold::lp {
namespace {

// If any variable can leave zero, some variable reaches its cap of 1. So this may lie far above the
// simplex method's tolerance: a value that it misses is found in a later round.
constexpr double kClearlyPositive = 1e-4;

}  // namespace

ConeSearch::ConeSearch(const LinearProgram& cone)
    : program_(EquilibratedProgram(cone).program),
      simplex_(program_),
      signs_(variable_count(cone), 0.0) {
  for (Variable variable = 0; variable < size_of(signs_); ++variable) {
    const auto [lower, upper] = bounds_of(cone, variable);
    if (std::isinf(lower) == std::isinf(upper)) continue;
    signs_[variable] = std::isinf(upper) ? 1 : -1;
    restrict(variable, {std::max(lower, -1.0), std::min(upper, 1.0)});
  }
  set_costs();
}

void ConeSearch::restrict(Variable variable, Interval bounds) {
  if (variable < program_.column_count()) {
    simplex_.set_column_bounds(variable, bounds.lower, bounds.upper);
  } else {
    simplex_.set_row_bounds(variable - program_.column_count(), bounds.lower, bounds.upper);
  }
}

void ConeSearch::set_costs() {
  const std::vector<double> costs = column_costs(program_, signs_);
  for (Column column = 0; column < program_.column_count(); ++column) {
    simplex_.set_cost(column, -costs[column]);
  }
}

Status ConeSearch::run(Budget& budget) {
  while (largest_magnitude(signs_) > 0) {
    const Status status = simplex_.solve(budget);
    if (status == Status::interrupted) return status;
    if (status != Status::optimal) return Status::failed;
    const std::vector<double> values = with_activities(program_, simplex_.values());
    budget.spend(work::kUpdate * program_.columns.nonzeros() + work::kScatter * size_of(values));
    bool found = false;
    for (Variable variable = 0; variable < size_of(signs_); ++variable) {
      if (signs_[variable] * values[variable] < kClearlyPositive) continue;
      signs_[variable] = 0;
      restrict(variable, {-kInfinity, kInfinity});
      found = true;
    }
    if (!found) break;
    set_costs();
  }
  return Status::optimal;
}

}  // namespace foothold::lp
