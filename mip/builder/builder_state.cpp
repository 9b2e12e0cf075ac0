#include "builder/builder_state.hpp"

#include <algorithm>
#include <utility>

#include "base/infinite_bounds.hpp"

namespace foothold::mip {

ModelBuilder::State::State(Model start)
    : model(std::move(start)),
      columns(model.column_count()),
      rows(model.row_count()),
      pending(model.row_count()),
      settled_size_(size()) {
  for (Index k = 0; k < size_of(model.semi_continuous); ++k) {
    semi_continuous.emplace(model.semi_continuous[k].column, k);
  }
}

void ModelBuilder::State::add_column(SparseView entries, const NewColumn& column) {
  const Slot slot = columns.add();
  double lower = lp::as_bound(column.lower);
  double upper = lp::as_bound(column.upper);
  if (column.semi_continuous && lower > upper) {
    lower = upper = 0;
  } else if (column.semi_continuous && (lower > 0 || upper < 0)) {
    semi_continuous.emplace(slot, size_of(model.semi_continuous));
    model.semi_continuous.push_back({slot, lower, upper});
    lower = std::min(lower, 0.0);
    upper = std::max(upper, 0.0);
  }
  model.relaxation.add_column(model.in_own_sense(column.cost), lower, upper, entries);
  model.column_types.push_back(column.integer ? ColumnType::integer : ColumnType::continuous);
  column_naming.add(model.column_names, slot, column.name);
}

void ModelBuilder::State::add_row(SparseView entries, const NewRow& row) {
  pending.add_row(entries);
  model.relaxation.add_row(lp::as_bound(row.lower), lp::as_bound(row.upper));
  row_naming.add(model.row_names, rows.add(), row.name);
}

void ModelBuilder::State::remove_rows(std::span<const Row> sorted) {
  for (const Row row : sorted) row_naming.remove(model.row_names, rows[row]);
  rows.remove(sorted);
  limit_waste();
}

void ModelBuilder::State::remove_columns(std::span<const Column> sorted) {
  for (const Column column : sorted) {
    column_naming.remove(model.column_names, columns[column]);
    semi_continuous.erase(columns[column]);
  }
  columns.remove(sorted);
  limit_waste();
}

void ModelBuilder::State::set_column_bounds(Column column, double lower, double upper) {
  const Slot slot = columns[column];
  semi_continuous.erase(slot);
  model.relaxation.column_lower[slot] = lp::as_bound(lower);
  model.relaxation.column_upper[slot] = lp::as_bound(upper);
}

void ModelBuilder::State::set_row_bounds(Row row, double lower, double upper) {
  model.relaxation.row_lower[rows[row]] = lp::as_bound(lower);
  model.relaxation.row_upper[rows[row]] = lp::as_bound(upper);
}

void ModelBuilder::State::set_coefficient(Row row, Column column, double value) {
  pending.set(rows[row], columns[column], value);
  if (rows.is_marked(rows[row]) && columns.is_marked(columns[column])) has_set_coefficients = true;
}

std::int64_t ModelBuilder::State::size() const {
  return pending.size() + model.relaxation.columns.nonzeros() + rows.end() + columns.end();
}

/// Adding and removing in turns would pile up dead slots. The growth pays for the pass.
void ModelBuilder::State::limit_waste() {
  constexpr std::int64_t kLeastGrowth = 1000;
  if (size() > 2 * settled_size_ + kLeastGrowth) settle();
}

void ModelBuilder::State::settle() {
  lp::LinearProgram& program = model.relaxation;
  pending.merge_into(program.columns, rows, columns);
  row_naming.settle(model.row_names, rows);
  column_naming.settle(model.column_names, columns);
  rows.compact(program.row_lower);
  rows.compact(program.row_upper);
  columns.compact(program.cost);
  columns.compact(program.column_lower);
  columns.compact(program.column_upper);
  columns.compact(model.column_types);
  if (columns.has_gaps() || semi_continuous.size() < model.semi_continuous.size()) {
    settle_semi_continuous();
  }
  if (columns.has_gaps()) renumber_disjunctions();
  rows.close_gaps();
  columns.close_gaps();
  if (settled_size_ != size()) settled_size_ = size();  // A settled model is only read.
}

void ModelBuilder::State::settle_semi_continuous() {
  std::erase_if(model.semi_continuous,
                [&](const SemiContinuous& semi) { return !semi_continuous.contains(semi.column); });
  semi_continuous.clear();
  for (SemiContinuous& semi : model.semi_continuous) {
    semi.column = columns.index_of(semi.column);
    semi_continuous.emplace(semi.column, size_of(semi_continuous));
  }
}

void ModelBuilder::State::renumber_disjunctions() {
  const std::vector<Column> indices = columns.indices();
  std::erase_if(model.ordered_sets, [&](const SpecialOrderedSet& set) {
    return !set.columns.empty() &&
           std::ranges::all_of(set.columns, [&](Slot slot) { return indices[slot] == kNone; });
  });
  for (SpecialOrderedSet& set : model.ordered_sets) {
    for (Column& column : set.columns) column = indices[column];
    std::erase(set.columns, kNone);
  }
  std::erase_if(model.indicators,
                [&](const IndicatorRow& row) { return indices[row.trigger] == kNone; });
  for (IndicatorRow& row : model.indicators) {
    row.trigger = indices[row.trigger];
    SparseVector kept;
    for (const auto [slot, value] : row.entries) {
      if (indices[slot] != kNone) kept.add(indices[slot], value);
    }
    row.entries = std::move(kept);
  }
}

}  // namespace foothold::mip
