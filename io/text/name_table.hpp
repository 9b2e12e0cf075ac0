#pragma once

#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "foothold/lp/sparse_matrix.hpp"
#include "text/prefetch.hpp"

namespace foothold::io {

/// Numbers names in the order of their insertion, by open addressing with linear probing.
/// It keeps views, so the names must outlive it.
///
/// A look-up in a large table waits for memory three times. The methods that take many names at
/// once overlap those waits.
class NameTable {
 public:
  /// The most names that `find_all` takes.
  static constexpr int kBatch = 128;

  NameTable();

  [[nodiscard]] Index size() const { return size_of(names_); }
  [[nodiscard]] std::string_view operator[](Index index) const { return names_[index]; }

  /// For a caller that goes through the names in order; they may lie far apart in the text.
  void prefetch_after(Index index) const {
    constexpr Index kDistance = 8;
    if (index < size() - kDistance) prefetch_address(names_[index + kDistance].data());
  }

  /// The name's number, or kNone.
  [[nodiscard]] Index find(std::string_view name) const {
    return slots_[position(name, hash_of(name))].index;
  }
  /// The same, trying `guess` first.
  [[nodiscard]] Index find(std::string_view name, Index guess) const {
    prefetch_after(guess);
    return guess < indexed_ && same(names_[guess], name) ? guess : find(name);
  }
  void find_all(std::span<const std::string_view> names, std::span<Index> numbers) const;

  /// The name's number, and whether it is new. No appended name may be waiting.
  std::pair<Index, bool> insert(std::string_view name) {
    const std::uint32_t hash = hash_of(name);
    Slot& slot = slots_[position(name, hash)];
    if (slot.index != kNone) return {slot.index, false};
    slot = {hash, indexed_++};
    names_.push_back(name);
    if (2 * names_.size() > slots_.size()) grow();
    return {size() - 1, true};
  }

  /// Gives the next number to a name that should be new. It is found only after `index_appended`.
  void append(std::string_view name) { names_.push_back(name); }
  /// Returns the first number whose name was not new, or kNone. `find` gives a name's first number.
  Index index_appended(Budget& budget);

  /// `a == b`, without a call.
  [[nodiscard]] static bool same(std::string_view a, std::string_view b) {
    if (a.size() != b.size()) return false;
    std::uint64_t difference = tail_of(a) ^ tail_of(b);
    for (std::size_t at = 0; at + 8 < a.size() && difference == 0; at += 8) {
      difference = load<std::uint64_t>(a.data() + at) ^ load<std::uint64_t>(b.data() + at);
    }
    return difference == 0;
  }

 private:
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

  /// Both halves of a full product, so that each bit of `value` reaches each bit of the result.
  static std::uint64_t mix(std::uint64_t value) {
    constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
    const __uint128_t product = static_cast<__uint128_t>(value) * kGoldenRatio;
    return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
  }

  /// Every byte counts, so names with a long common prefix or suffix spread like any others.
  [[nodiscard]] std::uint32_t hash_of(std::string_view name) const {
    std::uint64_t state = key_ * (name.size() + 1);
    for (std::size_t at = 0; at + 8 < name.size(); at += 8) {
      state = mix(state ^ load<std::uint64_t>(name.data() + at));
    }
    return static_cast<std::uint32_t>(mix(mix(state ^ tail_of(name))));
  }

  /// The slot that holds the name, or the empty one where it belongs.
  [[nodiscard]] std::size_t position(std::string_view name, std::uint32_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
      const Slot slot = slots_[at];
      if (slot.index == kNone || (slot.hash == hash && same(names_[slot.index], name))) return at;
    }
  }

  /// Hashes the names and starts to fetch their slots.
  void hash_all(std::span<const std::string_view> names, std::span<std::uint32_t> hashes) const;
  void grow();

  std::uint64_t key_;
  std::vector<Slot> slots_;  // A power of two of them, at most half in use.
  std::vector<std::string_view> names_;
  Index indexed_ = 0;  // The names before this one have slots.
};

}  // namespace foothold::io
