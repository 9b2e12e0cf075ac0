#include "support/shadow_model.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <set>
#include <tuple>

#include "support/errors.hpp"

namespace foothold::test {
namespace {

template <class Items>
std::string present_name(const Items& items, Index index, char prefix) {
  if (!items[index].given.name.empty()) return items[index].given.name;
  std::string name = prefix + std::to_string(index);
  while (std::ranges::any_of(items, [&](const auto& item) { return item.given.name == name; })) {
    name += '_';
  }
  return name;
}

template <class Item>
void erase_places(std::vector<Item>& items, const std::vector<Index>& places) {
  const std::set<Index, std::greater<>> last_first(places.begin(), places.end());
  for (const Index place : last_first) items.erase(items.begin() + place);
}

/// As two entries at times, which the builder must add up.
void append_in_parts(SparseMatrix& matrix, Index index, double value, Random& random) {
  const double part = random.chance(0.2) ? 2 : 0;
  if (part != 0) matrix.add_entry(index, part);
  if (value != 0 || part != 0) matrix.add_entry(index, value - part);
}

std::vector<Entry> entries_in(SparseView view) {
  std::vector<Entry> entries;
  for (const Entry entry : view) entries.push_back(entry);
  return entries;
}

/// True if they are the nonzeros of the dense vector, in order.
bool are_nonzeros_of(const std::vector<Entry>& entries, const std::vector<double>& dense) {
  std::vector<std::pair<Index, double>> expected;
  for (Index k = 0; k < size_of(dense); ++k) {
    if (dense[k] != 0) expected.emplace_back(k, dense[k]);
  }
  return std::ranges::equal(entries, expected, [](Entry entry, std::pair<Index, double> other) {
    return entry.index == other.first && entry.value == other.second;
  });
}

auto numbers_in(const mip::Model& model) {
  const lp::LinearProgram& program = model.relaxation;
  return std::tie(model.sense, model.column_types, program.offset, program.cost,
                  program.column_lower, program.column_upper, program.row_lower, program.row_upper);
}

}  // namespace

/// Some look like the names that the builder makes up.
std::string ShadowModel::new_name(char prefix) {
  if (!random_.chance(style_.named_share)) return "";
  const std::string lookalike = prefix + std::to_string(random_.below(8));
  const auto has_it = [&](const auto& item) { return item.given.name == lookalike; };
  const bool is_taken = std::ranges::any_of(columns_, has_it) || std::ranges::any_of(rows_, has_it);
  return random_.chance(0.3) && !is_taken ? lookalike : "n" + std::to_string(++count_);
}

double ShadowModel::new_entry() { return random_.chance(0.5) ? random_.between(-4, 6) : 0; }

std::vector<Index> ShadowModel::some_of(Index count) {
  std::vector<Index> indices(random_.chance(0.6) ? 1 : random_.between(0, 3));
  for (Index& index : indices) index = random_.below(count);
  return indices;
}

Column ShadowModel::column_of(int identity) const {
  const auto found = std::ranges::find(columns_, identity, &ShadowColumn::identity);
  return found == columns_.end() ? kNone : static_cast<Column>(found - columns_.begin());
}

std::string ShadowModel::column_name(Column column) const {
  return present_name(columns_, column, 'x');
}

std::string ShadowModel::row_name(Row row) const { return present_name(rows_, row, 'r'); }

bool ShadowModel::is_trigger(Column column) const {
  return std::ranges::count(indicators_, columns_[column].identity, &mip::IndicatorRow::trigger) >
         0;
}

void ShadowModel::draw_bounds(ShadowColumn& column) {
  const Index reach = column.given.integer ? 1 : 5;
  column.given.semi_continuous = false;
  column.given.lower = column.planted - random_.between(0, reach);
  column.given.upper = column.planted + random_.between(0, reach);
  if (column.given.integer) return;
  if (random_.chance(0.1)) column.given.lower = -kInfinity;
  if (random_.chance(0.2)) column.given.upper = kInfinity;
}

void ShadowModel::draw_bounds(ShadowRow& row) {
  double activity = random_.chance(0.05) ? 30 : 0;
  for (Column j = 0; j < size_of(columns_); ++j) activity += row.entries[j] * columns_[j].planted;
  row.given.lower = random_.chance(0.45) ? -kInfinity : activity - random_.between(0, 6) / 2.0;
  row.given.upper = random_.chance(0.45) ? kInfinity : activity + random_.between(0, 6) / 2.0;
}

void ShadowModel::add_columns() {
  std::vector<mip::NewColumn> added;
  SparseMatrix entries;
  for (Index count = random_.between(1, 2); count > 0; --count) {
    ShadowColumn column{
        .given = {}, .identity = ++count_, .planted = random_.chance(0.2) ? 1.0 : 0};
    column.given.cost = random_.between(-9, 9);
    column.given.integer = random_.chance(style_.integer_share);
    column.given.name = new_name('x');
    draw_bounds(column);
    if (style_.has_disjunctions && random_.chance(0.2)) {
      column.given.semi_continuous = true;
      column.given.lower = 1;
      column.given.upper = 2;
    }
    for (Row i = 0; i < size_of(rows_); ++i) {
      append_in_parts(entries, i, rows_[i].entries.emplace_back(new_entry()), random_);
    }
    entries.close_vector();
    added.push_back(column.given);
    columns_.push_back(column);
  }
  if (size_of(added) == 1) {
    builder_.add_column(entries_in(entries[0]), added[0]);
  } else {
    builder_.add_columns(entries, added);
  }
}

void ShadowModel::add_rows() {
  std::vector<mip::NewRow> added;
  SparseMatrix entries;
  for (Index count = random_.between(1, 2); count > 0; --count) {
    ShadowRow row;
    row.given.name = new_name('r');
    for (Column j = 0; j < size_of(columns_); ++j) {
      append_in_parts(entries, j, row.entries.emplace_back(new_entry()), random_);
    }
    entries.close_vector();
    draw_bounds(row);
    added.push_back(row.given);
    rows_.push_back(row);
  }
  if (size_of(added) == 1) {
    builder_.add_row(entries_in(entries[0]), added[0]);
  } else {
    builder_.add_rows(entries, added);
  }
}

void ShadowModel::add_disjunction() {
  if (size_of(columns_) < 3 || size_of(sets_) + size_of(indicators_) >= 2) return;
  const Column first = random_.below(size_of(columns_) - 2);
  const auto identity = [&](Index k) { return columns_[first + k].identity; };
  if (random_.chance(0.5)) {
    const int type = random_.between(1, 2);
    builder_.add_ordered_set({"", type, {first + 2, first, first + 1}});
    return sets_.push_back({"", type, {identity(2), identity(0), identity(1)}});
  }
  mip::NewColumn& trigger = columns_[first].given;
  trigger = {.cost = trigger.cost, .upper = 1, .integer = true, .name = trigger.name};
  builder_.set_column_bounds(first, 0, 1);
  builder_.set_integer(first, true);
  const bool active_value = random_.chance(0.5);
  builder_.add_indicator(first, active_value, {{first + 1, 1}, {first + 2, -2}}, {.upper = 0});
  indicators_.push_back({"", identity(0), active_value,
                         SparseVector{{identity(1), identity(2)}, {1, -2}}, -kInfinity, 0});
}

void ShadowModel::remove_columns() {
  const std::vector<Column> removed = some_of(size_of(columns_));
  builder_.remove_columns(removed);
  erase_places(columns_, removed);
  for (ShadowRow& row : rows_) erase_places(row.entries, removed);
  const auto is_gone = [&](int identity) { return column_of(identity) == kNone; };
  for (mip::SpecialOrderedSet& set : sets_) std::erase_if(set.columns, is_gone);
  std::erase_if(sets_, [](const mip::SpecialOrderedSet& set) { return set.columns.empty(); });
  std::erase_if(indicators_, [&](const mip::IndicatorRow& row) { return is_gone(row.trigger); });
}

void ShadowModel::remove_rows() {
  const std::vector<Row> removed = some_of(size_of(rows_));
  builder_.remove_rows(removed);
  erase_places(rows_, removed);
}

void ShadowModel::set_column_data() {
  std::vector<Column> columns = some_of(size_of(columns_));
  std::erase_if(columns, [&](Column j) { return is_trigger(j); });
  const bool sets_costs = random_.chance(0.5);
  std::vector<double> costs;
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<mip::ColumnType> types;
  for (const Column j : columns) {
    mip::NewColumn& given = columns_[j].given;
    if (sets_costs) {
      costs.push_back(given.cost = random_.between(-9, 9));
      continue;
    }
    given.integer = random_.chance(style_.integer_share);
    draw_bounds(columns_[j]);
    if (random_.chance(0.01)) given.lower = (given.upper = 0) + 1;
    lower.push_back(given.lower);
    upper.push_back(given.upper);
    types.push_back(given.integer ? mip::ColumnType::integer : mip::ColumnType::continuous);
  }
  if (size_of(columns) != 1) {
    if (sets_costs) return builder_.set_costs(columns, costs);
    builder_.set_bounds_of_columns(columns, lower, upper);
    return builder_.set_types(columns, types);
  }
  if (sets_costs) return builder_.set_cost(columns[0], costs[0]);
  builder_.set_column_bounds(columns[0], lower[0], upper[0]);
  builder_.set_integer(columns[0], types[0] == mip::ColumnType::integer);
}

void ShadowModel::set_row_bounds() {
  const std::vector<Row> rows = some_of(size_of(rows_));
  std::vector<double> lower;
  std::vector<double> upper;
  for (const Row i : rows) {
    draw_bounds(rows_[i]);
    lower.push_back(rows_[i].given.lower);
    upper.push_back(rows_[i].given.upper);
  }
  if (size_of(rows) == 1) return builder_.set_row_bounds(rows[0], lower[0], upper[0]);
  builder_.set_bounds_of_rows(rows, lower, upper);
}

void ShadowModel::set_coefficients() {
  const std::vector<Row> rows = some_of(size_of(rows_));
  std::vector<Column> columns;
  std::vector<double> values;
  for (const Row i : rows) {
    columns.push_back(random_.below(size_of(columns_)));
    values.push_back(rows_[i].entries[columns.back()] = new_entry());
  }
  if (size_of(rows) == 1) return builder_.set_coefficient(rows[0], columns[0], values[0]);
  builder_.set_coefficients(rows, columns, values);
}

void ShadowModel::change() {
  const bool grows_columns = random_.below(style_.most_columns) >= size_of(columns_) - 1;
  const bool grows_rows = random_.below(style_.most_rows) >= size_of(rows_) - 1;
  const Index kind = random_.below(20);
  if (kind < 5 || columns_.empty()) return grows_columns ? add_columns() : remove_columns();
  if (kind < 10 || rows_.empty()) return grows_rows ? add_rows() : remove_rows();
  if (kind < 13) return set_column_data();
  if (kind < 16) return set_row_bounds();
  if (kind < 18) return set_coefficients();
  if (style_.has_disjunctions && kind == 18) return add_disjunction();
  if (random_.chance(0.5)) return builder_.set_constant(constant_ = random_.between(-5, 5));
  sense_ = sense_ == mip::Sense::minimize ? mip::Sense::maximize : mip::Sense::minimize;
  builder_.set_sense(sense_);
}

/// Where there are arrays, the fault comes after something that would be a change.
std::string ShadowModel::try_bad_change() {
  using Indices = std::vector<Index>;
  using Values = std::vector<double>;
  constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
  const Index columns = size_of(columns_);
  const Index rows = size_of(rows_);
  const Index kind = random_.below(12);
  return error_of([&] {
    switch (kind) {
      case 0: return builder_.remove_rows({0, rows});
      case 1: return builder_.remove_columns({0, -1});
      case 2: return void(builder_.add_column({{0, 1.0}, {rows, 1.0}}, {.name = "bad"}));
      case 3: return void(builder_.add_row({{0, 1.0}, {0, kNan}}, {.name = "bad"}));
      case 4: return void(builder_.add_columns({}, {{{.name = "bad"}, {.cost = kInfinity}}}));
      case 5: return void(builder_.add_rows({{0, 1, 2}, {0, columns}, {1, 1}}, {{{}, {}}}));
      case 6: return void(builder_.add_rows({{0, 2, 1}, {0}, {1}}, {{{.upper = 1}, {}}}));
      case 7: return builder_.set_costs(Indices{0, 0}, Values{77, kNan});
      case 8: return builder_.set_bounds_of_columns(Indices{0, 0}, Values{7, 1e30}, Values{8, 9});
      case 9: return builder_.set_bounds_of_rows(Indices{0}, Values{7}, Values{8, 9});
      case 10: return builder_.set_coefficients(Indices{0, 0}, Indices{0, 0}, Values{77, kNan});
      default:
        return builder_.set_types(Indices{0, columns}, std::vector(2, mip::ColumnType::integer));
    }
  });
}

mip::Model ShadowModel::model() const {
  mip::Model model;
  model.sense = sense_;
  model.relaxation.offset = model.in_own_sense(constant_);
  for (const ShadowRow& row : rows_) model.relaxation.add_row(row.given.lower, row.given.upper);
  for (Column j = 0; j < size_of(columns_); ++j) {
    const mip::NewColumn& given = columns_[j].given;
    SparseVector entries;
    for (Row i = 0; i < size_of(rows_); ++i) {
      if (rows_[i].entries[j] != 0) entries.add(i, rows_[i].entries[j]);
    }
    model.relaxation.add_column(model.in_own_sense(given.cost),
                                given.semi_continuous ? 0 : given.lower, given.upper,
                                entries.view());
    model.column_types.push_back(given.integer ? mip::ColumnType::integer
                                               : mip::ColumnType::continuous);
    if (given.semi_continuous) model.semi_continuous.push_back({j, given.lower, given.upper});
  }
  for (mip::SpecialOrderedSet set : sets_) {
    for (Column& column : set.columns) column = column_of(column);
    model.ordered_sets.push_back(set);
  }
  for (const mip::IndicatorRow& row : indicators_) {
    mip::IndicatorRow& present = model.indicators.emplace_back(row);
    present.trigger = column_of(row.trigger);
    present.entries.clear();
    for (const auto [identity, value] : row.entries) {
      if (column_of(identity) != kNone) present.entries.add(column_of(identity), value);
    }
  }
  return model;
}

std::string ShadowModel::reading_fault() const {
  if (builder_.column_count() != size_of(columns_) || builder_.row_count() != size_of(rows_)) {
    return "the sizes";
  }
  if (builder_.sense() != sense_ || builder_.constant() != constant_) return "the objective";
  const auto numbers = [](const mip::NewColumn& column) {
    return std::tie(column.cost, column.lower, column.upper, column.integer,
                    column.semi_continuous);
  };
  for (Column j = 0; j < size_of(columns_); ++j) {
    std::vector<double> dense;
    for (Row i = 0; i < size_of(rows_); ++i) {
      if (builder_.coefficient(i, j) != dense.emplace_back(rows_[i].entries[j])) return "an entry";
    }
    const mip::NewColumn read = builder_.column(j);
    if (numbers(read) != numbers(columns_[j].given) || read.name != column_name(j) ||
        builder_.find_column(read.name) != j ||
        !are_nonzeros_of(builder_.column_entries(j), dense)) {
      return "column " + column_name(j);
    }
  }
  for (Row i = 0; i < size_of(rows_); ++i) {
    const mip::NewRow read = builder_.row(i);
    if (read.lower != rows_[i].given.lower || read.upper != rows_[i].given.upper ||
        read.name != row_name(i) || builder_.find_row(read.name) != i ||
        !are_nonzeros_of(builder_.row_entries(i), rows_[i].entries)) {
      return "row " + row_name(i);
    }
  }
  return "";
}

std::string ShadowModel::model_fault() const {
  const mip::Model& built = builder_.model();
  const mip::Model own = model();
  if (numbers_in(built) != numbers_in(own)) return "the costs, bounds or types";
  const SparseMatrix built_rows = built.relaxation.columns.transposed(built.row_count());
  for (Row i = 0; i < own.row_count(); ++i) {
    if (built.row_name(i) != row_name(i) ||
        !are_nonzeros_of(entries_in(built_rows[i]), rows_[i].entries)) {
      return "row " + row_name(i);
    }
  }
  for (Column j = 0; j < own.column_count(); ++j) {
    if (built.column_name(j) != column_name(j)) return "column " + column_name(j);
  }
  const bool has_same_disjunctions =
      std::ranges::equal(built.semi_continuous, own.semi_continuous,
                         [](const auto& a, const auto& b) {
                           return a.column == b.column && a.lower == b.lower && a.upper == b.upper;
                         }) &&
      std::ranges::equal(built.ordered_sets, own.ordered_sets,
                         [](const auto& a, const auto& b) {
                           return a.type == b.type && a.columns == b.columns;
                         }) &&
      std::ranges::equal(built.indicators, own.indicators, [](const auto& a, const auto& b) {
        return a.trigger == b.trigger && a.active_value == b.active_value &&
               a.entries.indices == b.entries.indices && a.entries.values == b.entries.values;
      });
  return has_same_disjunctions ? "" : "the disjunctions";
}

}  // namespace foothold::test
