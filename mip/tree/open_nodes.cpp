#include "tree/open_nodes.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <utility>

namespace foothold::mip {

double OpenNodes::bound() const {
  return std::min(stack_.empty() ? kInfinity : stack_.back().least_bound,
                  by_bound_.empty() ? kInfinity : by_bound_.front().value);
}

std::size_t OpenNodes::bytes() const {
  return stack_.size() * sizeof(Stacked) + shelved_ * sizeof(Slot) +
         (by_bound_.size() + by_estimate_.size()) * sizeof(Key) + basis_bytes_ + paths_.bytes();
}

void OpenNodes::push(Node node) {
  basis_bytes_ += node.basis.bytes();
  const double least = std::min(node.bound, stack_.empty() ? kInfinity : stack_.back().least_bound);
  stack_.push_back({std::move(node), least});
}

Node OpenNodes::pop_newest() {
  Node node = std::move(stack_.back().node);
  stack_.pop_back();
  basis_bytes_ -= node.basis.bytes();
  return node;
}

void OpenNodes::shelve() {
  for (Stacked& stacked : stack_) {
    if (free_slots_.empty()) {
      free_slots_.push_back(size_of(slots_));
      slots_.emplace_back();
    }
    const Index slot = free_slots_.back();
    free_slots_.pop_back();
    by_bound_.push_back({stacked.node.bound, next_serial_, slot});
    by_estimate_.push_back({stacked.node.estimate, next_serial_, slot});
    std::push_heap(by_bound_.begin(), by_bound_.end(), std::greater<>());
    std::push_heap(by_estimate_.begin(), by_estimate_.end(), std::greater<>());
    slots_[slot] = {std::move(stacked.node), next_serial_++};
    ++shelved_;
  }
  stack_.clear();
}

Node OpenNodes::vacate(Index slot) {
  slots_[slot].serial = kNone;
  free_slots_.push_back(slot);
  --shelved_;
  basis_bytes_ -= slots_[slot].node.basis.bytes();
  return std::move(slots_[slot].node);
}

Node OpenNodes::pop(std::vector<Key>& heap) {
  Node node = vacate(heap.front().slot);
  tidy(by_bound_);
  tidy(by_estimate_);
  return node;
}

void OpenNodes::tidy(std::vector<Key>& heap) {
  if (size_of(heap) > 2 * shelved_) {
    std::erase_if(heap, [&](const Key& key) { return is_stale(key); });
    std::make_heap(heap.begin(), heap.end(), std::greater<>());
  }
  while (!heap.empty() && is_stale(heap.front())) {
    std::pop_heap(heap.begin(), heap.end(), std::greater<>());
    heap.pop_back();
  }
}

bool OpenNodes::is_consistent() const {
  double least = kInfinity;
  std::size_t bytes = 0;
  Index shelved = 0;
  const auto count = [&](const Node& node) {
    least = std::min(least, node.bound);
    bytes += node.basis.bytes();
  };
  for (const Stacked& stacked : stack_) count(stacked.node);
  for (const Slot& slot : slots_) {
    if (slot.serial == kNone) continue;
    count(slot.node);
    ++shelved;
  }
  return least == bound() && bytes == basis_bytes_ && shelved == shelved_;
}

void OpenNodes::prune(double cutoff) {
  assert(is_consistent());
  for (Stacked& stacked : std::exchange(stack_, {})) {
    basis_bytes_ -= stacked.node.basis.bytes();
    if (stacked.node.bound > cutoff) {
      paths_.release(stacked.node.path);
    } else {
      push(std::move(stacked.node));
    }
  }
  for (const Key& key : by_bound_) {
    if (key.value > cutoff && !is_stale(key)) paths_.release(vacate(key.slot).path);
  }
  tidy(by_bound_);
  tidy(by_estimate_);
}

void OpenNodes::clear() {
  shelve();
  while (!empty()) paths_.release(pop_best_bound().path);
}

}  // namespace foothold::mip
