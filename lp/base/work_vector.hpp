#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::lp {

/// Results of solves that are smaller than this are rounding noise, and are dropped.
inline constexpr double kDropTolerance = 1e-14;

/// Like `resize`, but an array that must grow gets an eighth to spare, not twice its size.
template <class Item>
void resize_sparingly(std::vector<Item>& items, std::size_t size) {
  if (size > items.capacity()) items.reserve(items.empty() ? size : size + size / 8 + 16);
  items.resize(size);
}

/// A dense array with a list of where its nonzeros are: the operand of sparse solves.
/// Invariant: every nonzero is listed, and no index is listed twice.
struct WorkVector {
  std::vector<double> values;
  std::vector<Index> indices;  ///< The first `count` are in use. One spare slot lets loops append
                               ///< without a branch.
  Index count = 0;

  /// Makes it the zero vector of this dimension.
  void reset(Index dimension) {
    values.assign(dimension, 0.0);
    indices.resize(dimension + 1);
    count = 0;
  }

  /// The same at the cost of its nonzeros, if it keeps the invariant.
  void clear_and_resize(Index dimension) {
    clear();
    if (size_of(indices) == dimension + 1) return;
    resize_sparingly(values, dimension);
    resize_sparingly(indices, dimension + 1);
  }

  [[nodiscard]] Index dimension() const { return size_of(values); }
  [[nodiscard]] std::span<const Index> nonzeros() const {
    return {indices.data(), static_cast<std::size_t>(count)};
  }
  [[nodiscard]] double operator[](Index index) const { return values[index]; }

  void clear() {
    if (count > dimension() / 8) {
      std::fill(values.begin(), values.end(), 0.0);
    } else {
      for (const Index index : nonzeros()) values[index] = 0;
    }
    count = 0;
  }

  /// Sets an entry that is not listed yet.
  void insert(Index index, double value) {
    values[index] = value;
    indices[count++] = index;
  }

  /// Adds to any entry. One that cancels keeps a negligible value, so that it stays listed once.
  void add(Index index, double value) {
    const double old = values[index];
    indices[count] = index;
    count += static_cast<Index>(old == 0);
    const double sum = old + value;
    values[index] = sum == 0 ? kCancelled : sum;
  }

  /// Rebuilds the list after `values` was written directly, dropping noise.
  void list_nonzeros() {
    Index listed = 0;
    for (Index index = 0; index < dimension(); ++index) {
      const bool kept = std::abs(values[index]) > kDropTolerance;
      values[index] = kept ? values[index] : 0.0;
      indices[listed] = index;
      listed += static_cast<Index>(kept);
    }
    count = listed;
  }

  [[nodiscard]] double squared_norm() const {
    double sum = 0;
    for (const Index index : nonzeros()) sum += values[index] * values[index];
    return sum;
  }

  static constexpr double kCancelled = 1e-100;
};

}  // namespace foothold::lp
