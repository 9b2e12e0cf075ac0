#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::lp {

using Word = std::uint64_t;
inline constexpr Index kWordBits = 64;
inline constexpr Word kAllBits = ~Word{0};

constexpr Index word_of(Index bit) { return bit >> 6; }
constexpr Word mask_of(Index bit) { return Word{1} << (bit & (kWordBits - 1)); }
constexpr Index words_for(Index bits) { return word_of(bits + kWordBits - 1); }

inline void set_bit(std::vector<Word>& words, Index bit) { words[word_of(bit)] |= mask_of(bit); }
inline void clear_bit(std::vector<Word>& words, Index bit) { words[word_of(bit)] &= ~mask_of(bit); }
inline bool has_bit(const std::vector<Word>& words, Index bit) {
  return (words[word_of(bit)] & mask_of(bit)) != 0;
}

enum class Direction : std::uint8_t { up, down };

struct Range {
  Index begin;
  Index end;

  [[nodiscard]] Index size() const { return end - begin; }
  /// The words that hold a range that is not empty.
  [[nodiscard]] Range words() const { return {word_of(begin), words_for(end)}; }
  /// The bits of one of `words` that lie in the range.
  [[nodiscard]] Word mask(Index word) const {
    const Word from_begin = word == word_of(begin) ? ~(mask_of(begin) - 1) : kAllBits;
    return word == word_of(end) ? from_begin & (mask_of(end) - 1) : from_begin;
  }
};

template <Direction kDirection, class Visit>
[[gnu::always_inline]] inline void for_each_index(Range range, Visit visit) {
  if constexpr (kDirection == Direction::up) {
    for (Index index = range.begin; index < range.end; ++index) visit(index);
  } else {
    for (Index index = range.end - 1; index >= range.begin; --index) visit(index);
  }
}

/// Visits the bits of `bits`, the word at index `word`, upwards.
template <class Visit>
[[gnu::always_inline]] inline void for_each_bit_of(Word bits, Index word, Visit visit) {
  for (; bits != 0; bits &= bits - 1) visit(word * kWordBits + std::countr_zero(bits));
}

/// Visits the bits of `bits`, the word at index `word`, that are within `wanted`. The word is read
/// again after each visit, which may set bits further on.
template <Direction kDirection, class Visit>
[[gnu::always_inline]] inline void for_each_bit(const Word& bits, Index word, Word wanted,
                                                Visit visit) {
  for (Word left = bits & wanted; left != 0; left = bits & wanted) {
    const int bit =
        kDirection == Direction::up ? std::countr_zero(left) : 63 - std::countl_zero(left);
    wanted &= ~(Word{1} << bit);
    visit(word * kWordBits + bit);
  }
}

}  // namespace foothold::lp
