#include "foothold/mip/model_builder.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <utility>

#include "base/infinite_bounds.hpp"
#include "foothold/mip/verifier.hpp"

namespace foothold::mip {
namespace {

[[noreturn]] void refuse(const std::string& place, const std::string& cause) {
  throw std::invalid_argument(place + " " + cause);
}

std::string place_of(const char* kind, Index index, const std::string& name = {}) {
  return std::string(kind).append(" ").append(name.empty() ? std::to_string(index) : name);
}

lp::Interval checked_range(double lower, double upper, const std::string& place) {
  lower = lp::as_bound(lower);
  upper = lp::as_bound(upper);
  if (std::isunordered(lower, upper)) refuse(place, "has a bound that is NaN");
  if (lower == kInfinity) refuse(place, "has a lower bound of +infinity");
  if (upper == -kInfinity) refuse(place, "has an upper bound of -infinity");
  return {lower, upper};
}

void check_cost(double cost, const std::string& place) {
  if (!std::isfinite(cost)) refuse(place, "has a cost that is not finite");
}

void check_index(Index index, Index count, const char* kind) {
  if (index >= 0 && index < count) return;
  refuse(place_of(kind, index), "is not one of the model's " + std::to_string(count));
}

/// For each name in use, the index that it was made up for, or kNone if it was given.
using NameOwners = std::unordered_map<std::string, Index>;

/// The name that Model would make up, with as many underscores after it as make it new.
std::string make_up_name(NameOwners& owners, const char* prefix, Index index) {
  std::string name = prefix + std::to_string(index);
  while (!owners.try_emplace(name, index).second) name += '_';
  return name;
}

/// Names stay absent until one is given; the others are then made up, and give way to any that is
/// given later. `owners` stays empty until the first is made up.
void add_name(std::vector<std::string>& names, NameOwners& owners, Index index, const char* prefix,
              const std::string& name) {
  if (names.empty() && name.empty()) return;
  const Index unnamed_end = name.empty() ? index + 1 : index;
  if (owners.empty() && size_of(names) < unnamed_end) {
    for (const std::string& given : names) owners.try_emplace(given, kNone);
  }
  while (size_of(names) < unnamed_end) {
    names.push_back(make_up_name(owners, prefix, size_of(names)));
  }
  if (name.empty()) return;
  names.push_back(name);
  if (owners.empty()) return;
  const Index displaced = std::exchange(owners.try_emplace(name, kNone).first->second, kNone);
  if (displaced != kNone) names[displaced] = make_up_name(owners, prefix, displaced);
}

}  // namespace

ModelBuilder::ModelBuilder(Sense sense) { model_.sense = sense; }

ModelBuilder::ModelBuilder(Model model) : model_(std::move(model)) { validate(model_); }

Column ModelBuilder::add_column(const NewColumn& column) {
  const Column index = column_count();
  const std::string place = place_of("column", index, column.name);
  check_cost(column.cost, place);
  auto [lower, upper] = checked_range(column.lower, column.upper, place);
  if (column.semi_continuous && lower > upper) {
    lower = upper = 0;
  } else if (column.semi_continuous && (lower > 0 || upper < 0)) {
    model_.semi_continuous.push_back({index, lower, upper});
    lower = std::min(lower, 0.0);
    upper = std::max(upper, 0.0);
  }
  model_.relaxation.add_column(model_.in_own_sense(column.cost), lower, upper);
  model_.column_types.push_back(column.integer ? ColumnType::integer : ColumnType::continuous);
  add_name(model_.column_names, column_name_owners_, index, "x", column.name);
  return index;
}

SparseVector ModelBuilder::summed(std::span<const Entry> entries, const std::string& place) {
  for (const auto [column, value] : entries) {
    if (column >= 0 && column < column_count()) continue;
    refuse(place, "refers to column " + std::to_string(column) + ", but there are " +
                      std::to_string(column_count()) + " columns");
  }
  position_.resize(column_count(), kNone);
  std::vector<Entry> sums;
  sums.reserve(entries.size());
  for (const auto [column, value] : entries) {
    if (position_[column] == kNone) {
      position_[column] = size_of(sums);
      sums.push_back({column, 0});
    }
    sums[position_[column]].value += value;
  }
  for (const Entry& sum : sums) position_[sum.index] = kNone;

  SparseVector row;
  row.indices.reserve(sums.size());
  row.values.reserve(sums.size());
  for (const auto [column, value] : sums) {
    if (!std::isfinite(value)) {
      refuse(place, "has a coefficient that is not finite in column " + model_.column_name(column));
    }
    if (value != 0) row.add(column, value);
  }
  return row;
}

Row ModelBuilder::add_row(std::span<const Entry> entries, const NewRow& row) {
  const Row index = row_count();
  const std::string place = place_of("row", index, row.name);
  const auto [lower, upper] = checked_range(row.lower, row.upper, place);
  new_rows_.append(summed(entries, place).view());
  new_lower_.push_back(lower);
  new_upper_.push_back(upper);
  add_name(model_.row_names, row_name_owners_, index, "r", row.name);
  return index;
}

void ModelBuilder::add_indicator(Column trigger, bool active_value,
                                 const std::vector<Entry>& entries, const NewRow& row) {
  const std::string place = place_of("indicator row", size_of(model_.indicators), row.name);
  check_column(trigger);
  if (!model_.is_integer(trigger) || model_.relaxation.column_lower[trigger] < 0 ||
      model_.relaxation.column_upper[trigger] > 1) {
    refuse(place, "has the trigger " + model_.column_name(trigger) + ", which is not binary");
  }
  const auto [lower, upper] = checked_range(row.lower, row.upper, place);
  model_.indicators.push_back(
      {row.name, trigger, active_value, summed(entries, place), lower, upper});
}

void ModelBuilder::add_ordered_set(SpecialOrderedSet set) {
  const std::string place = place_of("ordered set", size_of(model_.ordered_sets), set.name);
  if (set.type != 1 && set.type != 2) {
    refuse(place, "has type " + std::to_string(set.type) + ", not 1 or 2");
  }
  for (const Column column : set.columns) check_column(column);
  std::vector<Column> sorted = set.columns;
  std::ranges::sort(sorted);
  if (const auto twin = std::ranges::adjacent_find(sorted); twin != sorted.end()) {
    refuse(place, "has column " + model_.column_name(*twin) + " twice");
  }
  model_.ordered_sets.push_back(std::move(set));
}

void ModelBuilder::set_sense(Sense sense) { model_.set_sense(sense); }

void ModelBuilder::set_constant(double constant) {
  if (!std::isfinite(constant)) refuse("the objective's constant", "is not finite");
  model_.relaxation.offset = model_.in_own_sense(constant);
}

void ModelBuilder::set_cost(Column column, double cost) {
  check_column(column);
  check_cost(cost, place_of("column", column, model_.column_name(column)));
  model_.relaxation.cost[column] = model_.in_own_sense(cost);
}

void ModelBuilder::set_column_bounds(Column column, double lower, double upper) {
  check_column(column);
  const lp::Interval range =
      checked_range(lower, upper, place_of("column", column, model_.column_name(column)));
  std::erase_if(model_.semi_continuous,
                [column](const SemiContinuous& semi) { return semi.column == column; });
  model_.relaxation.column_lower[column] = range.lower;
  model_.relaxation.column_upper[column] = range.upper;
}

void ModelBuilder::set_row_bounds(Row row, double lower, double upper) {
  check_index(row, row_count(), "row");
  const lp::Interval range =
      checked_range(lower, upper, place_of("row", row, model_.row_name(row)));
  const Index waiting = row - model_.row_count();
  (waiting < 0 ? model_.relaxation.row_lower[row] : new_lower_[waiting]) = range.lower;
  (waiting < 0 ? model_.relaxation.row_upper[row] : new_upper_[waiting]) = range.upper;
}

void ModelBuilder::set_integer(Column column, bool integer) {
  check_column(column);
  model_.column_types[column] = integer ? ColumnType::integer : ColumnType::continuous;
}

const Model& ModelBuilder::model() {
  if (new_rows_.size() > 0) {
    model_.relaxation.add_rows(new_rows_, new_lower_, new_upper_);
    new_rows_ = {};
    new_lower_.clear();
    new_upper_.clear();
  }
  return model_;
}

void ModelBuilder::check_column(Column column) const {
  check_index(column, column_count(), "column");
}

}  // namespace foothold::mip
