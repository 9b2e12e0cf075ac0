#include "model/stand_ins.hpp"

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

#include "model/matrix_builder.hpp"

namespace foothold::io {
namespace {

constexpr std::string_view kConstantColumn = "Constant";
constexpr std::string_view kCopySuffix = "_semi";

/// The last column that a set or an indicator row has, or kNone.
Column last_in_disjunction(const mip::Model& model) {
  Column last = kNone;
  for (const mip::SpecialOrderedSet& set : model.ordered_sets) {
    for (const Column column : set.columns) last = std::max(last, column);
  }
  for (const mip::IndicatorRow& row : model.indicators) {
    last = std::max(last, row.trigger);
    for (const Column column : row.entries.indices) last = std::max(last, column);
  }
  return last;
}

void remove_last_column(mip::Model& model) {
  lp::LinearProgram& program = model.relaxation;
  program.columns.starts.pop_back();
  program.columns.indices.resize(program.columns.starts.back());
  program.columns.values.resize(program.columns.starts.back());
  program.cost.pop_back();
  program.column_lower.pop_back();
  program.column_upper.pop_back();
  model.column_types.pop_back();
  model.column_names.pop_back();
}

/// [lower, upper] times a sign.
std::pair<double, double> signed_range(double sign, double lower, double upper) {
  return sign > 0 ? std::pair(lower, upper) : std::pair(0 - upper, 0 - lower);
}

/// The column x and the sign, if the last row is `tie` and says x = ±copy, the last column is a
/// copy with no other use, and the bounds of the two agree.
std::optional<Entry> tied_column(const mip::Model& model, SparseView tie, Column copy) {
  const lp::LinearProgram& program = model.relaxation;
  if (model.column_names[copy].find(kCopySuffix) == std::string::npos || tie.size() != 2 ||
      program.row_lower.back() != 0 || program.row_upper.back() != 0 ||
      program.columns[copy].size() != 1 || program.cost[copy] != 0 || model.is_integer(copy)) {
    return std::nullopt;
  }
  const Entry own = tie[0];
  const Entry copied = tie[1];
  const double sign = copied.value == own.value ? -1 : 1;
  const bool fits = copied.index == copy && copied.value == -sign * own.value &&
                    std::pair(program.column_lower[own.index], program.column_upper[own.index]) ==
                        signed_range(sign, program.column_lower[copy], program.column_upper[copy]);
  return fits ? std::optional(Entry{own.index, sign}) : std::nullopt;
}

bool needs_copy(const mip::Model& model, const mip::SemiContinuous& semi) {
  return model.is_integer(semi.column) || semi.upper < 0;
}

void add_semi_continuous_copies(mip::Model& model) {
  lp::LinearProgram& program = model.relaxation;
  SparseMatrix rows = program.columns.transposed(model.row_count());
  for (mip::SemiContinuous& semi : model.semi_continuous) {
    if (!needs_copy(model, semi)) continue;
    const double sign = semi.upper < 0 ? -1 : 1;
    const Column own = std::exchange(semi.column, model.column_count());
    std::tie(semi.lower, semi.upper) = signed_range(sign, semi.lower, semi.upper);
    const auto [lower, upper] =
        signed_range(sign, program.column_lower[own], program.column_upper[own]);
    program.add_column(0, lower, upper);
    model.column_types.push_back(mip::ColumnType::continuous);
    model.column_names.push_back(model.column_names[own] + std::string(kCopySuffix));
    model.row_names.push_back(model.column_names.back());
    program.add_row(0, 0);
    rows.add_entry(own, 1);
    rows.add_entry(semi.column, -sign);
    rows.close_vector();
  }
  program.columns = rows.transposed(model.column_count());
}

void remove_semi_continuous_copies(mip::Model& model) {
  if (model.semi_continuous.empty()) return;
  lp::LinearProgram& program = model.relaxation;
  const SparseMatrix rows = program.columns.transposed(model.row_count());
  const Column last_used = last_in_disjunction(model);
  std::vector<bool> is_semi(model.column_count());
  for (const mip::SemiContinuous& semi : model.semi_continuous) is_semi[semi.column] = true;
  for (auto semi = model.semi_continuous.rbegin(); semi != model.semi_continuous.rend(); ++semi) {
    const Column copy = semi->column;
    if (copy != model.column_count() - 1 || copy == last_used || model.row_count() == 0) break;
    const std::optional<Entry> own = tied_column(model, rows[model.row_count() - 1], copy);
    if (!own || is_semi[own->index]) break;
    semi->column = own->index;
    std::tie(semi->lower, semi->upper) = signed_range(own->value, semi->lower, semi->upper);
    is_semi[own->index] = true;
    remove_last_column(model);
    program.row_lower.pop_back();
    program.row_upper.pop_back();
    model.row_names.pop_back();
  }
  filter_entries(program.columns, [&](Row row, double) { return row < model.row_count(); });
  std::ranges::sort(model.semi_continuous, {}, &mip::SemiContinuous::column);
}

void remove_constant_column(mip::Model& model) {
  lp::LinearProgram& program = model.relaxation;
  const Column last = model.column_count() - 1;
  if (last < 0 || !names_constant_column(model.column_names[last]) ||
      program.column_lower[last] != 1 || program.column_upper[last] != 1 ||
      !program.columns[last].empty() || last_in_disjunction(model) == last) {
    return;
  }
  program.offset += program.cost[last];
  remove_last_column(model);
}

}  // namespace

std::optional<mip::Model> with_stand_ins(const mip::Model& model) {
  const bool has_copies = std::ranges::any_of(
      model.semi_continuous, [&](const mip::SemiContinuous& s) { return needs_copy(model, s); });
  if (!has_copies && model.relaxation.offset == 0) return std::nullopt;
  mip::Model stated = model;
  for (Column j = size_of(model.column_names); j < model.column_count(); ++j) {
    stated.column_names.push_back(model.column_name(j));
  }
  for (Row i = size_of(model.row_names); i < model.row_count(); ++i) {
    stated.row_names.push_back(model.row_name(i));
  }
  if (has_copies) add_semi_continuous_copies(stated);
  if (model.relaxation.offset != 0) {
    stated.relaxation.add_column(std::exchange(stated.relaxation.offset, 0), 1, 1);
    stated.column_types.push_back(mip::ColumnType::continuous);
    stated.column_names.emplace_back(kConstantColumn);
  }
  return stated;
}

void remove_stand_ins(mip::Model& model) {
  remove_constant_column(model);
  remove_semi_continuous_copies(model);
}

bool names_constant_column(std::string_view name) {
  return name.starts_with(kConstantColumn) &&
         name.find_first_not_of("_0123456789", kConstantColumn.size()) == name.npos;
}

std::string_view original_of_copy(std::string_view name) {
  return name.ends_with(kCopySuffix) ? name.substr(0, name.size() - kCopySuffix.size()) : "";
}

}  // namespace foothold::io
