#pragma once

#include <utility>
#include <vector>

#include "foothold/lp/sparse_matrix.hpp"
#include "text/prefetch.hpp"

namespace foothold::io {

/// Collects a sparse matrix vector by vector. Repeated entries are added up and zeros are left out.
class MatrixBuilder {
 public:
  void reserve(std::size_t entries) {
    matrix_.indices.reserve(entries);
    matrix_.values.reserve(entries);
  }

  /// Adds to the open vector. False if it already had an entry with this index.
  bool add(Index index, double value) {
    if (index >= size_of(position_)) position_.resize(2 * std::size_t(index) + 1, kNone);
    Index& position = position_[index];
    if (position >= matrix_.starts.back()) {
      matrix_.values[position] += value;
      has_zeros_ |= matrix_.values[position] == 0;
      return false;
    }
    position = size_of(matrix_.indices);
    matrix_.add_entry(index, value);
    has_zeros_ |= value == 0;
    return true;
  }
  void close_vector() { matrix_.close_vector(); }

  /// The number of closed vectors.
  [[nodiscard]] Index size() const { return matrix_.size(); }
  /// Announces an `add`. An index out of range is harmless.
  void prefetch(Index index) const {
    if (static_cast<std::size_t>(index) < position_.size()) prefetch_address(&position_[index]);
  }

  /// All vectors must be closed.
  [[nodiscard]] SparseMatrix finish() &&;

 private:
  SparseMatrix matrix_;
  std::vector<Index> position_;  // Of the latest entry with each index.
  bool has_zeros_ = false;
};

/// Removes, in place, the entries for which `keep(index, value)` is false. It may change the index.
template <class Keep>
void filter_entries(SparseMatrix& matrix, Keep keep) {
  Index kept = 0;
  Index next = 0;
  for (Index vector = 0; vector < matrix.size(); ++vector) {
    for (; next < matrix.starts[vector + 1]; ++next) {
      matrix.indices[kept] = matrix.indices[next];
      matrix.values[kept] = matrix.values[next];
      if (keep(matrix.indices[kept], matrix.values[kept])) ++kept;
    }
    matrix.starts[vector + 1] = kept;
  }
  matrix.indices.resize(kept);
  matrix.values.resize(kept);
}

inline SparseMatrix MatrixBuilder::finish() && {
  if (has_zeros_) filter_entries(matrix_, [](Index, double value) { return value != 0; });
  return std::move(matrix_);
}

}  // namespace foothold::io
