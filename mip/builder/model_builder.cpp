#include "foothold/mip/model_builder.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <utility>

#include "builder/builder_state.hpp"
#include "builder/input_checks.hpp"
#include "foothold/mip/verifier.hpp"

namespace foothold::mip {
namespace {

std::vector<Index> sorted_and_checked(std::vector<Index> indices, Index count, const char* kind) {
  for (const Index index : indices) input::check_index(index, count, kind);
  std::ranges::sort(indices);
  indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
  return indices;
}

std::vector<Entry> sorted_by_index(std::vector<Entry> by_slot, const Slots& slots) {
  for (Entry& entry : by_slot) entry.index = slots.index_of(entry.index);
  std::erase_if(by_slot, [](Entry entry) { return entry.index == kNone; });
  std::ranges::sort(by_slot, {}, &Entry::index);
  return by_slot;
}

Index known_name(Index found, const char* kind, std::string_view name) {
  if (found != kNone) return found;
  throw std::invalid_argument(std::string("no ") + kind + " has the name " + std::string(name));
}

Model validated(Model model) {
  validate(model);
  return model;
}

}  // namespace

ModelBuilder::ModelBuilder(Sense sense) : state_(std::make_unique<State>(Model())) {
  state_->model.sense = sense;
}

ModelBuilder::ModelBuilder(Model model)
    : state_(std::make_unique<State>(validated(std::move(model)))) {}

ModelBuilder::ModelBuilder(const ModelBuilder& other)
    : state_(std::make_unique<State>(*other.state_)) {
  state_->is_frozen = false;
}

ModelBuilder& ModelBuilder::operator=(const ModelBuilder& other) {
  if (state_) check_not_frozen();
  if (this != &other) *this = ModelBuilder(other);
  return *this;
}

ModelBuilder::ModelBuilder(ModelBuilder&& other) noexcept = default;
ModelBuilder& ModelBuilder::operator=(ModelBuilder&& other) noexcept = default;
ModelBuilder::~ModelBuilder() = default;

Column ModelBuilder::add_column(const NewColumn& column) {
  return add_column(std::span<const Entry>(), column);
}

Column ModelBuilder::add_column(std::span<const Entry> entries, const NewColumn& column) {
  State& state = changing();
  SparseMatrix sums;
  state.sum_column(entries, column, column_count(), sums);
  state.add_column(sums[0], column);
  return column_count() - 1;
}

Row ModelBuilder::add_row(std::span<const Entry> entries, const NewRow& row) {
  State& state = changing();
  SparseMatrix sums;
  state.sum_row(entries, row, "row", row_count(), sums);
  state.add_row(sums[0], row);
  return row_count() - 1;
}

Column ModelBuilder::add_columns(const SparseMatrix& entries, std::span<const NewColumn> columns) {
  State& state = changing();
  input::check_layout(entries, columns.size(), "columns");
  const Column first = column_count();
  SparseMatrix sums;
  for (Index k = 0; k < size_of(columns); ++k) {
    state.sum_column(entries.size() > 0 ? entries[k] : SparseView(), columns[k], first + k, sums);
  }
  for (Index k = 0; k < size_of(columns); ++k) state.add_column(sums[k], columns[k]);
  return first;
}

Row ModelBuilder::add_rows(const SparseMatrix& entries, std::span<const NewRow> rows) {
  State& state = changing();
  input::check_layout(entries, rows.size(), "rows");
  const Row first = row_count();
  SparseMatrix sums;
  for (Index k = 0; k < size_of(rows); ++k) {
    state.sum_row(entries.size() > 0 ? entries[k] : SparseView(), rows[k], "row", first + k, sums);
  }
  for (Index k = 0; k < size_of(rows); ++k) state.add_row(sums[k], rows[k]);
  return first;
}

void ModelBuilder::add_indicator(Column trigger, bool active_value,
                                 const std::vector<Entry>& entries, const NewRow& row) {
  State& state = changing();
  Model& model = state.model;
  const Index index = size_of(model.indicators);
  const Slot slot = state.column_slot(trigger);
  if (!model.is_integer(slot) || model.relaxation.column_lower[slot] < 0 ||
      model.relaxation.column_upper[slot] > 1) {
    input::refuse(input::place_of("indicator row", index, row.name),
                  "has the trigger " + state.column_name(trigger) + ", which is not binary");
  }
  SparseMatrix sums;
  state.sum_row(entries, row, "indicator row", index, sums);
  SparseVector summed{std::move(sums.indices), std::move(sums.values)};
  model.indicators.push_back({row.name, slot, active_value, std::move(summed),
                              lp::as_bound(row.lower), lp::as_bound(row.upper)});
}

void ModelBuilder::add_ordered_set(SpecialOrderedSet set) {
  State& state = changing();
  const std::string place =
      input::place_of("ordered set", size_of(state.model.ordered_sets), set.name);
  if (set.type != 1 && set.type != 2) {
    input::refuse(place, "has type " + std::to_string(set.type) + ", not 1 or 2");
  }
  std::vector<Column> sorted = set.columns;
  for (Column& column : set.columns) column = state.column_slot(column);
  std::ranges::sort(sorted);
  if (const auto twin = std::ranges::adjacent_find(sorted); twin != sorted.end()) {
    input::refuse(place, "has column " + state.column_name(*twin) + " twice");
  }
  state.model.ordered_sets.push_back(std::move(set));
}

void ModelBuilder::remove_rows(std::vector<Row> rows) {
  changing().remove_rows(sorted_and_checked(std::move(rows), row_count(), "row"));
}

void ModelBuilder::remove_columns(std::vector<Column> columns) {
  changing().remove_columns(sorted_and_checked(std::move(columns), column_count(), "column"));
}

void ModelBuilder::set_sense(Sense sense) { changing().model.set_sense(sense); }

void ModelBuilder::set_constant(double constant) {
  Model& model = changing().model;
  if (!std::isfinite(constant)) input::refuse("the objective's constant", "is not finite");
  model.relaxation.offset = model.in_own_sense(constant);
}

void ModelBuilder::set_cost(Column column, double cost) { set_costs({&column, 1}, {&cost, 1}); }

void ModelBuilder::set_column_bounds(Column column, double lower, double upper) {
  set_bounds_of_columns({&column, 1}, {&lower, 1}, {&upper, 1});
}

void ModelBuilder::set_row_bounds(Row row, double lower, double upper) {
  set_bounds_of_rows({&row, 1}, {&lower, 1}, {&upper, 1});
}

void ModelBuilder::set_integer(Column column, bool integer) {
  const ColumnType type = integer ? ColumnType::integer : ColumnType::continuous;
  set_types({&column, 1}, {&type, 1});
}

void ModelBuilder::set_coefficient(Row row, Column column, double value) {
  set_coefficients({&row, 1}, {&column, 1}, {&value, 1});
}

void ModelBuilder::set_costs(std::span<const Column> columns, std::span<const double> costs) {
  State& state = changing();
  input::check_length(costs.size(), "costs", columns.size(), "columns");
  for (Index k = 0; k < size_of(columns); ++k) {
    input::check_index(columns[k], column_count(), "column");
    input::check_cost(costs[k], [&] { return "column " + state.column_name(columns[k]); });
  }
  for (Index k = 0; k < size_of(columns); ++k) {
    state.model.relaxation.cost[state.columns[columns[k]]] = state.model.in_own_sense(costs[k]);
  }
}

void ModelBuilder::set_bounds_of_columns(std::span<const Column> columns,
                                         std::span<const double> lower,
                                         std::span<const double> upper) {
  State& state = changing();
  input::check_length(lower.size(), "lower bounds", columns.size(), "columns");
  input::check_length(upper.size(), "upper bounds", columns.size(), "columns");
  for (Index k = 0; k < size_of(columns); ++k) {
    input::check_index(columns[k], column_count(), "column");
    input::check_range(lower[k], upper[k],
                       [&] { return "column " + state.column_name(columns[k]); });
  }
  for (Index k = 0; k < size_of(columns); ++k) {
    state.set_column_bounds(columns[k], lower[k], upper[k]);
  }
}

void ModelBuilder::set_bounds_of_rows(std::span<const Row> rows, std::span<const double> lower,
                                      std::span<const double> upper) {
  State& state = changing();
  input::check_length(lower.size(), "lower bounds", rows.size(), "rows");
  input::check_length(upper.size(), "upper bounds", rows.size(), "rows");
  for (Index k = 0; k < size_of(rows); ++k) {
    input::check_index(rows[k], row_count(), "row");
    input::check_range(lower[k], upper[k], [&] { return "row " + state.row_name(rows[k]); });
  }
  for (Index k = 0; k < size_of(rows); ++k) state.set_row_bounds(rows[k], lower[k], upper[k]);
}

void ModelBuilder::set_types(std::span<const Column> columns, std::span<const ColumnType> types) {
  State& state = changing();
  input::check_length(types.size(), "types", columns.size(), "columns");
  for (const Column column : columns) input::check_index(column, column_count(), "column");
  for (Index k = 0; k < size_of(columns); ++k) {
    state.model.column_types[state.columns[columns[k]]] = types[k];
  }
}

void ModelBuilder::set_coefficients(std::span<const Row> rows, std::span<const Column> columns,
                                    std::span<const double> values) {
  State& state = changing();
  input::check_length(columns.size(), "columns", rows.size(), "rows");
  input::check_length(values.size(), "values", rows.size(), "rows");
  for (Index k = 0; k < size_of(rows); ++k) {
    input::check_index(rows[k], row_count(), "row");
    input::check_index(columns[k], column_count(), "column");
    if (std::isfinite(values[k])) continue;
    input::refuse(
        "row " + state.row_name(rows[k]),
        "has a coefficient that is not finite in column " + state.column_name(columns[k]));
  }
  for (Index k = 0; k < size_of(rows); ++k) state.set_coefficient(rows[k], columns[k], values[k]);
}

Index ModelBuilder::column_count() const { return state_->columns.count(); }

Index ModelBuilder::row_count() const { return state_->rows.count(); }

Sense ModelBuilder::sense() const { return state_->model.sense; }

double ModelBuilder::constant() const {
  return state_->model.in_own_sense(state_->model.relaxation.offset);
}

NewColumn ModelBuilder::column(Column column) const {
  const Model& model = state_->model;
  const Slot slot = state_->column_slot(column);
  NewColumn found{.cost = model.in_own_sense(model.relaxation.cost[slot]),
                  .lower = model.relaxation.column_lower[slot],
                  .upper = model.relaxation.column_upper[slot],
                  .integer = model.is_integer(slot),
                  .name = state_->column_name(column)};
  if (const auto semi = state_->semi_continuous.find(slot); semi != state_->semi_continuous.end()) {
    found.semi_continuous = true;
    found.lower = std::max(found.lower, model.semi_continuous[semi->second].lower);
    found.upper = std::min(found.upper, model.semi_continuous[semi->second].upper);
  }
  return found;
}

NewRow ModelBuilder::row(Row row) const {
  const lp::LinearProgram& program = state_->model.relaxation;
  const Slot slot = state_->row_slot(row);
  return {program.row_lower[slot], program.row_upper[slot], state_->row_name(row)};
}

std::vector<Entry> ModelBuilder::column_entries(Column column) const {
  return sorted_by_index(
      state_->pending.column(state_->model.relaxation.columns, state_->column_slot(column)),
      state_->rows);
}

std::vector<Entry> ModelBuilder::row_entries(Row row) const {
  return sorted_by_index(
      state_->pending.row(state_->model.relaxation.columns, state_->row_slot(row)),
      state_->columns);
}

double ModelBuilder::coefficient(Row row, Column column) const {
  const Slot row_slot = state_->row_slot(row);
  return state_->pending.coefficient(state_->model.relaxation.columns, row_slot,
                                     state_->column_slot(column));
}

Column ModelBuilder::find_column(std::string_view name) const {
  return state_->column_naming.find(state_->model.column_names, state_->columns, name);
}

Row ModelBuilder::find_row(std::string_view name) const {
  return state_->row_naming.find(state_->model.row_names, state_->rows, name);
}

Column ModelBuilder::column_named(std::string_view name) const {
  return known_name(find_column(name), "column", name);
}

Row ModelBuilder::row_named(std::string_view name) const {
  return known_name(find_row(name), "row", name);
}

const Model& ModelBuilder::model() {
  state_->settle();
  return state_->model;
}

ModelBuilder::Changes ModelBuilder::take_changes() {
  state_->settle();
  Changes changes;
  changes.kept_columns = state_->columns.mark();
  changes.kept_rows = state_->rows.mark();
  changes.has_set_coefficients = std::exchange(state_->has_set_coefficients, false);
  return changes;
}

void ModelBuilder::set_frozen(bool is_frozen) { state_->is_frozen = is_frozen; }

void ModelBuilder::check_not_frozen() const {
  if (state_->is_frozen) input::refuse("the model", "is being solved, so it must stay as it is");
}

ModelBuilder::State& ModelBuilder::changing() {
  check_not_frozen();
  return *state_;
}

}  // namespace foothold::mip
