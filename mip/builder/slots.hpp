#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::mip {

/// Where the data of a row or column is stored. A removal moves the indices up, but not the slots.
using Slot = Index;

/// The slots of a builder's rows, or of its columns. They rise with the index, and equal it again
/// after `close_gaps`.
class Slots {
 public:
  explicit Slots(Index count = 0) : slots_(count), end_(count) {
    std::iota(slots_.begin(), slots_.end(), 0);
  }

  [[nodiscard]] Index count() const { return size_of(slots_); }
  [[nodiscard]] Slot end() const { return end_; }
  [[nodiscard]] bool has_gaps() const { return count() < end_; }
  [[nodiscard]] Slot operator[](Index index) const { return slots_[index]; }
  /// kNone if it was removed.
  [[nodiscard]] Index index_of(Slot slot) const {
    if (!has_gaps()) return slot;
    const auto place = std::ranges::lower_bound(slots_, slot);
    if (place == slots_.end() || *place != slot) return kNone;
    return static_cast<Index>(place - slots_.begin());
  }
  /// `index_of` for all slots.
  [[nodiscard]] std::vector<Index> indices() const {
    std::vector<Index> indices(end_, kNone);
    for (Index index = 0; index < count(); ++index) indices[slots_[index]] = index;
    return indices;
  }

  Slot add() {
    slots_.push_back(end_);
    return end_++;
  }
  /// The indices are sorted and distinct.
  void remove(std::span<const Index> indices) {
    if (indices.empty()) return;
    auto kept_end = slots_.begin() + indices.front();
    for (Index k = 0; k < size_of(indices); ++k) {
      const Index next = k + 1 < size_of(indices) ? indices[k + 1] : count();
      kept_end = std::copy(slots_.begin() + indices[k] + 1, slots_.begin() + next, kept_end);
    }
    slots_.erase(kept_end, slots_.end());
  }

  /// Turns data by slot into data by index. It may be shorter than the slots.
  template <class Value>
  void compact(std::vector<Value>& values) const {
    if (!has_gaps()) return;
    Index index = 0;
    for (; index < count() && slots_[index] < size_of(values); ++index) {
      if (slots_[index] != index) values[index] = std::move(values[slots_[index]]);
    }
    values.resize(index);
  }
  /// Call after all data is compacted.
  void close_gaps() {
    if (!has_gaps()) return;
    compact(marked_);
    std::iota(slots_.begin(), slots_.end(), 0);
    end_ = count();
  }

  /// Whether it was there at the last `mark`.
  [[nodiscard]] bool is_marked(Slot slot) const { return slot < size_of(marked_); }
  /// Returns the indices at the last `mark` of those that are left. There must be no gaps.
  [[nodiscard]] std::vector<Index> mark() { return std::exchange(marked_, slots_); }

 private:
  std::vector<Slot> slots_;
  Slot end_;
  std::vector<Index> marked_;  // By slot.
};

}  // namespace foothold::mip
