#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::presolving {

struct Nonzero {
  Index index;  ///< The line that crosses here: the column of an entry in a row, and vice versa.
  Index twin;   ///< The position of the same entry in that line.
  double value;
};

/// A row or a column, in no particular order. It holds until the matrix changes.
using Line = std::span<const Nonzero>;

[[nodiscard]] inline double largest_of(Line line) {
  double largest = 0;
  for (const Nonzero& entry : line) largest = std::max(largest, std::abs(entry.value));
  return largest;
}

/// The rows of a matrix, or its columns, as segments of one array. A segment that outgrows its
/// room moves to the end.
class Lines {
 public:
  [[nodiscard]] Index size() const { return size_of(segments_); }
  [[nodiscard]] Line operator[](Index line) const {
    return {pool_.data() + segments_[line].start, static_cast<std::size_t>(segments_[line].size)};
  }

 private:
  friend class DynamicMatrix;

  struct Segment {
    Index start = 0;
    Index size = 0;
    Index room = 0;
  };

  Nonzero& at(Index line, Index position) { return pool_[segments_[line].start + position]; }
  void lay_out();
  void append(Index line, Nonzero entry);
  void erase(Index line, Index position, Lines& crossing);

  std::vector<Segment> segments_;
  std::vector<Nonzero> pool_;
};

/// A sparse matrix held by rows and by columns, in which an entry is changed, added or erased in
/// constant time. Erasing moves the last entry of a line into the gap.
class DynamicMatrix {
 public:
  /// Takes the nonzeros of the listed columns; the other columns are empty.
  DynamicMatrix(const SparseMatrix& columns, Index row_count, std::span<const Column> listed);

  [[nodiscard]] const Lines& rows() const { return rows_; }
  [[nodiscard]] const Lines& columns() const { return columns_; }
  [[nodiscard]] Index nonzeros() const { return nonzeros_; }

  /// The position of a column in a row, or kNone; linear in the shorter of the two.
  [[nodiscard]] Index find(Row row, Column column) const;

  void insert(Row row, Column column, double value);
  void set(Row row, Index position, double value);
  void erase(Row row, Index position);
  void clear_row(Row row) { clear(rows_, row, columns_); }
  void clear_column(Column column) { clear(columns_, column, rows_); }

 private:
  void clear(Lines& lines, Index line, Lines& crossing);

  Lines rows_;
  Lines columns_;
  Index nonzeros_ = 0;
};

}  // namespace foothold::presolving
