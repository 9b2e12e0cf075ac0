#include "tree/node_store.hpp"

#include <algorithm>
#include <functional>

namespace foothold::mip {

std::size_t Node::bytes() const {
  constexpr std::size_t kKeysAndAllocator = 120;
  return sizeof(Node) + kKeysAndAllocator + (basis ? basis->bytes() : 0);
}

void NodeStore::put(Node node) {
  node_bytes_ += node.bytes();
  if (free_slots_.empty()) {
    free_slots_.push_back(size_of(slots_));
    slots_.emplace_back();
  }
  const Index slot = free_slots_.back();
  free_slots_.pop_back();
  by_bound_.push_back({node.bound, next_serial_, slot});
  by_estimate_.push_back({node.estimate, next_serial_, slot});
  std::push_heap(by_bound_.begin(), by_bound_.end(), std::greater<>());
  std::push_heap(by_estimate_.begin(), by_estimate_.end(), std::greater<>());
  slots_[slot] = {std::move(node), next_serial_++};
}

Node NodeStore::vacate(Index slot) {
  slots_[slot].serial = kNone;
  free_slots_.push_back(slot);
  node_bytes_ -= slots_[slot].node.bytes();
  return std::move(slots_[slot].node);
}

Node NodeStore::take(Index slot) {
  Node node = vacate(slot);
  tidy();
  return node;
}

void NodeStore::tidy() {
  const auto is_stale = [this](const Key& key) { return slots_[key.slot].serial != key.serial; };
  for (std::vector<Key>* heap : {&by_bound_, &by_estimate_}) {
    if (heap->size() > 2 * (slots_.size() - free_slots_.size())) {
      std::erase_if(*heap, is_stale);
      std::make_heap(heap->begin(), heap->end(), std::greater<>());
    }
    for (; !heap->empty() && is_stale(heap->front()); heap->pop_back()) {
      std::pop_heap(heap->begin(), heap->end(), std::greater<>());
    }
  }
}

void NodeStore::prune(double cutoff) {
  for (Index slot = 0; slot < size_of(slots_); ++slot) {
    if (slots_[slot].serial != kNone && slots_[slot].node.bound > cutoff) vacate(slot);
  }
  tidy();
}

}  // namespace foothold::mip
