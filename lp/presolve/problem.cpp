#include "presolve/problem.hpp"

#include <cassert>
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

bool has_whole_ends(Range range) {
  return (!range.has(Side::lower) || is_whole(range.lower)) &&
         (!range.has(Side::upper) || is_whole(range.upper));
}

double finite_size(double value) { return std::isfinite(value) ? std::abs(value) : 0; }

}  // namespace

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
    state.is_exact = has_whole_ends(state.sides);
    for (const Nonzero& entry : row(index)) {
      state.is_exact = state.is_exact && is_whole(entry.value);
      state.activities.add(bounds(entry.index) * entry.value);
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
        move_into_sides(at, coefficient, value);
      }
    }
  }
  touched_entries_ += matrix_.nonzeros() + row_count() + column_count();
}

bool Problem::has_current_activities() const {
  for (Row index = 0; index < row_count(); ++index) {
    Activities fresh;
    for (const Nonzero& entry : row(index)) {
      const Nonzero& twin = column(entry.index)[entry.twin];
      if (twin.index != index || twin.value != entry.value || !has_column(entry.index))
        return false;
      fresh.add(bounds(entry.index) * entry.value);
    }
    for (const Side side : kSides) {
      const Activity& expected = fresh[side];
      if (expected.infinite_terms() != activity(index, side).infinite_terms()) return false;
      const double drift = std::abs(expected.total(side) - reach(index, side));
      if (drift > kRounding * (1 + expected.size())) return false;
    }
  }
  return true;
}

Remainder Problem::remainder() const {
  assert(has_current_activities());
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

void Problem::set_bounds(Column column, Range bounds) {
  const Range old_bounds = std::exchange(columns_[column].bounds, bounds);
  for (const Nonzero& entry : matrix_.columns()[column]) {
    rows_[entry.index].activities.remove(old_bounds * entry.value);
    rows_[entry.index].activities.add(bounds * entry.value);
    changed_rows_.push(entry.index);
  }
  changed_columns_.push(column);
  touched_entries_ += size_of(matrix_.columns()[column]) + 1;
}

void Problem::set_sides(Row row, Range sides) {
  const Range old_sides = std::exchange(rows_[row].sides, sides);
  if (!has_whole_ends(sides)) mark_inexact(row);
  changed_rows_.push(row);
  const auto lost = [&](Side side) { return old_sides.has(side) && !sides.has(side); };
  if (!lost(Side::lower) && !lost(Side::upper)) return;
  for (const Nonzero& entry : matrix_.rows()[row]) changed_columns_.push(entry.index);
  touched_entries_ += size_of(matrix_.rows()[row]);
}

void Problem::make_integer(Column column) {
  columns_[column].integer = true;
  set_bounds(column, bounds(column).rounded_inward(kToleratedViolation));
}

void Problem::move_sides(Row row, double shift, double magnitude) {
  RowState& state = rows_[row];
  state.sides = state.sides - shift;
  state.magnitude = std::max({state.magnitude, std::abs(shift), magnitude});
  changed_rows_.push(row);
  ++touched_entries_;
}

void Problem::shift_sides(Row row, double shift, double magnitude) {
  move_sides(row, shift, magnitude);
  if (!is_whole(shift) || !has_whole_ends(sides(row))) mark_inexact(row);
  note_rounding(row, std::abs(shift));
}

void Problem::move_into_sides(Row row, double coefficient, double value) {
  const bool are_whole = is_whole(coefficient) && is_whole(value);
  if (!are_whole) mark_inexact(row);
  const double shift = coefficient * value;
  const Range sides = rows_[row].sides;
  // Whole numbers subtract exactly, whatever else the row holds.
  const bool is_exact_shift =
      are_whole && is_whole(shift) && has_whole_ends(sides) && has_whole_ends(sides - shift);
  if (!is_exact_shift) return shift_sides(row, shift, 0);
  move_sides(row, shift, 0);
}

void Problem::note_rounding(Row row, double size) {
  if (!is_whole(std::rint(size))) mark_inexact(row);
  if (!is_exact(row)) add_error(row, kNumberError * size);
}

void Problem::add_error(Row row, double error) {
  RowState& state = rows_[row];
  state.error += error;
  if (state.error <= kLargestRowError) return;
  const double margin = std::exchange(state.error, 0);
  set_sides(row, state.sides + Range{-margin, margin});
}

void Problem::set_coefficient(Row row, Column column, Index position, double value) {
  RowState& state = rows_[row];
  if (position == kNone) {
    matrix_.insert(row, column, value);
  } else {
    state.activities.remove(bounds(column) * matrix_.rows()[row][position].value);
    if (value == 0) {
      matrix_.erase(row, position);
    } else {
      matrix_.set(row, position, value);
    }
  }
  if (value != 0) state.activities.add(bounds(column) * value);
  if (!is_whole(value)) mark_inexact(row);
  state.magnitude = std::max(state.magnitude, std::abs(value));
  changed_rows_.push(row);
  changed_columns_.push(column);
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

void Problem::fix(Column column, double value) {
  if (value != 0) {
    for (const Nonzero& entry : matrix_.columns()[column])
      move_into_sides(entry.index, entry.value, value);
  }
  clear_column(column);
  columns_[column].bounds = {value, value};
  if (is_pinned(column)) return;
  offset_ += cost(column) * value;
  remove_column(column);
}

void Problem::remove_row(Row row) {
  for (const Nonzero& entry : matrix_.rows()[row]) changed_columns_.push(entry.index);
  touched_entries_ += size_of(matrix_.rows()[row]) + 1;
  matrix_.clear_row(row);
  rows_[row] = {};
  rows_[row].removed = true;
  --live_count_;
}

void Problem::remove_column(Column column) {
  clear_column(column);
  columns_[column].removed = true;
  --live_count_;
}

void Problem::clear_column(Column column) {
  for (const Nonzero& entry : matrix_.columns()[column]) {
    rows_[entry.index].activities.remove(bounds(column) * entry.value);
    changed_rows_.push(entry.index);
  }
  touched_entries_ += size_of(matrix_.columns()[column]) + 1;
  matrix_.clear_column(column);
}

Work Problem::take_work() { return kWorkPerEdit * std::exchange(touched_entries_, 0); }

}  // namespace foothold::presolving
