#pragma once

#include <array>
#include <span>
#include <string_view>

#include "base/instruction_set.hpp"
#include "bytes/reading.hpp"
#include "text/source.hpp"
#include "text/words.hpp"

namespace foothold::io {

/// A line that is not blank, and its words.
struct Line {
  /// More than any format needs; further words are left out.
  static constexpr int kMaxWords = 8;

  std::string_view text;  ///< Without the line feed.
  int count = 0;
  std::array<const char*, 2 * kMaxWords> edges;  ///< Where each word begins, and where it ends.

  [[nodiscard]] std::string_view operator[](int k) const {
    return between(edges[2 * k], edges[2 * k + 1]);
  }
  [[nodiscard]] bool is_indented() const { return edges[0] != text.data(); }
  void add(std::string_view word) {
    edges[2 * count] = word.data();
    edges[2 * count++ + 1] = word.data() + word.size();
  }
};

/// Splits a source into lines and words. It classifies 64 bytes at once and finds the words as
/// the edges of a bit mask, so the runs of spaces in column-aligned files cost no branches.
class LineScanner {
 public:
  LineScanner(const Source& source, Budget& budget,
              lp::InstructionSet instructions = lp::best_instruction_set())
      : rest_(source.text()), budget_(budget), instructions_(instructions) {}

  /// Valid until the next call; null at the end of the text.
  Line* next() {
    if (taken_ == count_ && !refill()) return nullptr;
    return &lines_[taken_++];
  }

 private:
  bool refill();

  std::string_view rest_;
  Budget& budget_;
  lp::InstructionSet instructions_;
  std::array<Line, 16> lines_;
  int count_ = 0;
  int taken_ = 0;
};

}  // namespace foothold::io
