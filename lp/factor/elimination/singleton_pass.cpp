#include "factor/elimination/singleton_pass.hpp"

#include <cmath>
#include <numeric>

#include "base/work_costs.hpp"

namespace foothold::lp {
namespace {

void take_pivot(Row row, Column column, double pivot, Factors& factors,
                std::vector<Variable>& pivoted) {
  factors.slot_of_row[row] = factors.slot_count();
  factors.add_pivot(row, pivot);
  pivoted.push_back(column);
}

}  // namespace

Work SingletonPass::run(ColumnsView columns, std::span<const Variable> basic, Factors& factors,
                        std::vector<Variable>& pivoted) {
  entries_read_ = 0;
  take_unit_columns(columns.size(), basic, factors, pivoted);
  find_pattern(columns, factors);
  take_column_singletons(columns, factors, pivoted);
  const Work work =
      work::kUpdate * factors.dimension + (work::kVisit + work::kUpdate) * structurals_.size();

  factors.lower_begin = factors.slot_count();
  factors.lower_columns.lists.reset(factors.lower_begin);
  kernel_.row_count = 0;
  kernel_.columns.reset();
  if (factors.slot_count() < factors.dimension) {
    count_rows(factors);
    take_row_singletons(columns, factors, pivoted);
    extract_kernel(columns, factors);
  }
  return work + entries_read_;
}

void SingletonPass::take_unit_columns(Index column_count, std::span<const Variable> basic,
                                      Factors& factors, std::vector<Variable>& pivoted) {
  const Index dimension = size_of(basic);
  factors.dimension = dimension;
  // Slacks and structurals alternate at random, so they are sorted without a branch.
  structurals_.clear();
  queue_.clear();
  Column* structural = structurals_.open(dimension);
  Row* slack = queue_.open(dimension);
  for (const Variable variable : basic) {
    *structural = variable;
    structural += static_cast<int>(variable != kNone && variable < column_count);
    *slack = variable - column_count;
    slack += static_cast<int>(variable >= column_count);
  }
  structurals_.close(structural);
  queue_.close(slack);

  factors.slot_of_row.assign(dimension, kNone);
  factors.row_of_slot.resize(queue_.size());
  pivoted.resize(queue_.size());
  Slot slot = 0;
  for (const Row row : queue_) {
    if (factors.slot_of_row[row] != kNone) continue;
    factors.slot_of_row[row] = slot;
    factors.row_of_slot[slot] = row;
    pivoted[slot++] = column_count + row;
  }
  factors.slack_end = slot;
  factors.row_of_slot.resize(slot);
  pivoted.resize(slot);
  factors.inverse_pivots.assign(slot, 1.0);
  factors.upper_columns.lists.reset(slot);
}

void SingletonPass::find_pattern(ColumnsView columns, const Factors& factors) {
  const Slot* const slot_of_row = factors.slot_of_row.data();
  column_pattern_.reset();
  column_counts_.resize(structurals_.size());
  for (Index j = 0; j < structurals_.size(); ++j) {
    const SparseView column = columns[structurals_[j]];
    Row* const first = column_pattern_.items.open(column.size());
    Row* last = first;
    for (const Entry entry : column) {
      *last = entry.index;
      last += static_cast<int>(slot_of_row[entry.index] == kNone);
    }
    column_pattern_.close_list(last);
    column_counts_[j] = static_cast<Index>(last - first);
    entries_read_ += work::kUpdate * column.size();
  }

  std::vector<Index>& starts = row_pattern_.starts;
  row_pattern_.reset(factors.dimension);
  row_pattern_.items.resize(column_pattern_.items.size());
  for (const Row row : column_pattern_.items) ++starts[row];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (Index j = 0; j < structurals_.size(); ++j) {
    for (const Row row : column_pattern_[j]) row_pattern_.items[--starts[row]] = j;
  }
  entries_read_ += work::kUpdate * column_pattern_.items.size();
}

void SingletonPass::take_column_singletons(ColumnsView columns, Factors& factors,
                                           std::vector<Variable>& pivoted) {
  const Slot* const slot_of_row = factors.slot_of_row.data();
  queue_.clear();
  const Index* next = queue_.open(structurals_.size());
  Index* last = queue_.begin();
  for (Index j = 0; j < structurals_.size(); ++j) {
    *last = j;
    last += static_cast<int>(column_counts_[j] == 1);
  }
  for (; next != last; ++next) {
    if (column_counts_[*next] != 1) continue;
    const SparseView column = columns[structurals_[*next]];
    PackedEntry* upper = factors.upper_columns.lists.items.open(column.size());
    Index place = 0;
    for (Index k = 0; k < column.size(); ++k) {
      const Slot slot = slot_of_row[column.indices[k]];
      *upper = {slot, column.values[k]};
      upper += static_cast<int>(slot != kNone);
      place += k * static_cast<int>(slot == kNone);
    }
    const auto [row, pivot] = column[place];
    if (std::abs(pivot) <= kSingularTolerance) {
      column_counts_[*next] = 0;
      continue;
    }
    take_pivot(row, structurals_[*next], pivot, factors, pivoted);
    factors.close_upper_column(upper);
    for (const Index j : row_pattern_[row]) {
      *last = j;
      last += static_cast<int>(--column_counts_[j] == 1);
    }
  }
}

void SingletonPass::count_rows(const Factors& factors) {
  tallies_.assign(factors.dimension, {});
  for (Index j = 0; j < structurals_.size(); ++j) {
    if (column_counts_[j] <= 0) continue;
    for (const Row row : column_pattern_[j]) {
      ++tallies_[row].count;
      tallies_[row].columns ^= j;
    }
  }
  kernel_rows_.clear();
  Row* last = kernel_rows_.open(factors.dimension);
  for (Row row = 0; row < factors.dimension; ++row) {
    *last = row;
    last += static_cast<int>(factors.slot_of_row[row] == kNone);
  }
  kernel_rows_.close(last);
}

void SingletonPass::take_row_singletons(ColumnsView columns, Factors& factors,
                                        std::vector<Variable>& pivoted) {
  const Slot* const slot_of_row = factors.slot_of_row.data();
  queue_.clear();
  const Row* next = queue_.open(kernel_rows_.size());
  Row* last = queue_.begin();
  for (const Row row : kernel_rows_) {
    *last = row;
    last += static_cast<int>(tallies_[row].count == 1);
  }
  for (; next != last; ++next) {
    const Row row = *next;
    if (tallies_[row].count != 1) continue;
    const Index j = tallies_[row].columns;
    const SparseView column = columns[structurals_[j]];
    PackedEntry* upper = factors.upper_columns.lists.items.open(column.size());
    PackedEntry* const first_lower = factors.lower_columns.lists.items.open(column.size());
    PackedEntry* lower = first_lower;
    Index place = 0;
    for (Index k = 0; k < column.size(); ++k) {
      const auto [other, value] = column[k];
      const Slot slot = slot_of_row[other];
      *upper = {slot, value};
      upper += static_cast<int>(slot != kNone);
      *lower = {other, value};
      lower += static_cast<int>(slot == kNone) - static_cast<int>(other == row);
      place += k * static_cast<int>(other == row);
    }
    entries_read_ += column.size();
    const double pivot = column.values[place];
    if (std::abs(pivot) <= kSingularTolerance) continue;
    for (PackedEntry& entry : std::span(first_lower, lower)) {
      entry.value /= pivot;
      RowTally& tally = tallies_[entry.index];
      tally.columns ^= j;
      *last = entry.index;
      last += static_cast<int>(--tally.count == 1);
    }
    factors.lower_columns.lists.close_list(lower);
    take_pivot(row, structurals_[j], pivot, factors, pivoted);
    factors.close_upper_column(upper);
    column_counts_[j] = 0;
  }
}

void SingletonPass::extract_kernel(ColumnsView columns, const Factors& factors) {
  const Slot* const slot_of_row = factors.slot_of_row.data();
  kernel_index_of_row_.resize(factors.dimension);
  for (const Row row : kernel_rows_) {
    kernel_index_of_row_[row] = kernel_.row_count;
    kernel_rows_[kernel_.row_count] = row;
    kernel_.row_count += static_cast<int>(slot_of_row[row] == kNone);
  }
  for (Index j = 0; j < structurals_.size(); ++j) {
    if (column_counts_[j] <= 0) continue;
    const SparseView column = columns[structurals_[j]];
    PackedEntry* last = kernel_.columns.items.open(column.size());
    for (const auto [row, value] : column) {
      *last = {kernel_index_of_row_[row], value};
      last += static_cast<int>(slot_of_row[row] == kNone);
    }
    structurals_[kernel_.columns.size()] = structurals_[j];
    kernel_.columns.close_list(last);
    entries_read_ += column.size();
  }
}

}  // namespace foothold::lp
