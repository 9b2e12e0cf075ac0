#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace foothold {

using Index = std::int32_t;
using Row = Index;
using Column = Index;

inline constexpr Index kNone = -1;
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// The size of a container, as an Index.
template <class Container>
[[nodiscard]] constexpr Index size_of(const Container& container) {
  return static_cast<Index>(container.size());
}

struct Entry {
  Index index;
  double value;
};

/// A view of a sparse vector: `for (auto [index, value] : view)`.
struct SparseView {
  const Index* indices = nullptr;
  const double* values = nullptr;
  Index count = 0;

  struct Iterator {
    const Index* index;
    const double* value;
    Entry operator*() const { return {*index, *value}; }
    Iterator& operator++() {
      ++index;
      ++value;
      return *this;
    }
    bool operator==(const Iterator& other) const { return index == other.index; }
  };

  [[nodiscard]] Iterator begin() const { return {indices, values}; }
  [[nodiscard]] Iterator end() const { return {indices + count, values + count}; }
  [[nodiscard]] Index size() const { return count; }
  [[nodiscard]] bool empty() const { return count == 0; }
  [[nodiscard]] Entry operator[](Index k) const { return {indices[k], values[k]}; }

  [[nodiscard]] double dot(std::span<const double> dense) const {
    double sum = 0;
    for (Index k = 0; k < count; ++k) sum += values[k] * dense[indices[k]];
    return sum;
  }
};

/// A sparse vector that owns its entries. No index appears twice; they need not be sorted.
struct SparseVector {
  std::vector<Index> indices;
  std::vector<double> values;

  void add(Index index, double value) {
    indices.push_back(index);
    values.push_back(value);
  }
  void clear() {
    indices.clear();
    values.clear();
  }
  [[nodiscard]] Index size() const { return size_of(indices); }
  [[nodiscard]] SparseView view() const { return {indices.data(), values.data(), size()}; }
  [[nodiscard]] SparseView::Iterator begin() const { return view().begin(); }
  [[nodiscard]] SparseView::Iterator end() const { return view().end(); }
};

/// A compressed list of sparse vectors: the columns of a matrix, or its rows. Vector k holds the
/// entries starts[k] .. starts[k+1]-1. No index appears twice in a vector; they need not be sorted.
struct SparseMatrix {
  std::vector<Index> starts{0};
  std::vector<Index> indices;
  std::vector<double> values;

  /// The number of vectors.
  [[nodiscard]] Index size() const { return size_of(starts) - 1; }
  [[nodiscard]] Index nonzeros() const { return starts.back(); }
  [[nodiscard]] SparseView operator[](Index k) const {
    return {indices.data() + starts[k], values.data() + starts[k], starts[k + 1] - starts[k]};
  }

  /// Adds an entry to the vector that the next `close_vector` appends.
  void add_entry(Index index, double value) {
    indices.push_back(index);
    values.push_back(value);
  }
  void close_vector() { starts.push_back(size_of(indices)); }
  void append(SparseView vector);
  void clear();

  /// The same matrix stored the other way, as `dimension` vectors with sorted indices.
  [[nodiscard]] SparseMatrix transposed(Index dimension) const;
};

}  // namespace foothold
