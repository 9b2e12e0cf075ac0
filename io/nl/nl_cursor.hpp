#pragma once

#include <bit>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "foothold/lp/sparse_matrix.hpp"
#include "text/source.hpp"

namespace foothold::io {

/// Reads the items of a .nl file. Text and binary files hold the same ones in the same order: as
/// words on lines, or as bytes without separators. All methods throw InputError.
class NlCursor {
 public:
  /// Without a byte order it reads text.
  NlCursor(const Source& source, std::size_t offset, std::optional<std::endian> byte_order);

  /// Skips empty lines.
  [[nodiscard]] bool at_end();
  /// Opens a line: the kind of a segment, of an expression or of a bound.
  [[nodiscard]] char letter();
  [[nodiscard]] Index integer();
  /// An integer that takes two bytes in a binary file.
  [[nodiscard]] Index short_integer();
  /// From 0 to kMaxNlCount.
  [[nodiscard]] Index count();
  /// From 0 to `end` − 1; an error calls it `what`.
  [[nodiscard]] Index below(Index end, const char* what);
  /// Never NaN.
  [[nodiscard]] double number();
  [[nodiscard]] double finite_number();
  [[nodiscard]] double number_or_nan();
  [[nodiscard]] std::string_view name();
  /// Only a comment may be left on the line.
  void end_line();

  // These two are for text only.
  [[nodiscard]] bool at_line_end();
  /// Without its comment. It stays unread.
  [[nodiscard]] std::string_view rest_of_line() const;

  [[nodiscard]] std::size_t offset() const { return at_ - source_.text().data(); }
  /// Of the latest item.
  [[nodiscard]] std::string_view place() const { return place_; }
  [[noreturn]] void fail(const std::string& cause) const { source_.fail(place_, cause); }

 private:
  std::string_view word();
  std::string_view bytes(std::size_t size);
  template <class Value>
  Value binary();
  [[noreturn]] void fail_as_cut_off() const;

  const Source& source_;
  const char* at_;
  const char* end_;
  std::string_view place_;
  bool is_binary_;
  bool swaps_bytes_;
};

}  // namespace foothold::io
