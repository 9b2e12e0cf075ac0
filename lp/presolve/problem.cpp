#include "presolve/problem.hpp"

#include <utility>

namespace foothold::presolving {
namespace {

// An edit of an entry touches both copies of the matrix, two activities and a work list.
constexpr Work kWorkPerEdit = 10;

/// Marks the fixed columns as removed, and lists the others.
std::vector<Column> drop_fixed(std::vector<ColumnState>& columns) {
  std::vector<Column> kept;
  kept.reserve(columns.size());
  for (Column column = 0; column < size_of(columns); ++column) {
    ColumnState& state = columns[column];
    state.removed = state.bounds.is_point() && !state.pinned;
    if (!state.removed) kept.push_back(column);
  }
  return kept;
}

double finite_size(double value) { return std::isfinite(value) ? std::abs(value) : 0; }

}  // namespace

void Problem::RowState::add_term(Range term) {
  activities[0].add(term.lower);
  activities[1].add(term.upper);
}

void Problem::RowState::remove_term(Range term) {
  activities[0].remove(term.lower);
  activities[1].remove(term.upper);
}

std::vector<ColumnState> Problem::columns_of(const lp::LinearProgram& program) {
  std::vector<ColumnState> columns;
  columns.reserve(program.column_count());
  for (Column column = 0; column < program.column_count(); ++column) {
    columns.push_back(
        {{program.column_lower[column], program.column_upper[column]}, program.cost[column]});
  }
  return columns;
}

Problem::Problem(const lp::LinearProgram& program, std::vector<ColumnState> columns)
    : columns_(std::move(columns)),
      rows_(program.row_count()),
      loaded_(drop_fixed(columns_)),
      matrix_(program.columns, program.row_count(), loaded_),
      offset_(program.offset),
      live_count_(row_count() + size_of(loaded_)),
      changed_rows_(row_count()),
      changed_columns_(column_count()) {
  for (Row index = 0; index < row_count(); ++index) {
    RowState state;
    state.sides = {program.row_lower[index], program.row_upper[index]};
    state.magnitude = std::max(finite_size(state.sides.lower), finite_size(state.sides.upper));
    for (const Nonzero& entry : row(index)) {
      state.add_term(bounds(entry.index) * entry.value);
      state.magnitude = std::max(state.magnitude, std::abs(entry.value));
    }
    rows_[index] = state;
    changed_rows_.push(index);
  }
  for (Column index = 0; index < column_count(); ++index) {
    const double value = bounds(index).lower;
    if (has_column(index)) {
      changed_columns_.push(index);
    } else if (value != 0) {
      offset_ += cost(index) * value;
      for (const auto [at, coefficient] : program.columns[index]) {
        shift_sides(at, coefficient * value, 0);
      }
    }
  }
  touched_entries_ += matrix_.nonzeros() + row_count() + column_count();
}

Remainder Problem::remainder() const {
  Remainder rest;
  lp::LinearProgram& program = rest.program;
  program.offset = offset_;
  std::vector<Row> new_row(row_count(), kNone);
  for (Row index = 0; index < row_count(); ++index) {
    if (!has_row(index)) continue;
    new_row[index] = program.add_row(sides(index).lower, sides(index).upper);
    rest.rows.push_back(index);
  }
  const Index live_columns = live_count_ - program.row_count();
  rest.columns.reserve(live_columns);
  for (auto* list : {&program.cost, &program.column_lower, &program.column_upper}) {
    list->reserve(live_columns);
  }
  SparseMatrix& packed = program.columns;
  packed.starts.reserve(live_columns + 1);
  packed.indices.resize(matrix_.nonzeros());
  packed.values.resize(matrix_.nonzeros());
  Index end = 0;
  for (const Column index : loaded_) {
    if (!has_column(index)) continue;
    rest.columns.push_back(index);
    program.cost.push_back(cost(index));
    program.column_lower.push_back(bounds(index).lower);
    program.column_upper.push_back(bounds(index).upper);
    for (const Nonzero& entry : column(index)) {
      packed.indices[end] = new_row[entry.index];
      packed.values[end++] = entry.value;
    }
    packed.starts.push_back(end);
  }
  return rest;
}

void Problem::set_bounds(Column index, Range new_bounds) {
  const Range old_bounds = std::exchange(columns_[index].bounds, new_bounds);
  for (const Nonzero& entry : column(index)) {
    rows_[entry.index].remove_term(old_bounds * entry.value);
    rows_[entry.index].add_term(new_bounds * entry.value);
    changed_rows_.push(entry.index);
  }
  changed_columns_.push(index);
  touched_entries_ += size_of(column(index)) + 1;
}

void Problem::set_sides(Row index, Range new_sides) {
  const Range old_sides = std::exchange(rows_[index].sides, new_sides);
  changed_rows_.push(index);
  const auto lost = [&](Side side) { return old_sides.has(side) && !new_sides.has(side); };
  if (!lost(Side::lower) && !lost(Side::upper)) return;
  for (const Nonzero& entry : row(index)) changed_columns_.push(entry.index);
  touched_entries_ += size_of(row(index));
}

void Problem::make_integer(Column index) {
  columns_[index].integer = true;
  set_bounds(index, bounds(index).rounded_inward(kToleratedViolation));
}

void Problem::shift_sides(Row index, double shift, double magnitude) {
  RowState& state = rows_[index];
  state.sides = state.sides - shift;
  state.magnitude = std::max({state.magnitude, std::abs(shift), magnitude});
  changed_rows_.push(index);
  ++touched_entries_;
}

void Problem::set_coefficient(Row at, Column index, Index position, double value) {
  RowState& state = rows_[at];
  if (position == kNone) {
    matrix_.insert(at, index, value);
  } else {
    state.remove_term(bounds(index) * row(at)[position].value);
    if (value == 0) {
      matrix_.erase(at, position);
    } else {
      matrix_.set(at, position, value);
    }
  }
  if (value != 0) state.add_term(bounds(index) * value);
  state.magnitude = std::max(state.magnitude, std::abs(value));
  changed_rows_.push(at);
  changed_columns_.push(index);
  touched_entries_ += 2;
}

void Problem::add_to_objective(Line entries, double rhs, double factor) {
  if (factor == 0) return;
  for (const Nonzero& entry : entries) {
    columns_[entry.index].cost = cancelling_sum(cost(entry.index), factor * entry.value);
    changed_columns_.push(entry.index);
  }
  offset_ -= factor * rhs;
  touched_entries_ += size_of(entries);
}

void Problem::fix(Column index, double value) {
  if (value != 0) {
    for (const Nonzero& entry : column(index)) shift_sides(entry.index, entry.value * value, 0);
  }
  clear_column(index);
  columns_[index].bounds = {value, value};
  if (is_pinned(index)) return;
  offset_ += cost(index) * value;
  remove_column(index);
}

void Problem::remove_row(Row index) {
  for (const Nonzero& entry : row(index)) changed_columns_.push(entry.index);
  touched_entries_ += size_of(row(index)) + 1;
  matrix_.clear_row(index);
  rows_[index] = {};
  rows_[index].removed = true;
  --live_count_;
}

void Problem::remove_column(Column index) {
  clear_column(index);
  columns_[index].removed = true;
  --live_count_;
}

void Problem::clear_column(Column index) {
  for (const Nonzero& entry : column(index)) {
    rows_[entry.index].remove_term(bounds(index) * entry.value);
    changed_rows_.push(entry.index);
  }
  touched_entries_ += size_of(column(index)) + 1;
  matrix_.clear_column(index);
}

Work Problem::take_work() { return kWorkPerEdit * std::exchange(touched_entries_, 0); }

}  // namespace foothold::presolving
