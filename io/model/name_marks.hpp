#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace foothold::io {

/// A character in a name that is neither printable ASCII nor a letter or digit. Word processors,
/// web pages and input methods put such characters in place of blanks, signs and digits.
struct Mark {
  /// `byte` is any byte above 127 of a name that is not UTF-8, since nothing says what it means.
  enum class Kind : std::uint8_t { space, invisible, dash, operator_sign, numeral, symbol, byte };

  Kind kind;
  std::uint32_t code;
  std::size_t at;
  std::size_t length;

  [[nodiscard]] bool is_gap() const { return kind == Kind::space || kind == Kind::invisible; }
  /// Whether an LP file cannot have meant it as part of a name.
  [[nodiscard]] bool breaks_lp_name() const;
  /// Such as "holds a typographic dash (U+2013); use the plain one".
  [[nodiscard]] std::string complaint() const;
};

/// Printable ASCII, which has no marks.
[[nodiscard]] inline bool is_plain(std::string_view name) {
  return std::ranges::all_of(name, [](unsigned char c) { return c >= ' ' && c <= '~'; });
}

[[nodiscard]] std::vector<Mark> marks_in(std::string_view name);

/// The parts of a name that its marks separate, without the empty ones.
[[nodiscard]] std::vector<std::string_view> pieces_between(const std::vector<Mark>& marks,
                                                           std::string_view name);

}  // namespace foothold::io
