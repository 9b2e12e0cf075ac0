#pragma once

#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::io {

/// Numbers names in the order of their insertion, by open addressing with linear probing.
/// It keeps views, so the names must outlive it.
class NameTable {
 public:
  NameTable() : slots_(kFirstCapacity) {}

  [[nodiscard]] Index size() const { return size_of(names_); }
  [[nodiscard]] std::string_view operator[](Index index) const { return names_[index]; }

  /// The name's number, or kNone.
  [[nodiscard]] Index find(std::string_view name) const {
    return slots_[position(name, hash_of(name))].index;
  }

  /// The name's number, and whether it is new.
  std::pair<Index, bool> insert(std::string_view name) {
    const std::uint32_t hash = hash_of(name);
    Slot& slot = slots_[position(name, hash)];
    if (slot.index != kNone) return {slot.index, false};
    slot = {hash, size()};
    names_.push_back(name);
    if (2 * names_.size() > slots_.size()) grow();
    return {size() - 1, true};
  }

  [[nodiscard]] std::vector<std::string> strings() const { return {names_.begin(), names_.end()}; }

  /// `a == b`, without a call for the short names that most files have.
  [[nodiscard]] static bool same(std::string_view a, std::string_view b) {
    if (a.size() != b.size() || tail_of(a) != tail_of(b)) return false;
    return a.size() <= 8 || std::memcmp(a.data(), b.data(), a.size() - 8) == 0;
  }

 private:
  static constexpr std::size_t kFirstCapacity = 256;

  struct Slot {
    std::uint32_t hash = 0;
    Index index = kNone;
  };

  template <class Word>
  static std::uint64_t load(const char* bytes) {
    Word word;
    std::memcpy(&word, bytes, sizeof word);
    return word;
  }

  /// Together with the length, this determines the last eight bytes of a name.
  static std::uint64_t tail_of(std::string_view name) {
    const char* bytes = name.data();
    const std::size_t size = name.size();
    if (size >= 8) return load<std::uint64_t>(bytes + size - 8);
    if (size >= 4) return load<std::uint32_t>(bytes) << 32 | load<std::uint32_t>(bytes + size - 4);
    if (size == 0) return 0;
    return load<std::uint8_t>(bytes) << 16 | load<std::uint8_t>(bytes + size / 2) << 8 |
           load<std::uint8_t>(bytes + size - 1);
  }

  /// Every byte counts, so names with a long common prefix or suffix spread like any others.
  static std::uint32_t hash_of(std::string_view name) {
    constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
    const auto mix = [](std::uint64_t state) {
      state *= kGoldenRatio;
      return state ^ state >> 32;
    };
    std::uint64_t state = name.size() * kGoldenRatio;
    for (std::size_t at = 0; at + 8 < name.size(); at += 8) {
      state = mix(mix(state ^ load<std::uint64_t>(name.data() + at)));
    }
    return static_cast<std::uint32_t>(mix(state ^ tail_of(name)) * kGoldenRatio >> 32);
  }

  /// The slot that holds the name, or the empty one where it belongs.
  [[nodiscard]] std::size_t position(std::string_view name, std::uint32_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
      const Slot slot = slots_[at];
      if (slot.index == kNone || (slot.hash == hash && same(names_[slot.index], name))) return at;
    }
  }

  void grow();

  std::vector<Slot> slots_;  // A power of two of them, at most half in use.
  std::vector<std::string_view> names_;
};

}  // namespace foothold::io
