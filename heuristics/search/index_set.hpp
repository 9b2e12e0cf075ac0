#pragma once

#include <vector>

#include "base/random.hpp"

namespace foothold::heuristics {

/// A subset of {0, …, n − 1} that inserts, erases and draws in constant time, and never allocates.
class IndexSet {
 public:
  explicit IndexSet(Index universe) : places_(universe, kNone) { members_.reserve(universe); }

  [[nodiscard]] bool contains(Index index) const { return places_[index] != kNone; }
  [[nodiscard]] bool empty() const { return members_.empty(); }
  [[nodiscard]] Index size() const { return size_of(members_); }
  [[nodiscard]] Index operator[](Index place) const { return members_[place]; }
  [[nodiscard]] auto begin() const { return members_.begin(); }
  [[nodiscard]] auto end() const { return members_.end(); }
  /// The set must not be empty.
  [[nodiscard]] Index draw(Random& random) const { return members_[random.below(size())]; }

  void insert(Index index) {
    if (contains(index)) return;
    places_[index] = size();
    members_.push_back(index);
  }
  void erase(Index index) {
    if (!contains(index)) return;
    members_[places_[index]] = members_.back();
    places_[members_.back()] = places_[index];
    places_[index] = kNone;
    members_.pop_back();
  }
  void set(Index index, bool is_member) { is_member ? insert(index) : erase(index); }
  void clear() {
    for (const Index index : members_) places_[index] = kNone;
    members_.clear();
  }

 private:
  std::vector<Index> members_;
  std::vector<Index> places_;
};

}  // namespace foothold::heuristics
