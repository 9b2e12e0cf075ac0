#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "text/name_table.hpp"
#include "text/source.hpp"

namespace foothold::io {

/// A character in a name that a person would not take for part of it. Word processors, web pages
/// and input methods put such characters in place of blanks, signs and digits.
struct Mark {
  enum class Kind : std::uint8_t { space, invisible, dash, operator_sign, numeral };

  Kind kind;
  std::uint32_t code;
  std::size_t at;
  std::size_t length;
  /// The name is not UTF-8. In another code page than Windows-1252 the byte may be a letter.
  bool is_guess;

  [[nodiscard]] bool is_gap() const { return kind == Kind::space || kind == Kind::invisible; }
  /// Whether an LP file cannot have meant it as part of a name.
  [[nodiscard]] bool breaks_lp_name() const;
  /// Such as "a typographic dash".
  [[nodiscard]] std::string description() const;
};

/// Printable ASCII, which has no marks.
[[nodiscard]] inline bool is_plain(std::string_view name) {
  return std::ranges::all_of(name, [](unsigned char c) { return c >= ' ' && c <= '~'; });
}

[[nodiscard]] std::vector<Mark> marks_in(std::string_view name);

[[noreturn]] void fail_on_mark(const Source& source, std::string_view name, const Mark& mark);
void warn_of_mark(Source& source, std::string_view name, const Mark& mark);

/// Refuses a name that is another of `columns` with a space at its start or end. That settles a
/// space which is only a guess.
void check_padding(const Source& source, std::string_view name, const NameTable& columns);

}  // namespace foothold::io
