#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace foothold::report {

/// Of a sequence of any length, every k-th item from the first, and the latest. k is the least
/// power of two that keeps them within the capacity, which must be even.
template <class Item>
class Thinned {
 public:
  explicit Thinned(std::size_t capacity) : capacity_(capacity) {}

  /// Whether the next item will outlast its successor.
  [[nodiscard]] bool keeps_next() const { return total_ % stride_ == 0; }

  void add(Item item) {
    if (is_last_passing_) items_.pop_back();
    items_.push_back(std::move(item));
    is_last_passing_ = !keeps_next();
    ++total_;
    if (is_last_passing_ || items_.size() <= capacity_) return;
    for (std::size_t k = 1; 2 * k < items_.size(); ++k) items_[k] = std::move(items_[2 * k]);
    items_.resize(capacity_ / 2 + 1);
    stride_ *= 2;
  }

  [[nodiscard]] const std::vector<Item>& items() const { return items_; }
  [[nodiscard]] Item& latest() { return items_.back(); }
  [[nodiscard]] std::int64_t total() const { return total_; }

 private:
  std::size_t capacity_;
  std::vector<Item> items_;
  std::int64_t total_ = 0;
  std::int64_t stride_ = 1;
  bool is_last_passing_ = false;
};

}  // namespace foothold::report
