#include "explain/subsystem.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <string>
#include <utility>

namespace foothold::iis {
namespace {

Index checked_for_keeping(Index index, Index count, const std::string& kind) {
  if (index >= 0 && index < count) return index;
  throw std::invalid_argument("keep refers to " + kind + " " + std::to_string(index) +
                              ", but there are " + std::to_string(count) + " " + kind + "s");
}

/// Item k of the list is member `first` + k.
template <class Item>
std::vector<Item> present_items(const std::vector<Item>& items, Member first,
                                const std::vector<Subsystem::Role>& roles) {
  std::vector<Item> present;
  for (Index k = 0; k < size_of(items); ++k) {
    if (roles[first + k] != Subsystem::Role::absent) present.push_back(items[k]);
  }
  return present;
}

/// Calls `visit` with each place where a disjunction names a column.
template <class AnyModel, class Visit>
void for_disjunctive_columns(AnyModel& model, Visit visit) {
  for (auto& row : model.indicators) {
    visit(row.trigger);
    for (auto& column : row.entries.indices) visit(column);
  }
  for (auto& set : model.ordered_sets) {
    for (auto& column : set.columns) visit(column);
  }
  for (auto& semi : model.semi_continuous) visit(semi.column);
}

/// A model with only the disjunctions that are present.
mip::Model present_disjunctions(const mip::Model& model,
                                const std::vector<Subsystem::Role>& roles) {
  const Numbering numbering(model);
  mip::Model result;
  result.indicators = present_items(model.indicators, numbering.first_indicator, roles);
  result.ordered_sets = present_items(model.ordered_sets, numbering.first_set, roles);
  result.semi_continuous = present_items(model.semi_continuous, numbering.first_semi, roles);
  return result;
}

}  // namespace

Subsystem::Subsystem(const mip::Model& whole, const Constraints& keep)
    : whole_(whole),
      numbering_(whole),
      roles_(numbering_.count, Role::open),
      origins_(roles_.size()) {
  std::iota(origins_.begin(), origins_.end(), 0);
  keep_all(keep);
  model_ = present_disjunctions(whole, roles_);
  model_.column_types = whole.column_types;
  lp::LinearProgram& program = model_.relaxation = whole.relaxation;
  program.cost.assign(program.cost.size(), 0.0);
  program.offset = 0;
  for (Row i = 0; i < whole.row_count(); ++i) {
    if (std::isinf(program.row_lower[i]) && std::isinf(program.row_upper[i]))
      roles_[i] = Role::absent;
  }
  for (Column j = 0; j < whole.column_count(); ++j) {
    if (std::isinf(program.column_lower[j])) roles_[numbering_.lower(j)] = Role::absent;
    if (std::isinf(program.column_upper[j])) roles_[numbering_.upper(j)] = Role::absent;
  }
}

void Subsystem::keep_all(const Constraints& keep) {
  const auto keep_each = [this](std::span<const Index> indices, Member first, Member end,
                                const char* kind) {
    for (const Index k : indices)
      roles_[first + checked_for_keeping(k, end - first, kind)] = Role::kept;
  };
  keep_each(keep.rows, 0, numbering_.first_indicator, "row");
  keep_each(keep.indicators, numbering_.first_indicator, numbering_.first_set, "indicator row");
  keep_each(keep.ordered_sets, numbering_.first_set, numbering_.first_semi, "ordered set");
  const Index columns = whole_.column_count();
  for (const auto [j, side] : keep.bounds) {
    checked_for_keeping(j, columns, "column");
    roles_[side == BoundSide::lower ? numbering_.lower(j) : numbering_.upper(j)] = Role::kept;
  }
  std::vector<Member> conditions(columns, kNone);
  for (Index k = 0; k < size_of(whole_.semi_continuous); ++k) {
    conditions[whole_.semi_continuous[k].column] = numbering_.first_semi + k;
  }
  for (const Column j : keep.semi_continuous) {
    const Member condition = conditions[checked_for_keeping(j, columns, "column")];
    if (condition == kNone) {
      throw std::invalid_argument("keep refers to column " + whole_.column_name(j) +
                                  " as semi-continuous, which it is not");
    }
    roles_[condition] = Role::kept;
  }
}

mip::Model Subsystem::without(std::span<const Member> left_out) const {
  std::vector<Role> roles = roles_;
  for (const Member member : left_out) roles[member] = Role::absent;
  mip::Model result = present_disjunctions(model_, roles);
  result.column_types = model_.column_types;
  lp::LinearProgram& program = result.relaxation = model_.relaxation;
  for (Row i = 0; i < model_.row_count(); ++i) {
    if (roles[i] != Role::absent) continue;
    program.row_lower[i] = -kInfinity;
    program.row_upper[i] = kInfinity;
  }
  for (Column j = 0; j < model_.column_count(); ++j) {
    if (roles[numbering_.lower(j)] == Role::absent) program.column_lower[j] = -kInfinity;
    if (roles[numbering_.upper(j)] == Role::absent) program.column_upper[j] = kInfinity;
  }
  const auto confine = [&program](Column j, double lower, double upper) {
    program.column_lower[j] = std::max(program.column_lower[j], lower);
    program.column_upper[j] = std::min(program.column_upper[j], upper);
  };
  for (const mip::IndicatorRow& row : result.indicators) confine(row.trigger, 0, 1);
  for (const auto& [j, lower, upper] : result.semi_continuous) {
    confine(j, std::min(lower, 0.0), std::max(upper, 0.0));
  }
  return result;
}

std::vector<bool> Subsystem::columns_in_disjunctions() const {
  std::vector<bool> is_held(model_.column_count());
  const mip::Model present = present_disjunctions(model_, roles_);
  for_disjunctive_columns(present, [&](Column j) { is_held[j] = true; });
  return is_held;
}

void Subsystem::drop_idle_bounds() {
  const lp::LinearProgram& program = model_.relaxation;
  const std::vector<bool> is_held = columns_in_disjunctions();
  for (Column j = 0; j < model_.column_count(); ++j) {
    const double lower = program.column_lower[j];
    const bool is_crossed =
        (model_.is_integer(j) ? std::ceil(lower) : lower) > program.column_upper[j];
    if (is_held[j] || (is_crossed && has(numbering_.lower(j)) && has(numbering_.upper(j))))
      continue;
    bool gains_by_rising = false;
    bool gains_by_falling = false;
    for (const auto [i, value] : program.columns[j]) {
      if (!has(i) || value == 0) continue;
      if (std::isfinite(program.row_lower[i]))
        (value > 0 ? gains_by_rising : gains_by_falling) = true;
      if (std::isfinite(program.row_upper[i]))
        (value > 0 ? gains_by_falling : gains_by_rising) = true;
    }
    if (!gains_by_falling) roles_[numbering_.lower(j)] = Role::absent;
    if (!gains_by_rising) roles_[numbering_.upper(j)] = Role::absent;
  }
}

std::vector<bool> Subsystem::used_columns() const {
  std::vector<bool> used = columns_in_disjunctions();
  for (Column j = 0; j < model_.column_count(); ++j) {
    const SparseView entries = model_.relaxation.columns[j];
    used[j] = used[j] || has(numbering_.lower(j)) || has(numbering_.upper(j)) ||
              std::any_of(entries.indices, entries.indices + entries.size(),
                          [this](Row i) { return has(i); });
  }
  return used;
}

bool Subsystem::compact() {
  const std::vector<bool> used = used_columns();
  auto left = std::count(used.begin(), used.end(), true);
  for (Member member = 0; member < numbering_.first_bound; ++member) left += has(member) ? 1 : 0;
  if (2 * left >= numbering_.first_bound + model_.column_count()) return false;
  restrict_to(used);
  return true;
}

void Subsystem::restrict_to(const std::vector<bool>& used) {
  const lp::LinearProgram& program = model_.relaxation;
  mip::Model small = present_disjunctions(model_, roles_);
  std::vector<Member> staying;
  std::vector<Row> new_rows(model_.row_count(), kNone);
  for (Member member = 0; member < numbering_.first_bound; ++member) {
    if (!has(member)) continue;
    staying.push_back(member);
    if (!numbering_.is_row(member)) continue;
    new_rows[member] =
        small.relaxation.add_row(program.row_lower[member], program.row_upper[member]);
  }
  std::vector<Column> new_columns(model_.column_count(), kNone);
  SparseVector entries;
  for (Column j = 0; j < model_.column_count(); ++j) {
    if (!used[j]) continue;
    entries.clear();
    for (const auto [i, value] : program.columns[j]) {
      if (has(i)) entries.add(new_rows[i], value);
    }
    new_columns[j] = small.relaxation.add_column(0, program.column_lower[j],
                                                 program.column_upper[j], entries.view());
    small.column_types.push_back(model_.column_types[j]);
    staying.insert(staying.end(), {numbering_.lower(j), numbering_.upper(j)});
  }
  for_disjunctive_columns(small, [&](Column& j) { j = new_columns[j]; });

  for (Member member = 0; member < size_of(staying); ++member) {
    roles_[member] = roles_[staying[member]];
    origins_[member] = origins_[staying[member]];
  }
  roles_.resize(staying.size());
  origins_.resize(staying.size());
  model_ = std::move(small);
  numbering_ = Numbering(model_);
}

Explanation Subsystem::explanation() const {
  const Numbering whole(whole_);
  Explanation result;
  result.status = SolveStatus::infeasible;
  for (Member member = 0; member < numbering_.count; ++member) {
    if (roles_[member] == Role::absent || roles_[member] == Role::kept) continue;
    if (is_undecided(member)) ++result.undecided;
    const Member origin = origins_[member];
    if (whole.is_bound(origin)) {
      result.bounds.push_back(whole.bound(origin));
    } else if (origin >= whole.first_semi) {
      result.semi_continuous.push_back(whole_.semi_continuous[origin - whole.first_semi].column);
    } else if (origin >= whole.first_set) {
      result.ordered_sets.push_back(origin - whole.first_set);
    } else if (origin >= whole.first_indicator) {
      result.indicators.push_back(origin - whole.first_indicator);
    } else {
      result.rows.push_back(origin);
    }
  }
  std::ranges::sort(result.semi_continuous);
  result.irreducible = result.undecided == 0;
  return result;
}

}  // namespace foothold::iis
