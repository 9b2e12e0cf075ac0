#include "factor/elimination/markowitz.hpp"

#include <algorithm>
#include <cmath>

#include "base/work_costs.hpp"
#include "base/work_vector.hpp"

namespace foothold::lp {
namespace {

// Room for the first fill of each row and column.
constexpr Index kSpareRoom = 6;

// A column gets a map of its own when it has this many entries for each one that a step changes.
constexpr Index kLongColumnRatio = 16;
// The maps may hold this many places for each entry of the active matrix.
constexpr Work kPlacesPerEntry = 16;
constexpr Work kMostPlaces = Work{1} << 26;

}  // namespace

void Markowitz::start(const Kernel& kernel, double threshold) {
  threshold_ = threshold;
  rows_left_ = kernel.row_count;
  columns_left_ = kernel.columns.size();
  entries_left_ = kernel.columns.items.size();

  columns_.reset(columns_left_);
  rows_.reset(rows_left_);
  for (Column j = 0; j < columns_left_; ++j) columns_.plan(j, size_of(kernel.columns[j]));
  for (const PackedEntry entry : kernel.columns.items) rows_.plan(entry.index);
  columns_.lay_out(kSpareRoom);
  rows_.lay_out(kSpareRoom);

  column_buckets_.reset(columns_left_, rows_left_);
  for (Column j = 0; j < columns_left_; ++j) {
    for (const PackedEntry entry : kernel.columns[j]) {
      columns_.append_planned(j, entry);
      rows_.append_planned(entry.index, j);
    }
    column_buckets_.insert(j, columns_.size(j));
  }
  row_buckets_.reset(rows_left_, rows_left_);
  row_counts_.resize(rows_left_);
  for (Row row = 0; row < rows_left_; ++row) {
    row_counts_[row] = rows_.size(row);
    row_buckets_.insert(row, row_counts_[row]);
  }
  states_.assign(columns_left_, {});
  places_used_ = rows_left_;
  if (size_of(places_) < places_used_) places_.resize(places_used_);
  work_ = work::kVisit * rows_left_ + work::kUpdate * entries_left_;
}

void Markowitz::step(KernelFactors& factors) {
  const Candidate pivot = find_pivot();
  retire_column(pivot.column);
  if (pivot.row != kNone) {
    eliminate(pivot.row, pivot.column, factors);
    return;
  }
  for (const PackedEntry entry : columns_[pivot.column]) {
    row_buckets_.move(entry.index, row_counts_[entry.index]);
  }
}

void Markowitz::retire_column(Column column) {
  states_[column].active = false;
  column_buckets_.remove(column);
  --columns_left_;
  entries_left_ -= columns_.size(column);
  for (const PackedEntry entry : columns_[column]) --row_counts_[entry.index];
}

void Markowitz::eliminate(Row row, Column column, KernelFactors& factors) {
  PackedEntry* const first = factors.lower_columns.items.open(columns_.size(column));
  PackedEntry* last = first;
  double pivot = 0;
  for (const PackedEntry entry : columns_[column]) {
    *last = entry;
    last += static_cast<int>(entry.index != row);
    pivot = entry.index == row ? entry.value : pivot;
  }
  const std::span<PackedEntry> multipliers(first, last);
  for (PackedEntry& entry : multipliers) entry.value /= pivot;
  factors.lower_columns.close_list(last);
  factors.steps.push_back({row, column, pivot});

  // Fill may move any row, so the pivot row is copied first.
  const std::span<const Column> pattern = active_columns_of(row);
  PackedEntry* const upper = factors.upper_rows.items.open(size_of(pattern));
  for (Index k = 0; k < size_of(pattern); ++k) upper[k].index = pattern[k];
  for (PackedEntry& entry : std::span(upper, pattern.size())) {
    entry.value = update_column(entry.index, row, multipliers);
  }
  factors.upper_rows.close_list(upper + pattern.size());

  for (const PackedEntry entry : multipliers) {
    row_buckets_.move(entry.index, row_counts_[entry.index]);
  }
  row_buckets_.remove(row);
  row_counts_[row] = kNone;
  --rows_left_;
  work_ += 2 * work::kVisit + work::kScatter * size_of(multipliers);
}

/// Takes the column's entry out of the pivot row, subtracts that multiple of `multipliers` from the
/// rest, and returns the entry.
double Markowitz::update_column(Column column, Row pivot_row,
                                std::span<const PackedEntry> multipliers) {
  PackedEntry* const entries = columns_.reserve(column, size_of(multipliers));
  Index* const place_of = locate_entries(column, size_of(multipliers) + 1);
  Index size = columns_.size(column);
  const auto remove = [&](Index place) {
    entries[place] = entries[--size];
    place_of[entries[place].index] = place;
  };

  const double factor = entries[place_of[pivot_row]].value;
  remove(place_of[pivot_row]);
  for (const PackedEntry multiplier : multipliers) {
    const Row row = multiplier.index;
    const double change = -factor * multiplier.value;
    const Index place = place_of[row];
    if (place < size && entries[place].index == row) {
      entries[place].value += change;
      if (std::abs(entries[place].value) <= kDropTolerance) {
        remove(place);
        remove_from_row(row, column);
      }
    } else if (std::abs(change) > kDropTolerance) {
      place_of[row] = size;
      entries[size++] = {row, change};
      rows_.append(row, column);
      ++row_counts_[row];
    }
  }

  entries_left_ += size - columns_.size(column);
  columns_.set_size(column, size);
  column_buckets_.move(column, size);
  states_[column].largest = kUnknown;
  work_ += work::kVisit + work::kUpdate * size_of(multipliers);
  return factor;
}

/// A map from each row of the column to the place of its entry.
Index* Markowitz::locate_entries(Column column, Index changes) {
  Index& start = states_[column].places;
  if (start != 0) return places_.data() + start;

  const std::span<const PackedEntry> entries = columns_[column];
  const Index row_count = size_of(row_counts_);
  if (size_of(entries) / kLongColumnRatio > changes &&
      places_used_ + row_count <= std::min(kPlacesPerEntry * entries_left_, kMostPlaces) &&
      Work{size_of(entries)} * size_of(entries) > row_count) {
    start = places_used_;
    places_used_ += row_count;
    if (size_of(places_) < places_used_) places_.resize(places_used_);
  }
  Index* const place_of = places_.data() + start;
  for (Index place = 0; place < size_of(entries); ++place) place_of[entries[place].index] = place;
  work_ += work::stream(size_of(entries));
  return place_of;
}

void Markowitz::remove_from_row(Row row, Column column) {
  const std::span<Column> pattern = rows_[row];
  *std::find(pattern.begin(), pattern.end(), column) = pattern.back();
  rows_.set_size(row, size_of(pattern) - 1);
  --row_counts_[row];
  work_ += work::bulk(size_of(pattern));
}

}  // namespace foothold::lp
