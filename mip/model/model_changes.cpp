#include "model/model_changes.hpp"

#include <algorithm>

namespace foothold::mip {
namespace {

/// The model's bounds must include zero for a semi-continuous column. One that no longer may be
/// zero becomes an ordinary column.
void settle_semi_continuous(Model& model) {
  std::erase_if(model.semi_continuous, [&](const SemiContinuous& semi) {
    double& lower = model.relaxation.column_lower[semi.column];
    double& upper = model.relaxation.column_upper[semi.column];
    if (lower <= 0 && upper >= 0) return false;
    lower = std::max(lower, semi.lower);
    upper = std::min(upper, semi.upper);
    return true;
  });
}

}  // namespace

void ModelChanges::fix(const Model& model, SparseView values) {
  if (lower.empty()) lower = model.relaxation.column_lower;
  if (upper.empty()) upper = model.relaxation.column_upper;
  for (const auto [column, value] : values) {
    lower[column] = std::max(lower[column], value);
    upper[column] = std::min(upper[column], value);
  }
}

void extend(Model& model, const ModelChanges& changes) {
  for (const ModelChanges::ExtraColumn& column : changes.columns) {
    model.relaxation.add_column(column.cost, column.lower, column.upper, column.entries.view());
    model.column_types.push_back(column.type);
  }
  SparseMatrix rows;
  std::vector<double> lower;
  std::vector<double> upper;
  for (const SparseRow& row : changes.rows) {
    rows.append(row.entries.view());
    lower.push_back(row.sides.lower);
    upper.push_back(row.sides.upper);
  }
  if (!changes.rows.empty()) model.relaxation.add_rows(rows, lower, upper);
}

Model changed_model(const Model& model, const ModelChanges& changes) {
  Model result;
  result.relaxation = model.relaxation;
  result.column_types = model.column_types;
  result.semi_continuous = model.semi_continuous;
  result.ordered_sets = model.ordered_sets;
  result.indicators = model.indicators;

  lp::LinearProgram& program = result.relaxation;
  if (!changes.cost.empty()) {
    program.cost = changes.cost;
    program.offset = 0;
  }
  if (!changes.lower.empty()) {
    program.column_lower = changes.lower;
    program.column_upper = changes.upper;
  }
  settle_semi_continuous(result);
  extend(result, changes);
  return result;
}

ModelChanges nearest_point(const Model& model, SparseView target) {
  ModelChanges changes;
  changes.cost.assign(model.column_count(), 0.0);
  for (const auto [j, value] : target) {
    const bool is_highest = value >= model.relaxation.column_upper[j];
    changes.cost[j] = is_highest ? -1 : 1;
    if (is_highest || value <= model.relaxation.column_lower[j]) continue;
    // |x − t| = (x − t) + 2s for the least s ≥ 0 with x + s ≥ t.
    const Column shortfall = model.column_count() + size_of(changes.columns);
    changes.columns.push_back({.cost = 2});
    changes.rows.push_back({SparseVector{{j, shortfall}, {1, 1}}, {value, kInfinity}});
  }
  return changes;
}

}  // namespace foothold::mip
