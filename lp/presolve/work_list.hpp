#pragma once

#include <cstdint>
#include <vector>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::presolving {

/// A first-in, first-out queue of indices below `capacity`, each at most once.
class WorkList {
 public:
  explicit WorkList(Index capacity) : ring_(capacity + 1), listed_(capacity, 0) {}

  [[nodiscard]] bool empty() const { return head_ == tail_; }
  [[nodiscard]] Index size() const { return tail_ - head_ + (tail_ < head_ ? size_of(ring_) : 0); }

  void push(Index index) {
    if (listed_[index] != 0) return;
    listed_[index] = 1;
    ring_[tail_] = index;
    advance(tail_);
  }

  Index pop() {
    const Index index = ring_[head_];
    advance(head_);
    listed_[index] = 0;
    return index;
  }

 private:
  void advance(Index& position) const {
    if (++position == size_of(ring_)) position = 0;
  }

  std::vector<Index> ring_;
  std::vector<std::uint8_t> listed_;
  Index head_ = 0;
  Index tail_ = 0;
};

}  // namespace foothold::presolving
