#include "simplex/tableau/active_columns.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace foothold::lp {
namespace {

// A product is listed while it touches fewer than one in this many variables.
constexpr Index kListedSparsity = 8;

}  // namespace

void ActiveColumns::build(const SparseMatrix& columns, Index row_count,
                          std::vector<std::uint8_t> active) {
  active_ = std::move(active);
  starts_.assign(row_count + 1, 0);
  for (Index entry = 0; entry < columns.nonzeros(); ++entry) ++starts_[columns.indices[entry] + 1];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  slot_column_.resize(columns.nonzeros());
  slot_value_.resize(columns.nonzeros());
  slot_entry_.resize(columns.nonzeros());
  entry_slot_.resize(columns.nonzeros());

  // Active entries fill each row from its front, the others from its back.
  active_ends_.assign(starts_.begin(), starts_.end() - 1);
  std::vector<Index> inactive_starts(starts_.begin() + 1, starts_.end());
  for (Column column = 0; column < columns.size(); ++column) {
    for (Index entry = columns.starts[column]; entry < columns.starts[column + 1]; ++entry) {
      const Row row = columns.indices[entry];
      const Index slot = contains(column) ? active_ends_[row]++ : --inactive_starts[row];
      slot_column_[slot] = column;
      slot_value_[slot] = columns.values[entry];
      slot_entry_[slot] = entry;
      entry_slot_[entry] = slot;
    }
  }
}

void ActiveColumns::toggle(const SparseMatrix& columns, Column column) {
  const bool activate = !contains(column);
  active_[column] = static_cast<std::uint8_t>(activate);
  for (Index entry = columns.starts[column]; entry < columns.starts[column + 1]; ++entry) {
    Index& active_end = active_ends_[columns.indices[entry]];
    const Index border = activate ? active_end++ : --active_end;
    const Index slot = entry_slot_[entry];
    const Index displaced = slot_entry_[border];
    slot_column_[slot] = std::exchange(slot_column_[border], column);
    slot_value_[slot] = std::exchange(slot_value_[border], columns.values[entry]);
    slot_entry_[slot] = displaced;
    slot_entry_[border] = entry;
    entry_slot_[displaced] = slot;
    entry_slot_[entry] = border;
  }
}

void ActiveColumns::set_flags(const SparseMatrix& columns,
                              const std::vector<std::uint8_t>& active) {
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
