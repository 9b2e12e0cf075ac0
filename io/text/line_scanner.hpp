#pragma once

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include <array>
#include <bit>
#include <cstdint>
#include <string_view>

#include "text/reading.hpp"
#include "text/source.hpp"
#include "text/words.hpp"

namespace foothold::io {

/// A line that is not blank, and its words.
struct Line {
  /// More than any format needs; further words are left out.
  static constexpr int kMaxWords = 8;

  std::string_view text;  ///< Without the line feed.
  std::array<std::string_view, kMaxWords> words;
  int count = 0;

  [[nodiscard]] std::string_view operator[](int k) const { return words[k]; }
  [[nodiscard]] bool is_indented() const { return is_blank(text.front()); }
};

/// Splits a source into lines and words. It classifies 64 bytes at once and finds the words as
/// the edges of a bit mask, so the runs of spaces in column-aligned files cost no branches.
class LineScanner {
 public:
  LineScanner(const Source& source, Budget& budget)
      : next_(source.text().data()), end_(next_ + source.text().size()), budget_(budget) {}

  /// False at the end of the text.
  bool next(Line& line) {
    while (next_ < end_) {
      split(line);
      charge(budget_, kWorkPerLine + line.text.size() / 2);
      if (line.count > 0) return true;
    }
    return false;
  }

 private:
  static constexpr int kBlock = 64;
  static constexpr std::size_t kWorkPerLine = 16;
  static_assert(kBlock <= Bytes::kPadding);

  /// Bit k describes byte k of a block.
  struct Masks {
    std::uint64_t blank = 0;
    std::uint64_t line_feed = 0;
  };

  static Masks classify(const char* block) {
    Masks masks;
#ifdef __SSE2__
    for (int k = 0; k < kBlock; k += 16) {
      const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(block + k));
      const __m128i control = _mm_and_si128(_mm_cmpgt_epi8(bytes, _mm_set1_epi8('\t' - 1)),
                                            _mm_cmplt_epi8(bytes, _mm_set1_epi8('\r' + 1)));
      const __m128i blank = _mm_or_si128(control, _mm_cmpeq_epi8(bytes, _mm_set1_epi8(' ')));
      const __m128i line_feed = _mm_cmpeq_epi8(bytes, _mm_set1_epi8('\n'));
      masks.blank |= static_cast<std::uint64_t>(_mm_movemask_epi8(blank)) << k;
      masks.line_feed |= static_cast<std::uint64_t>(_mm_movemask_epi8(line_feed)) << k;
    }
#else
    for (int k = 0; k < kBlock; ++k) {
      masks.blank |= static_cast<std::uint64_t>(is_blank(block[k])) << k;
      masks.line_feed |= static_cast<std::uint64_t>(block[k] == '\n') << k;
    }
#endif
    return masks;
  }

  void split(Line& line) {
    std::array<const char*, Line::kMaxWords> word_starts;
    int started = 0;
    int ended = 0;
    std::uint64_t in_word = 0;  // Whether the previous block ended within a word.
    for (const char* block = next_;; block += kBlock) {
      const Masks masks = classify(block);
      const std::uint64_t before_line_feed = (masks.line_feed - 1) & ~masks.line_feed;
      const std::uint64_t filled = ~masks.blank & before_line_feed;
      const std::uint64_t follows_filled = filled << 1 | in_word;
      std::uint64_t starts = filled & ~follows_filled;
      std::uint64_t ends = ~filled & follows_filled;
      for (; starts != 0 && started < Line::kMaxWords; starts &= starts - 1) {
        word_starts[started++] = block + std::countr_zero(starts);
      }
      for (; ends != 0 && ended < started; ends &= ends - 1, ++ended) {
        line.words[ended] = between(word_starts[ended], block + std::countr_zero(ends));
      }
      if (masks.line_feed != 0) {
        line.text = between(next_, block + std::countr_zero(masks.line_feed));
        line.count = ended;
        next_ += line.text.size() + 1;
        return;
      }
      in_word = filled >> (kBlock - 1);
    }
  }

  const char* next_;
  const char* end_;
  Budget& budget_;
};

}  // namespace foothold::io
