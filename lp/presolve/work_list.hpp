#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::presolving {

/// A first-in, first-out queue of indices below `capacity`, each at most once.
class WorkList {
 public:
  explicit WorkList(Index capacity) : listed_(capacity, 0) {}

  [[nodiscard]] bool empty() const { return queue_.empty(); }
  [[nodiscard]] Index size() const { return size_of(queue_); }

  void push(Index index) {
    if (listed_[index] == 0) queue_.push_back(index);
    listed_[index] = 1;
  }

  Index pop() {
    const Index index = queue_.front();
    queue_.pop_front();
    listed_[index] = 0;
    return index;
  }

 private:
  std::deque<Index> queue_;
  std::vector<std::uint8_t> listed_;
};

}  // namespace foothold::presolving
