#pragma once

#include <string_view>
#include <vector>

#include "lp_format/column_names.hpp"
#include "lp_format/headers.hpp"
#include "lp_format/lexer.hpp"
#include "model/draft.hpp"

namespace foothold::io {

/// Σ value·column + constant; a column may appear more than once.
struct Expression {
  std::vector<Entry> terms;
  double constant = 0;
};

/// A place in an LP file, and the phrases that all its sections use.
class LpCursor {
 public:
  /// `start` is the line of the objective's keyword.
  LpCursor(Source& source, const char* start, Draft& draft, Budget& budget);

  /// Takes the keyword that opens the objective.
  mip::Sense take_sense();
  [[nodiscard]] bool at_section_end() const {
    return lexer.token().starts_line && (lexer.at(TokenKind::end_of_file) || headers_.find());
  }
  LpKeyword take_header();

  /// Takes a name in Bounds or a later section, and makes a column for it if it is new.
  Column take_listed();
  /// Takes as many terms as there are, perhaps none.
  void take_expression(Expression& expression);

  LpLexer lexer;
  LpColumnNames names;

 private:
  Column take_column();
  [[nodiscard]] bool at_column() const;
  void take_term(Expression& expression);
  void check_constant(const Token& number) const;
  void check_ungrouped(const Token& number) const;
  void skip_laziness();
  void rule_out_own_origin();

  Source& source_;
  Draft& draft_;
  LpHeaders headers_;
};

}  // namespace foothold::io
