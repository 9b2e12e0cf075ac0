#include <algorithm>
#include <cmath>

#include "base/work_costs.hpp"
#include "factor/elimination/markowitz.hpp"

namespace foothold::lp {
namespace {

// The rows and columns that are looked at for one pivot (Zlatev 1980). On bases of linear programs,
// more of them take longer and leave the same fill.
constexpr int kSearchLimit = 2;

}  // namespace

Markowitz::Candidate Markowitz::find_pivot() {
  if (const Column empty = column_buckets_.first(0); column_buckets_.is_member(empty)) {
    return {.column = empty};
  }
  Candidate best;
  int searched = 0;
  for (Index count = 1; count <= rows_left_; ++count) {
    // Every entry not seen yet lies in a row and a column of at least this count.
    const std::int64_t least_merit = std::int64_t{count - 1} * (count - 1);
    if (best.merit <= least_merit) break;
    for (Column column = column_buckets_.first(count); column_buckets_.is_member(column);
         column = column_buckets_.next(column)) {
      if (largest_in(column) <= kSingularTolerance) return {.column = column};
      search_column(column, best);
      if (best.merit <= least_merit || ++searched >= kSearchLimit) return best;
    }
    for (Row next = row_buckets_.first(count); row_buckets_.is_member(next);) {
      const Row row = std::exchange(next, row_buckets_.next(next));
      if (!search_row(row, best)) {
        row_buckets_.remove(row);
      } else if (best.merit <= least_merit + count - 1 || ++searched >= kSearchLimit) {
        return best;
      }
    }
  }
  return best;
}

/// Of two entries with the same merit, it takes the larger.
void Markowitz::search_column(Column column, Candidate& best) {
  const double least = std::max(threshold_ * largest_in(column), kSingularTolerance);
  Row best_row = kNone;
  Index best_count = std::numeric_limits<Index>::max();
  double best_size = 0;
  for (const PackedEntry entry : columns_[column]) {
    const double size = std::abs(entry.value);
    const Index count = row_counts_[entry.index];
    if (size >= least && (count < best_count || (count == best_count && size > best_size))) {
      best_row = entry.index;
      best_count = count;
      best_size = size;
    }
  }
  work_ += work::kScatter + columns_.size(column);
  const std::int64_t merit = std::int64_t{best_count - 1} * (columns_.size(column) - 1);
  if (merit < best.merit) best = {best_row, column, merit};
}

/// Tries the row's columns from the shortest on. False if none holds a stable entry.
bool Markowitz::search_row(Row row, Candidate& best) {
  const std::span<Column> columns = active_columns_of(row);
  const auto is_shorter = [&](Column a, Column b) { return columns_.size(a) < columns_.size(b); };
  for (auto untried = columns.begin(); untried != columns.end(); ++untried) {
    std::iter_swap(untried, std::min_element(untried, columns.end(), is_shorter));
    work_ += work::kScatter + size_of(columns);
    const std::int64_t merit = std::int64_t{size_of(columns) - 1} * (columns_.size(*untried) - 1);
    if (merit >= best.merit) return true;
    if (is_stable(row, *untried)) {
      best = {row, *untried, merit};
      return true;
    }
  }
  return false;
}

bool Markowitz::is_stable(Row row, Column column) {
  const PackedEntry* entry = columns_[column].data();
  while (entry->index != row) ++entry;
  work_ += work::bulk(columns_.size(column));
  const double size = std::abs(entry->value);
  return size > kSingularTolerance && size >= threshold_ * largest_in(column);
}

double Markowitz::largest_in(Column column) {
  if (states_[column].largest == kUnknown) {
    double largest = 0;
    for (const PackedEntry entry : columns_[column]) {
      largest = std::max(largest, std::abs(entry.value));
    }
    states_[column].largest = largest;
    work_ += work::stream(columns_.size(column));
  }
  return states_[column].largest;
}

std::span<Column> Markowitz::active_columns_of(Row row) {
  if (rows_.size(row) != row_counts_[row]) {
    Column* kept = rows_[row].data();
    for (const Column column : rows_[row]) {
      *kept = column;
      kept += static_cast<int>(states_[column].active);
    }
    work_ += work::stream(rows_.size(row));
    rows_.set_size(row, row_counts_[row]);
  }
  return rows_[row];
}

}  // namespace foothold::lp
