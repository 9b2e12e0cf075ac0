#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "lp_format/column_names.hpp"
#include "lp_format/keywords.hpp"
#include "lp_format/lexer.hpp"
#include "model/draft.hpp"

namespace foothold::io {

/// Σ value·column + constant; a column may appear more than once.
struct Expression {
  std::vector<Entry> terms;
  double constant = 0;
};

/// A place in an LP file, and the phrases that all its sections use. Keywords are not reserved, so
/// telling them from names takes the columns that have been read.
class LpCursor {
 public:
  LpCursor(Source& source, const char* start, Draft& draft, Budget& budget)
      : lexer(source, start, budget), names(source, draft), source_(source), draft_(draft) {}

  /// Takes the keyword that opens the objective.
  mip::Sense take_sense();
  [[nodiscard]] bool at_section_end() const {
    return lexer.token().starts_line && (lexer.at(TokenKind::end_of_file) || header());
  }
  LpKeyword take_header();

  /// Takes a name, and makes a column for it if it is new.
  Column take_column();
  /// Takes as many terms as there are, perhaps none.
  void take_expression(Expression& expression);

  LpLexer lexer;
  LpColumnNames names;

 private:
  [[nodiscard]] std::optional<LpKeyword> header() const;
  [[nodiscard]] std::size_t indentation() const;
  [[nodiscard]] bool at_column() const;
  void take_term(Expression& expression);

  Source& source_;
  Draft& draft_;
  std::size_t header_indentation_ = 0;
};

}  // namespace foothold::io
