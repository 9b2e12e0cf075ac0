#include "presolve/snapshot.hpp"

#include <algorithm>
#include <utility>

namespace foothold::presolving {
namespace {

/// Whether the column can be zero. Disjunctions test that exactly, so a derived bound that excludes
/// zero only by rounding is moved there.
bool admit_zero(Column column, lp::LinearProgram& program) {
  double& lower = program.column_lower[column];
  double& upper = program.column_upper[column];
  if (lower > kNegligible || upper < -kNegligible) return false;
  lower = std::min(lower, 0.0);
  upper = std::max(upper, 0.0);
  return true;
}

/// A semi-continuous column that can no longer be zero becomes an ordinary one.
bool carry(const mip::SemiContinuous& semi, mip::Model& model) {
  double& lower = model.relaxation.column_lower[semi.column];
  double& upper = model.relaxation.column_upper[semi.column];
  if (admit_zero(semi.column, model.relaxation)) {
    if (lower < upper) model.semi_continuous.push_back(semi);
    return true;
  }
  Range allowed{semi.lower, semi.upper};
  if (model.is_integer(semi.column)) allowed = allowed.rounded_inward(kToleratedViolation);
  if (std::max(lower, allowed.lower) > std::min(upper, allowed.upper) + kToleratedViolation) {
    return false;
  }
  lower = std::min(std::max(lower, allowed.lower), upper);
  upper = std::max(std::min(upper, allowed.upper), lower);
  return true;
}

}  // namespace

Snapshot::Snapshot(const Problem& problem) {
  Remainder rest = problem.remainder();
  model.relaxation = std::move(rest.program);
  columns = std::move(rest.columns);
  rows = std::move(rest.rows);
  model.column_types.reserve(columns.size());
  for (const Column column : columns) {
    model.column_types.push_back(problem.is_integer(column) ? mip::ColumnType::integer
                                                            : mip::ColumnType::continuous);
  }
}

bool Snapshot::carry_disjunctions(const mip::Model& original) {
  if (!original.has_disjunctions()) return true;
  std::vector<Column> new_column(original.column_count(), kNone);
  for (Column column = 0; column < size_of(columns); ++column) new_column[columns[column]] = column;
  const auto renumber = [&](std::vector<Column>& list) {
    for (Column& column : list) column = new_column[column];
  };
  for (const mip::SpecialOrderedSet& set : original.ordered_sets) {
    std::vector<Column>& members = model.ordered_sets.emplace_back(set).columns;
    renumber(members);
    for (const Column column : members) admit_zero(column, model.relaxation);
  }
  for (const mip::IndicatorRow& indicator : original.indicators) {
    const Column trigger = new_column[indicator.trigger];
    const bool never_active = indicator.active_value ? model.relaxation.column_upper[trigger] == 0
                                                     : model.relaxation.column_lower[trigger] == 1;
    if (never_active) continue;
    mip::IndicatorRow& copy = model.indicators.emplace_back(indicator);
    copy.trigger = trigger;
    renumber(copy.entries.indices);
  }
  return std::ranges::all_of(original.semi_continuous, [&](const mip::SemiContinuous& semi) {
    return carry({new_column[semi.column], semi.lower, semi.upper}, model);
  });
}

}  // namespace foothold::presolving
