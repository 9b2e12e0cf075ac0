#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::lp {

/// Removes some of the indices 0 … count − 1, and closes the gaps. Nothing before the first removed
/// index is touched, so removing recent rows is cheap however many older ones there are.
class Renumbering {
 public:
  /// `removed` is not empty; it may be in any order, and repeat an index.
  Renumbering(std::span<const Index> removed, Index count)
      : first_(std::ranges::min(removed)), numbers_(count - first_) {
    for (const Index index : removed) numbers_[index - first_] = kNone;
    for (Index k = 0, next = first_; k < size_of(numbers_); ++k) {
      if (numbers_[k] == kNone) {
        removed_.push_back(first_ + k);
      } else {
        numbers_[k] = next++;
      }
    }
  }

  /// The new number, or kNone. Indices from `count` on move down too.
  [[nodiscard]] Index operator[](Index index) const {
    if (index < first_) return index;
    return index < first_ + size_of(numbers_) ? numbers_[index - first_]
                                              : index - size_of(removed_);
  }
  [[nodiscard]] Index first() const { return first_; }
  /// Ascending.
  [[nodiscard]] std::span<const Index> removed() const { return removed_; }

  /// For an array whose item `offset` + k belongs to the index k.
  template <class Item>
  void apply(std::vector<Item>& items, Index offset = 0) const {
    for (Index k = first_; offset + k < size_of(items); ++k) {
      if (const Index to = (*this)[k]; to != kNone) items[offset + to] = items[offset + k];
    }
    items.resize(items.size() - removed_.size());
  }

 private:
  Index first_;
  std::vector<Index> numbers_;  // From `first_` on.
  std::vector<Index> removed_;
};

}  // namespace foothold::lp
