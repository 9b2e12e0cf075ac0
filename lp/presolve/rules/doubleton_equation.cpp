#include <utility>

#include "presolve/lp_rules.hpp"
#include "presolve/rules/queries.hpp"

namespace foothold::presolving {
namespace {

// Dividing by a coefficient far below its partner's would magnify errors in the partner.
constexpr double kPreferredPivotRatio = 0.1;
constexpr double kLeastPivotRatio = 1e-4;

bool can_eliminate(const Problem& problem, Row row, const Nonzero& own, const Nonzero& partner) {
  const bool exact_partner = problem.is_integer(partner.index);
  const double least_ratio = exact_partner ? 1 / kLargestDerived : kLeastPivotRatio;
  return !problem.is_pinned(own.index) &&
         std::abs(own.value) >= least_ratio * std::abs(partner.value) &&
         keeps_integrality(problem, row, problem.sides(row).lower, own.index, own.value) &&
         keeps_digits(problem, row, problem.sides(row).lower, own.index, own.value);
}

/// Whether it is better to eliminate `own`: for stability, and else for the shorter column.
bool is_preferred(const Problem& problem, const Nonzero& own, const Nonzero& partner) {
  const double ratio = std::abs(own.value / partner.value);
  if (ratio < kPreferredPivotRatio || ratio > 1 / kPreferredPivotRatio) return ratio > 1;
  return problem.column(own.index).size() <= problem.column(partner.index).size();
}

}  // namespace

void doubleton_equation(const Problem& problem, Row row, Reducer& reducer) {
  if (problem.row(row).size() != 2 || !problem.is_equation(row)) return;
  Nonzero own = problem.row(row)[0];
  Nonzero partner = problem.row(row)[1];
  if (!is_preferred(problem, own, partner)) std::swap(own, partner);
  if (!can_eliminate(problem, row, own, partner)) {
    std::swap(own, partner);
    if (!can_eliminate(problem, row, own, partner)) return;
  }
  const Range allowed = problem.sides(row) - problem.bounds(own.index) * own.value;
  const auto bounds =
      restricted_bounds(problem, row, partner.index, partner.value, allowed, reducer);
  if (!bounds || !problem.is_equation(row)) return;
  // What the row tolerates is magnified in the bounds of the eliminated column.
  const Range term = *bounds * partner.value;
  const double excess = std::max(allowed.lower - term.lower, term.upper - allowed.upper);
  if (excess > kLargestRowError * std::abs(own.value)) return;
  reducer.substitute_doubleton(row, own.index, *bounds);
}

}  // namespace foothold::presolving
