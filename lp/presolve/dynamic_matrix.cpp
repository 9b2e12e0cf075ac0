#include "presolve/dynamic_matrix.hpp"

#include <algorithm>

namespace foothold::presolving {

void Lines::lay_out() {
  Index end = 0;
  for (Segment& segment : segments_) {
    segment.start = end;
    end += segment.room;
  }
  pool_.reserve(2 * static_cast<std::size_t>(end));
  pool_.resize(end);
}

void Lines::append(Index line, Nonzero entry) {
  Segment& segment = segments_[line];
  if (segment.size == segment.room) {
    const Index start = size_of(pool_);
    segment.room += segment.room / 2 + 2;
    pool_.resize(start + segment.room);
    std::copy_n(pool_.begin() + segment.start, segment.size, pool_.begin() + start);
    segment.start = start;
  }
  at(line, segment.size++) = entry;
}

void Lines::erase(Index line, Index position, Lines& crossing) {
  const Index last = --segments_[line].size;
  if (position == last) return;
  const Nonzero moved = at(line, last);
  at(line, position) = moved;
  crossing.at(moved.index, moved.twin).twin = position;
}

DynamicMatrix::DynamicMatrix(const SparseMatrix& columns, Index row_count,
                             std::span<const Column> listed) {
  rows_.segments_.resize(row_count);
  columns_.segments_.resize(columns.size());
  for (const Column column : listed) {
    columns_.segments_[column].room = columns[column].size();
    for (const Entry entry : columns[column]) ++rows_.segments_[entry.index].room;
  }
  rows_.lay_out();
  columns_.lay_out();
  for (const Column column : listed) {
    Index size = 0;
    for (const auto [row, value] : columns[column]) {
      if (value == 0) continue;
      const Index position = rows_.segments_[row].size++;
      rows_.at(row, position) = {column, size, value};
      columns_.at(column, size++) = {row, position, value};
    }
    columns_.segments_[column].size = size;
    nonzeros_ += size;
  }
}

Index DynamicMatrix::find(Row row, Column column) const {
  if (rows_[row].size() <= columns_[column].size()) {
    const Line line = rows_[row];
    for (Index position = 0; position < size_of(line); ++position) {
      if (line[position].index == column) return position;
    }
  } else {
    for (const Nonzero& entry : columns_[column]) {
      if (entry.index == row) return entry.twin;
    }
  }
  return kNone;
}

void DynamicMatrix::insert(Row row, Column column, double value) {
  const Index position = size_of(rows_[row]);
  rows_.append(row, {column, size_of(columns_[column]), value});
  columns_.append(column, {row, position, value});
  ++nonzeros_;
}

void DynamicMatrix::set(Row row, Index position, double value) {
  Nonzero& entry = rows_.at(row, position);
  entry.value = value;
  columns_.at(entry.index, entry.twin).value = value;
}

void DynamicMatrix::erase(Row row, Index position) {
  const Nonzero entry = rows_.at(row, position);
  columns_.erase(entry.index, entry.twin, rows_);
  rows_.erase(row, position, columns_);
  --nonzeros_;
}

void DynamicMatrix::clear(Lines& lines, Index line, Lines& crossing) {
  for (const Nonzero& entry : lines[line]) crossing.erase(entry.index, entry.twin, lines);
  nonzeros_ -= lines.segments_[line].size;
  lines.segments_[line].size = 0;
}

}  // namespace foothold::presolving
