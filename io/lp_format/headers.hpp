#pragma once

#include <optional>

#include "lp_format/keywords.hpp"
#include "lp_format/lexer.hpp"
#include "model/draft.hpp"

namespace foothold::io {

/// Tells the headers of an LP file's sections from names. Keywords are not reserved, so that takes
/// the layout and the columns that have been read.
class LpHeaders {
 public:
  LpHeaders(Source& source, const LpLexer& lexer, const Draft& draft)
      : source_(source), lexer_(lexer), draft_(draft), indentation_(indentation_of(word())) {}

  /// Whether the present token is indented no further than the objective's keyword.
  [[nodiscard]] bool is_aligned() const { return indentation_of(word()) <= indentation_; }
  /// The header that starts with the present token, which starts a line.
  [[nodiscard]] std::optional<LpKeyword> find() const;
  /// Refuses a header that cannot be read, or may be something else.
  void open(const LpKeyword& keyword);
  /// For a new column: refuses it if it stands in a list and looks like a header.
  void check_listed_name() const;

  [[nodiscard]] bool in_objective() const { return !section_; }

 private:
  [[nodiscard]] std::string_view word() const { return lexer_.token().text; }
  [[nodiscard]] std::size_t indentation_of(std::string_view place) const;
  [[nodiscard]] bool follows_indented_line() const;
  [[nodiscard]] bool in_list() const;
  [[nodiscard]] bool is_column(std::string_view keyword) const;
  [[nodiscard]] bool may_be_cut_name(std::string_view end) const;

  Source& source_;
  const LpLexer& lexer_;
  const Draft& draft_;
  const std::string_view sense_ = word();
  const std::size_t indentation_;
  std::optional<LpSection> section_;
};

}  // namespace foothold::io
