#pragma once

#include <memory>
#include <span>
#include <vector>

#include "knowledge/bound.hpp"

namespace foothold::mip {

/// A list for each signed column. An unused one takes a pointer, and none until one is used.
template <class Item>
class ColumnLists {
 public:
  explicit ColumnLists(Index count) : count_(count) {}

  [[nodiscard]] std::span<const Item> operator[](SignedColumn z) const {
    return lists_.empty() || !lists_[z] ? std::span<const Item>() : *lists_[z];
  }
  /// The reference stays valid.
  std::vector<Item>& of(SignedColumn z) {
    lists_.resize(count_);
    if (!lists_[z]) lists_[z] = std::make_unique<std::vector<Item>>();
    return *lists_[z];
  }
  void add(SignedColumn z, Item item) { of(z).push_back(item); }

 private:
  Index count_;
  std::vector<std::unique_ptr<std::vector<Item>>> lists_;
};

}  // namespace foothold::mip
