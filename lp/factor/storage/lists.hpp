#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/work_vector.hpp"

namespace foothold::lp {

// Twelve bytes in one stream: a short list then costs one cache line, not two.
#pragma pack(push, 4)
struct PackedEntry {
  Index index;
  double value;
};
#pragma pack(pop)

/// An array that is filled through a pointer, so that loops can append without a branch. It never
/// gives memory back, and a copy takes only the items in use.
template <class Item>
class Buffer {
 public:
  Buffer() = default;
  Buffer(const Buffer& other) : items_(other.begin(), other.end()), size_(other.size_) {}
  Buffer& operator=(const Buffer& other) {
    if (this != &other) {
      clear();
      close(std::copy(other.begin(), other.end(), open(other.size_)));
    }
    return *this;
  }

  /// Makes room for `count` more items and a spare one, and returns the place of the first.
  [[nodiscard]] Item* open(Index count) {
    const std::size_t needed = static_cast<std::size_t>(size_) + count + 1;
    if (needed > items_.size()) [[unlikely]] {
      items_.resize(needed + needed / 16 + 32);  // The vector sees to it that copying is rare.
    }
    return items_.data() + size_;
  }
  /// Takes the items written up to `end` into use.
  void close(const Item* end) { size_ = static_cast<Index>(end - items_.data()); }

  void push_back(Item item) {
    *open(1) = item;
    ++size_;
  }
  /// New items have no particular value.
  void resize(Index size) {
    clear();
    close(open(size) + size);
  }
  void clear() { size_ = 0; }

  [[nodiscard]] Index size() const { return size_; }
  [[nodiscard]] Item* begin() { return items_.data(); }
  [[nodiscard]] Item* end() { return items_.data() + size_; }
  [[nodiscard]] const Item* begin() const { return items_.data(); }
  [[nodiscard]] const Item* end() const { return items_.data() + size_; }
  [[nodiscard]] Item& operator[](Index k) { return items_[k]; }
  [[nodiscard]] const Item& operator[](Index k) const { return items_[k]; }

 private:
  std::vector<Item> items_;
  Index size_ = 0;
};

/// Lists stored end to end; only whole lists can be added.
template <class Item>
struct PackedLists {
  std::vector<Index> starts{0};
  Buffer<Item> items;

  /// Leaves `count` empty lists.
  void reset(Index count = 0) {
    starts.assign(count + 1, 0);
    items.clear();
  }
  /// Appends the list that was written from `items.open` up to `end`.
  void close_list(const Item* end) {
    items.close(end);
    starts.push_back(items.size());
  }
  /// Appends empty lists until there are `count`.
  void pad(Index count) { starts.resize(count + 1, items.size()); }

  [[nodiscard]] Index size() const { return size_of(starts) - 1; }
  [[nodiscard]] std::span<const Item> operator[](Index list) const {
    return {items.begin() + starts[list], items.begin() + starts[list + 1]};
  }
};

using EntryLists = PackedLists<PackedEntry>;

/// Lists that grow and shrink. One that outgrows its room moves to the end of the storage with
/// twice as much, so the space left behind never exceeds the space in use.
template <class Item>
class GrowingLists {
 public:
  /// Leaves `count` empty lists without room.
  void reset(Index count) {
    extents_.assign(count, {});
    items_.clear();
  }
  void add_list() { resize_sparingly(extents_, extents_.size() + 1); }

  /// To fill many lists at once: `reset`, `plan` every item, `lay_out`, then `append_planned`.
  void plan(Index list, Index count = 1) { extents_[list].room += count; }
  void lay_out(Index spare_room) {
    Index start = 0;
    for (Extent& extent : extents_) {
      extent.start = start;
      extent.room += spare_room;
      start += extent.room;
    }
    items_.resize(start);
  }
  void append_planned(Index list, Item item) {
    Extent& extent = extents_[list];
    items_[extent.start + extent.size++] = item;
  }

  /// Makes room for `count` more items and returns the start of the list. Any list may move.
  Item* reserve(Index list, Index count) {
    Extent& extent = extents_[list];
    if (extent.size + count > extent.room) move_to_end(extent, 2 * extent.size + count + 2);
    return items_.begin() + extent.start;
  }
  void append(Index list, Item item) {
    reserve(list, 1);
    append_planned(list, item);
  }
  /// `size` must be within the list's room.
  void set_size(Index list, Index size) { extents_[list].size = size; }

  [[nodiscard]] Index size(Index list) const { return extents_[list].size; }
  [[nodiscard]] std::span<Item> operator[](Index list) {
    return {items_.begin() + extents_[list].start, static_cast<std::size_t>(size(list))};
  }
  [[nodiscard]] std::span<const Item> operator[](Index list) const {
    return {items_.begin() + extents_[list].start, static_cast<std::size_t>(size(list))};
  }

 private:
  struct Extent {
    Index start = 0;
    Index size = 0;
    Index room = 0;
  };

  void move_to_end(Extent& extent, Index room) {
    Item* const place = items_.open(room);
    std::copy_n(items_.begin() + extent.start, extent.size, place);
    extent.start = items_.size();
    extent.room = room;
    items_.close(place + room);
  }

  std::vector<Extent> extents_;
  Buffer<Item> items_;
};

/// Stores `source`, whose lists before `first` are empty, the other way, as `dimension` lists.
void transpose(const EntryLists& source, Index first, Index dimension, EntryLists& result);

}  // namespace foothold::lp
