#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "foothold/lp/budget.hpp"
#include "text/source.hpp"
#include "text/words.hpp"

namespace foothold::io {

enum class TokenKind : std::uint8_t {
  name,
  number,
  sign,
  at_most,
  at_least,
  equal,
  colon,
  arrow,
  times,
  end_of_file,
};

struct Token {
  TokenKind kind = TokenKind::end_of_file;
  std::string_view text;
  double value = 0;  ///< Of a number; ±1 for a sign.
  bool starts_line = false;

  [[nodiscard]] bool is_comparison() const {
    return kind == TokenKind::at_most || kind == TokenKind::at_least || kind == TokenKind::equal;
  }
};

/// The tokens of an LP file, one at a time. A copy serves to look ahead.
class LpLexer {
 public:
  LpLexer(const Source& source, const char* start, Budget& budget);

  [[nodiscard]] const Token& token() const { return token_; }
  [[nodiscard]] bool at(TokenKind kind) const { return token_.kind == kind; }
  /// Returns the present token and moves on.
  Token take() {
    const Token taken = token_;
    advance();
    return taken;
  }
  /// Moves on if the present token is of this kind.
  bool skip(TokenKind kind) {
    if (!at(kind)) return false;
    advance();
    return true;
  }
  /// From the next token on, a word is one name unless it is a number or a sign, as 7up and a-b
  /// are.
  void set_spaced(bool is_spaced) { is_spaced_ = is_spaced; }
  [[nodiscard]] bool is_spaced() const { return is_spaced_; }
  /// From the next token on, a colon within such a word starts a weight.
  void set_weighted(bool is_weighted) { is_weighted_ = is_weighted; }
  /// Goes on at `position`, which is on the present token's line and after its start.
  void resume_at(const char* position);

  /// The text from the present token to the end of the file.
  [[nodiscard]] std::string_view rest() const;
  /// The blanks and comments before the present token.
  [[nodiscard]] std::string_view gap() const { return between(gap_start_, token_.text.data()); }
  /// Takes "LABEL:" if it comes next, and returns the label. It need not be a valid name.
  std::string_view take_label();
  [[nodiscard]] bool at_label() const { return label_colon() != nullptr; }
  /// Takes a number or an infinity, with any signs before it.
  double take_signed_number(std::string_view what);

  /// "expected `what`, not 'TOKEN'"
  [[noreturn]] void fail_expecting(std::string_view what) const;

 private:
  void advance();
  void skip_blanks_and_comments();
  [[nodiscard]] std::size_t scan_operator();
  [[nodiscard]] std::size_t name_length() const;
  [[nodiscard]] std::size_t spaced_name_length() const;
  [[nodiscard]] const char* label_colon() const;

  const Source* source_;
  Budget* budget_;
  const char* next_;
  const char* end_;
  const char* gap_start_ = nullptr;
  Token token_;
  bool is_spaced_ = false;
  bool is_weighted_ = false;
};

[[nodiscard]] bool spells_infinity(std::string_view word);

}  // namespace foothold::io
