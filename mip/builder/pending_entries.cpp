#include "builder/pending_entries.hpp"

#include <utility>

namespace foothold::mip {

std::span<const Entry> PendingEntries::Transpose::of(const SparseMatrix& vectors, Index index) {
  for (; vectors_seen_ < vectors.size(); ++vectors_seen_) {
    for (const auto [other, value] : vectors[vectors_seen_]) {
      if (other >= size_of(lists_)) lists_.resize(other + 1);
      lists_[other].push_back({vectors_seen_, value});
    }
  }
  return index < size_of(lists_) ? std::span<const Entry>(lists_[index]) : std::span<const Entry>();
}

void PendingEntries::set(Slot row, Slot column, double value) {
  if (!set_values_.insert_or_assign(key(row, column), value).second) return;
  set_in_row_[row].push_back(column);
  set_in_column_[column].push_back(row);
}

double PendingEntries::coefficient(const SparseMatrix& columns, Slot row, Slot column) const {
  if (const auto set = set_values_.find(key(row, column)); set != set_values_.end()) {
    return set->second;
  }
  for (const auto [i, value] : columns[column]) {
    if (i == row) return value;
  }
  if (row < first_new_row_) return 0;
  for (const auto [j, value] : new_rows_[row - first_new_row_]) {
    if (j == column) return value;
  }
  return 0;
}

void PendingEntries::apply_set_values(std::vector<Entry>& entries, Slot slot, bool is_row) const {
  const SlotLists& lists = is_row ? set_in_row_ : set_in_column_;
  const auto list = lists.find(slot);
  if (list == lists.end()) return;
  const auto key_of = [&](Slot other) { return is_row ? key(slot, other) : key(other, slot); };
  std::erase_if(entries, [&](Entry entry) { return set_values_.contains(key_of(entry.index)); });
  for (const Slot other : list->second) {
    if (const double value = set_values_.at(key_of(other)); value != 0) {
      entries.push_back({other, value});
    }
  }
}

std::vector<Entry> PendingEntries::row(const SparseMatrix& columns, Slot row) {
  const std::span<const Entry> stored = rows_of_columns_.of(columns, row);
  std::vector<Entry> entries(stored.begin(), stored.end());
  if (row >= first_new_row_) {
    for (const Entry entry : new_rows_[row - first_new_row_]) entries.push_back(entry);
  }
  apply_set_values(entries, row, /*is_row=*/true);
  return entries;
}

std::vector<Entry> PendingEntries::column(const SparseMatrix& columns, Slot column) {
  std::vector<Entry> entries;
  for (const Entry entry : columns[column]) entries.push_back(entry);
  for (const auto [k, value] : columns_of_new_rows_.of(new_rows_, column)) {
    entries.push_back({first_new_row_ + k, value});
  }
  apply_set_values(entries, column, /*is_row=*/false);
  return entries;
}

void PendingEntries::merge_into(SparseMatrix& columns, const Slots& row_slots,
                                const Slots& column_slots) {
  if (size() == 0 && !row_slots.has_gaps() && !column_slots.has_gaps()) {
    if (new_rows_.size() == 0) return;
    first_new_row_ = row_slots.count();
    new_rows_.clear();
    columns_of_new_rows_ = {};
    return;
  }
  const SparseMatrix added = new_rows_.transposed(column_slots.end());
  const std::vector<Row> rows = row_slots.indices();
  SparseMatrix merged;
  merged.indices.reserve(columns.nonzeros() + size());
  merged.values.reserve(columns.nonzeros() + size());
  std::vector<Entry> entries;
  for (Column j = 0; j < column_slots.count(); ++j) {
    const Slot column = column_slots[j];
    entries.clear();
    for (const Entry entry : columns[column]) entries.push_back(entry);
    for (const auto [k, value] : added[column]) entries.push_back({first_new_row_ + k, value});
    apply_set_values(entries, column, /*is_row=*/false);
    for (const auto [row, value] : entries) {
      if (rows[row] != kNone) merged.add_entry(rows[row], value);
    }
    merged.close_vector();
  }
  *this = PendingEntries(row_slots.count());
  columns = std::move(merged);
}

}  // namespace foothold::mip
