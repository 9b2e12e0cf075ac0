#include "simplex/tableau/active_columns.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/bit_scan.hpp"

namespace foothold::lp {
namespace {

// A product is listed while it touches fewer than one in this many variables.
constexpr Index kListedSparsity = 8;

}  // namespace

void ActiveColumns::build(ColumnsView columns, Index row_count, std::vector<std::uint8_t> active) {
  active_ = std::move(active);
  starts_.assign(row_count + 1, 0);
  for (Column column = 0; column < columns.size(); ++column) {
    for (const Entry entry : columns[column]) ++starts_[entry.index + 1];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  resize_slots();
  entry_slot_.resize(columns.nonzeros());

  // Active entries fill each row from its front, the others from its back.
  active_ends_.assign(starts_.begin(), starts_.end() - 1);
  std::vector<Index> inactive_starts(starts_.begin() + 1, starts_.end());
  for (Column column = 0; column < columns.size(); ++column) {
    Index place = columns.first_place(column);
    for (const auto [row, value] : columns[column]) {
      fill(contains(column) ? active_ends_[row]++ : --inactive_starts[row], column, value, place++);
    }
  }
}

void ActiveColumns::resize_slots() {
  resize_sparingly(slot_column_, starts_.back());
  resize_sparingly(slot_value_, starts_.back());
  resize_sparingly(slot_entry_, starts_.back());
}

void ActiveColumns::fill(Index slot, Column column, double value, Index place) {
  slot_column_[slot] = column;
  slot_value_[slot] = value;
  link(slot, place);
}

void ActiveColumns::toggle(ColumnsView columns, Column column) {
  const bool activate = !contains(column);
  active_[column] = static_cast<std::uint8_t>(activate);
  Index place = columns.first_place(column);
  for (const auto [row, value] : columns[column]) {
    const Index border = activate ? active_ends_[row]++ : --active_ends_[row];
    fill(entry_slot_[place], slot_column_[border], slot_value_[border], slot_entry_[border]);
    fill(border, column, value, place++);
  }
}

void ActiveColumns::add_row(ColumnStore& columns, const SparseVector& entries) {
  const Row row = size_of(active_ends_);
  columns.open(row);
  active_ends_.push_back(starts_.back());
  starts_.push_back(starts_.back() + entries.size());
  resize_slots();
  Index inactive_start = starts_.back();
  for (const auto [column, value] : entries) {
    const Index older = columns.view()[column].size();
    const Index from = columns.view().first_place(column);
    resize_sparingly(entry_slot_, columns.append(column, {row, value}));
    const Index to = columns.view().first_place(column);
    for (Index k = 0; k < older && to != from; ++k) link(entry_slot_[from + k], to + k);
    fill(contains(column) ? active_ends_[row]++ : --inactive_start, column, value, to + older);
  }
}

Work ActiveColumns::remove_rows(ColumnStore& columns, const Renumbering& rows) {
  columns.open(rows.first());
  const Work entries = starts_.back() - starts_[rows.first()];
  Index gap = 0;
  for (Row row = rows.first(); row < size_of(active_ends_); ++row) {
    const Range slots{starts_[row], starts_[row + 1]};
    const Row new_row = rows[row];
    starts_[row] -= gap;
    active_ends_[row] -= gap;
    for (Index slot = slots.begin; slot < slots.end; ++slot) {
      const Index place = slot_entry_[slot];
      if (new_row == kNone) {
        link(entry_slot_[columns.erase(slot_column_[slot], place)], place);
        ++gap;
      } else {
        columns.set_row(place, new_row);
        fill(slot - gap, slot_column_[slot], slot_value_[slot], place);
      }
    }
  }
  starts_.back() -= gap;
  rows.apply(starts_);
  rows.apply(active_ends_);
  resize_slots();
  return work::kScatter * entries;
}

void ActiveColumns::set_flags(ColumnsView columns, const std::vector<std::uint8_t>& active) {
  for (Column first = 0; first < columns.size(); first += kBlockSize) {
    const Column end = std::min(first + kBlockSize, columns.size());
    if (std::equal(active.begin() + first, active.begin() + end, active_.begin() + first)) continue;
    for (Column column = first; column < end; ++column) {
      if (active[column] != active_[column]) toggle(columns, column);
    }
  }
}

Work ActiveColumns::multiply(const WorkVector& y, Scope scope, RowProduct& product) const {
  const Index* ends = scope == Scope::active ? active_ends_.data() : starts_.data() + 1;
  const Index listed_limit = product.dimension() / kListedSparsity;
  Work touches = y.count;
  for (const Row row : y.nonzeros()) {
    if (touches > listed_limit) break;
    touches += ends[row] - starts_[row];
  }
  const bool listed = touches <= listed_limit;
  WorkVector& result = product.start(listed);
  const Index first_logical = size_of(active_);
  const Column* slot_column = slot_column_.data();
  const double* slot_value = slot_value_.data();

  if (listed) {
    for (const Row row : y.nonzeros()) {
      const double factor = y[row];
      for (Index slot = starts_[row], end = ends[row]; slot < end; ++slot) {
        result.add(slot_column[slot], factor * slot_value[slot]);
      }
      result.insert(first_logical + row, factor);
    }
    return work::kUpdate * touches;
  }
  double* values = result.values.data();
  touches = 0;
  for (const Row row : y.nonzeros()) {
    const double factor = y[row];
    const Index end = ends[row];
    for (Index slot = starts_[row]; slot < end; ++slot) {
      values[slot_column[slot]] += factor * slot_value[slot];
    }
    values[first_logical + row] = factor;
    touches += end - starts_[row] + work::kScatter;
  }
  return work::stream(touches);
}

}  // namespace foothold::lp
