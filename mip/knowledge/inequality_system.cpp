#include "knowledge/inequality_system.hpp"

#include <algorithm>
#include <cmath>

namespace foothold::mip {

InequalitySystem::InequalitySystem(const Model& model, const SparseMatrix& rows) : model_(&model) {
  const lp::LinearProgram& program = model.relaxation;
  // Room for all but the indicator rows, since growing by doubling would waste up to half.
  auto count = std::ranges::count_if(program.cost, [](double cost) { return cost != 0; });
  for (Row row = 0; row < model.row_count(); ++row) {
    if (program.row_lower[row] > -kInfinity) count += rows[row].size();
    if (program.row_upper[row] < kInfinity) count += rows[row].size();
  }
  terms_.indices.reserve(count);
  terms_.values.reserve(count);
  for (Column column = 0; column < model.column_count(); ++column) {
    const double cost = program.cost[column];
    if (cost != 0) terms_.add_entry(signed_column(column, cost < 0), std::abs(cost));
  }
  terms_.close_vector();
  limits_.push_back(kInfinity);

  for (Row row = 0; row < model.row_count(); ++row) {
    add_sides(rows[row], program.row_lower[row], program.row_upper[row]);
  }
  first_conditional_ = size();
  for (Index k = 0; k < size_of(model.indicators); ++k) {
    const IndicatorRow& row = model.indicators[k];
    add_sides(row.entries.view(), row.lower, row.upper);
    indicator_of_.resize(size() - first_conditional_, k);
  }
  occurrences_ = terms_.transposed(2 * model.column_count());
  if (model.has_disjunctions()) index_disjunctions();
}

void InequalitySystem::add_sides(SparseView entries, double lower, double upper) {
  if (upper < kInfinity) add_side(entries, false, upper);
  if (lower > -kInfinity) add_side(entries, true, -lower);
}

void InequalitySystem::add_side(SparseView entries, bool negated, double limit) {
  for (const auto [column, value] : entries) {
    if (value != 0)
      terms_.add_entry(signed_column(column, (value < 0) != negated), std::abs(value));
  }
  terms_.close_vector();
  limits_.push_back(limit);
}

void InequalitySystem::index_disjunctions() {
  SparseMatrix columns;
  for (Index inequality = 0; inequality < size(); ++inequality) {
    if (const IndicatorRow* row = indicator(inequality)) columns.add_entry(row->trigger, 1);
    columns.close_vector();
  }
  triggered_ = columns.transposed(model_->column_count());

  columns.clear();
  for (const SpecialOrderedSet& set : model_->ordered_sets) {
    for (const Column column : set.columns) columns.add_entry(column, 1);
    columns.close_vector();
  }
  sets_ = columns.transposed(model_->column_count());

  columns.clear();
  for (const SemiContinuous& semi : model_->semi_continuous) {
    columns.add_entry(semi.column, 1);
    columns.close_vector();
  }
  semis_ = columns.transposed(model_->column_count());
}

}  // namespace foothold::mip
