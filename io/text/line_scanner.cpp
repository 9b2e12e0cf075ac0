#include "text/line_scanner.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>

#ifdef FOOTHOLD_X86_KERNELS
#include <immintrin.h>
#endif

#include "text/prefetch.hpp"

namespace foothold::io {
namespace {

constexpr int kBlock = 64;
static_assert(kBlock <= Bytes::kPadding);
/// The processor's own prefetching stops at the end of each page.
constexpr int kPrefetchDistance = 2048;
constexpr std::size_t kWorkPerLine = 24;
constexpr std::size_t kBytesPerWorkUnit = 8;

/// Bit k describes byte k of a block.
struct Masks {
  std::uint64_t blank = 0;
  std::uint64_t line_feed = 0;
};

/// Eight bytes at a time, in ordinary registers.
struct PlainClassifier {
  static constexpr std::uint64_t kEachByte = 0x0101010101010101;

  /// Bit k tells whether byte k of `word` is in [first, last], which are ASCII characters.
  static std::uint64_t in_range(std::uint64_t word, unsigned first, unsigned last) {
    const std::uint64_t low = word & 0x7F * kEachByte;
    const std::uint64_t from_first = low + (0x80 - first) * kEachByte;
    const std::uint64_t past_last = low + (0x7F - last) * kEachByte;
    constexpr std::uint64_t kGatherTopBits = 0x0002040810204081;
    return (from_first & ~past_last & ~word & 0x80 * kEachByte) * kGatherTopBits >> 56;
  }

  static Masks classify(const char* block) {
    Masks masks;
    for (int k = 0; k < kBlock; k += 8) {
      std::uint64_t word = 0;
      if constexpr (std::endian::native == std::endian::little) {
        std::memcpy(&word, block + k, sizeof word);
      } else {
        std::reverse_copy(block + k, block + k + sizeof word, reinterpret_cast<char*>(&word));
      }
      masks.blank |= (in_range(word, ' ', ' ') | in_range(word, '\t', '\r')) << k;
      masks.line_feed |= in_range(word, '\n', '\n') << k;
    }
    return masks;
  }
};

unsigned lowest_bit(std::uint64_t mask) { return static_cast<unsigned>(std::countr_zero(mask)); }

/// Takes as many lines off `text` as `lines` has room for, and returns how many were not blank.
template <class Classifier>
[[gnu::always_inline]] inline int split_lines(std::string_view& text, std::span<Line> lines) {
  const char* next = text.data();
  const char* const end = next + text.size();
  int count = 0;
  for (std::size_t tried = 0; tried < lines.size() && next < end; ++tried) {
    Line& line = lines[count];
    std::size_t found = 0;
    std::uint64_t in_word = 0;  // Whether the previous block ended within a word.
    for (const char* block = next;; block += kBlock) {
      prefetch_address(block + kPrefetchDistance);
      const Masks masks = Classifier::classify(block);
      const std::uint64_t before_line_feed = (masks.line_feed - 1) & ~masks.line_feed;
      const std::uint64_t filled = ~masks.blank & before_line_feed;
      std::uint64_t edges = filled ^ (filled << 1 | in_word);
      for (; edges != 0 && found < line.edges.size(); edges &= edges - 1) {
        line.edges[found++] = block + lowest_bit(edges);
      }
      if (masks.line_feed != 0) {
        line.text = between(next, block + lowest_bit(masks.line_feed));
        break;
      }
      in_word = filled >> (kBlock - 1);
    }
    next += line.text.size() + 1;
    line.count = static_cast<int>(found / 2);
    if (found > 0) ++count;
  }
  text = between(std::min(next, end), end);
  return count;
}

#ifdef FOOTHOLD_X86_KERNELS
struct Avx2Classifier {
  FOOTHOLD_TARGET_AVX2 static std::uint64_t equal(__m256i a, __m256i b) {
    return static_cast<std::uint32_t>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(a, b)));
  }

  FOOTHOLD_TARGET_AVX2 static Masks classify(const char* block) {
    // No two blanks share their low four bits, so a table gives the one that a byte could be.
    const __m256i blanks = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(' ', 0, 0, 0, 0, 0, 0, 0, 0, '\t', '\n', '\v', '\f', '\r', 0, 0));
    Masks masks;
    for (int k = 0; k < kBlock; k += 32) {
      const __m256i bytes = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(block + k));
      masks.blank |= equal(bytes, _mm256_shuffle_epi8(blanks, bytes)) << k;
      masks.line_feed |= equal(bytes, _mm256_set1_epi8('\n')) << k;
    }
    return masks;
  }
};

__attribute__((target("avx2,fma,popcnt,bmi"))) int split_lines_avx2(std::string_view& text,
                                                                    std::span<Line> lines) {
  return split_lines<Avx2Classifier>(text, lines);
}
#endif

int split_lines([[maybe_unused]] lp::InstructionSet instructions, std::string_view& text,
                std::span<Line> lines) {
#ifdef FOOTHOLD_X86_KERNELS
  if (instructions != lp::InstructionSet::plain && __builtin_cpu_supports("bmi")) {
    return split_lines_avx2(text, lines);
  }
#endif
  return split_lines<PlainClassifier>(text, lines);
}

}  // namespace

bool LineScanner::refill() {
  taken_ = count_ = 0;
  while (count_ == 0 && !rest_.empty()) {
    const std::size_t before = rest_.size();
    count_ = split_lines(instructions_, rest_, lines_);
    charge(budget_, kWorkPerLine * lines_.size() + (before - rest_.size()) / kBytesPerWorkUnit);
  }
  return count_ > 0;
}

}  // namespace foothold::io
