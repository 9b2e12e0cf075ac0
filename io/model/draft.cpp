#include "model/draft.hpp"

#include <algorithm>
#include <utility>

#include "model/matrix_builder.hpp"
#include "model/stand_ins.hpp"
#include "text/words.hpp"

namespace foothold::io {
namespace {

/// Every term was finite, but a sum of repeated ones need not be.
void check_sums(const Draft& draft, const Source& source) {
  const lp::LinearProgram& program = draft.program;
  for (Column column = 0; column < program.column_count(); ++column) {
    bool finite = std::isfinite(program.cost[column]);
    for (const Entry entry : program.columns[column]) finite &= std::isfinite(entry.value);
    if (finite) continue;
    const std::string_view name = draft.column_names[column];
    source.fail(name, "the repeated coefficients of " + quote(name) + " add up to infinity");
  }
}

void add_semi_continuous(std::vector<Column> columns, mip::Model& model) {
  std::sort(columns.begin(), columns.end());
  columns.erase(std::unique(columns.begin(), columns.end()), columns.end());
  for (const Column column : columns) {
    double& lower = model.relaxation.column_lower[column];
    double& upper = model.relaxation.column_upper[column];
    if (lower > upper) {
      lower = upper = 0;
    } else if (lower > 0 || upper < 0) {
      model.semi_continuous.push_back({column, lower, upper});
      lower = std::min(lower, 0.0);
      upper = std::max(upper, 0.0);
    }
  }
}

void add_ordered_sets(std::vector<Draft::Set>& sets, mip::Model& model, Source& source) {
  if (sets.empty()) return;
  std::vector<Index> latest_set(model.column_count(), kNone);
  for (Index number = 0; number < size_of(sets); ++number) {
    auto& [name, type, members] = sets[number];
    std::stable_sort(members.begin(), members.end(),
                     [](const auto& a, const auto& b) { return a.weight < b.weight; });
    mip::SpecialOrderedSet set{
        name.empty() ? "sos" + std::to_string(number + 1) : std::string(name), type, {}};
    for (Index k = 0; k < size_of(members); ++k) {
      const auto& [column, weight, place] = members[k];
      if (std::exchange(latest_set[column], number) == number) {
        source.fail(place, quote(place) + " is listed twice in the set " + quote(set.name));
      }
      if (type == 2 && k > 0 && weight == members[k - 1].weight) {
        source.warn(place, "shares its weight in an SOS2 set; the order of the list decides");
      }
      set.columns.push_back(column);
    }
    if (!members.empty()) model.ordered_sets.push_back(std::move(set));
  }
}

void remove_rows(const std::vector<Draft::Indicator>& indicators, mip::Model& model) {
  lp::LinearProgram& program = model.relaxation;
  std::vector<Row> new_index(program.row_count(), 0);
  for (const Draft::Indicator& indicator : indicators) new_index[indicator.row] = kNone;
  Row kept = 0;
  for (Row row = 0; row < size_of(new_index); ++row) {
    if (new_index[row] == kNone) continue;
    program.row_lower[kept] = program.row_lower[row];
    program.row_upper[kept] = program.row_upper[row];
    model.row_names[kept].swap(model.row_names[row]);
    new_index[row] = kept++;
  }
  program.row_lower.resize(kept);
  program.row_upper.resize(kept);
  model.row_names.resize(kept);
  filter_entries(program.columns, [&](Row& row, double) {
    row = new_index[row];
    return row != kNone;
  });
}

void extract_indicators(const std::vector<Draft::Indicator>& indicators, mip::Model& model,
                        const Source& source) {
  if (indicators.empty()) return;
  const lp::LinearProgram& program = model.relaxation;
  const SparseMatrix rows = program.columns.transposed(program.row_count());
  std::vector<bool> is_switched(program.row_count());
  for (const auto& [row, trigger, active_value, place] : indicators) {
    if (is_switched[row]) {
      source.fail(place, "the row " + quote(model.row_names[row]) + " has a second indicator");
    }
    is_switched[row] = true;
    if (!model.is_integer(trigger) || program.column_lower[trigger] < 0 ||
        program.column_upper[trigger] > 1) {
      source.fail(place, quote(place) + " switches an indicator row, so it must be binary");
    }
    SparseVector entries;
    for (const auto [column, value] : rows[row]) entries.add(column, value);
    model.indicators.push_back({model.row_names[row], trigger, active_value, std::move(entries),
                                program.row_lower[row], program.row_upper[row]});
  }
  remove_rows(indicators, model);
}

}  // namespace

std::optional<mip::Sense> sense_named(std::string_view word) {
  if (spells_any(word, {"min", "minimize", "minimise", "minimum"})) return mip::Sense::minimize;
  if (spells_any(word, {"max", "maximize", "maximise", "maximum"})) return mip::Sense::maximize;
  return std::nullopt;
}

void fail_on_infinite_bound(const Source& source, std::string_view place) {
  source.fail(place, quote(place) + " is required to be infinite (from 1e20 on, bounds are)");
}

mip::Model finish(Draft draft, Source& source, Budget& budget) {
  check_sums(draft, source);
  mip::Model model;
  model.relaxation = std::move(draft.program);
  model.set_sense(draft.sense);
  model.column_types = std::move(draft.column_types);
  model.name = draft.name;
  model.column_names.reserve(draft.column_names.size());
  for (Column column = 0; column < draft.column_names.size(); ++column) {
    draft.column_names.prefetch_after(column);
    model.column_names.emplace_back(draft.column_names[column]);
    charge(budget, kWorkPerCopiedName);
  }
  model.row_names = std::move(draft.row_names);
  add_semi_continuous(std::move(draft.semi_continuous), model);
  add_ordered_sets(draft.sets, model, source);
  extract_indicators(draft.indicators, model, source);
  if (draft.has_stand_ins) remove_stand_ins(model);
  return model;
}

}  // namespace foothold::io
