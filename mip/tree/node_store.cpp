#include "tree/node_store.hpp"

namespace foothold::mip {

std::size_t Node::bytes() const {
  constexpr std::size_t kMapsAndAllocator = 180;
  return sizeof(Node) + kMapsAndAllocator + (basis ? basis->bytes() : 0);
}

void NodeStore::put(Node node) {
  node_bytes_ += node.bytes();
  bounds_by_estimate_.emplace(Key(node.estimate, next_serial_), node.bound);
  const Key key(node.bound, next_serial_++);
  by_bound_.emplace(key, std::move(node));
}

Node NodeStore::take(Key key) {
  Node node = std::move(by_bound_.extract(key).mapped());
  bounds_by_estimate_.erase({node.estimate, key.second});
  node_bytes_ -= node.bytes();
  return node;
}

Node NodeStore::take_best_estimate() {
  const auto [key, bound] = *bounds_by_estimate_.begin();
  return take({bound, key.second});
}

void NodeStore::prune(double cutoff) {
  while (!empty() && by_bound_.rbegin()->first.first > cutoff) take(by_bound_.rbegin()->first);
}

}  // namespace foothold::mip
