#include "lp_format/cursor.hpp"

#include <cmath>

#include "text/number.hpp"
#include "text/words.hpp"

namespace foothold::io {
namespace {

/// These write names such as 7up and a-b as they are, and blanks between all words.
bool writes_any_name(Origin origin) {
  return origin == Origin::gurobi || origin == Origin::copt || origin == Origin::highs ||
         origin == Origin::scip || origin == Origin::pulp;
}

}  // namespace

LpCursor::LpCursor(Source& source, const char* start, Draft& draft, Budget& budget)
    : lexer(source, start, budget),
      names(source, draft),
      source_(source),
      draft_(draft),
      headers_(source, lexer, draft) {
  lexer.set_spaced(writes_any_name(draft.origin));
}

mip::Sense LpCursor::take_sense() {
  const std::optional<mip::Sense> sense = sense_named(lexer.token().text);
  if (!sense) lexer.fail_expecting("Minimize or Maximize");
  lexer.take();
  lexer.skip(TokenKind::colon);
  if (starts_with_words(lexer.rest(), "multi-objective")) {
    source_.fail(lexer.token().text, "multiple objectives are not supported");
  }
  return *sense;
}

/// Gurobi ends the header's line with a level, as in "Lazy Constraints 2".
void LpCursor::skip_laziness() {
  if (!lexer.at(TokenKind::number) || lexer.token().starts_line) return;
  LpLexer ahead = lexer;
  ahead.take();
  if (ahead.token().starts_line) lexer = ahead;
}

LpKeyword LpCursor::take_header() {
  if (lexer.at(TokenKind::end_of_file)) {
    source_.fail(source_.end(), "the file ends before End; if it is complete, add that line");
  }
  const LpKeyword keyword = headers_.find().value();
  headers_.open(keyword);
  lexer.set_weighted(keyword.section == LpSection::sets);
  lexer.resume_at(keyword.text.data() + keyword.text.size());
  if (starts_with_words(keyword.text, "lazy")) skip_laziness();
  return keyword;
}

/// foothold has every column in the objective, and gives every term a sign and a coefficient.
void LpCursor::rule_out_own_origin() {
  if (draft_.origin == Origin::foothold) draft_.origin = Origin::unknown;
}

Column LpCursor::take_column() {
  if (!lexer.at(TokenKind::name)) lexer.fail_expecting("a column's name");
  const auto [column, is_new] = draft_.column(lexer.token().text);
  if (is_new) {
    if (!headers_.in_objective()) rule_out_own_origin();
    headers_.check_listed_name();
    names.check(column);
  }
  lexer.take();
  return column;
}

Column LpCursor::take_listed() {
  const Index known = draft_.column_names.size();
  const Column column = take_column();
  names.note_listed(column, column == known);
  return column;
}

bool LpCursor::at_column() const {
  if (!lexer.at(TokenKind::name)) return false;
  if (!lexer.token().starts_line) return true;
  if (headers_.find() || lexer.at_label()) return false;
  const std::string_view word = lexer.token().text;
  if (sense_named(word) && headers_.is_aligned() && draft_.column_names.find(word) == kNone) {
    source_.fail(word,
                 "a second objective starts here; if " + quote(word) + " is a column, indent it");
  }
  return true;
}

/// These programs write a column that is called 12 as it is. None has a constant on a row's left,
/// and Gurobi has none in the objective.
void LpCursor::check_constant(const Token& number) const {
  const bool is_followed = lexer.at(TokenKind::number) && !lexer.token().starts_line;
  const bool is_allowed = headers_.in_objective() && draft_.origin != Origin::gurobi;
  if (!is_followed && (is_allowed || number.value == 0)) return;
  const std::string_view name = is_followed ? lexer.token().text : number.text;
  source_.fail(name,
               quote(name) +
                   " may be a number or, to the program that wrote this file, a column's name; "
                   "rename the column, or remove the comment that names the program");
}

/// 1_000 and 1'000 have the form of a coefficient and a name.
void LpCursor::check_ungrouped(const Token& number) const {
  const std::string_view next = lexer.token().text;
  if (!lexer.at(TokenKind::name) || !lexer.gap().empty() || next.size() < 2) return;
  if ((next[0] == '_' || next[0] == '\'') && is_digit(next[1])) {
    source_.fail(next, quote(spanning(number.text, next)) +
                           " may be a number with a thousands separator; leave that out, or put a "
                           "blank before the name");
  }
}

void LpCursor::take_term(Expression& expression) {
  double coefficient = 1;
  if (!lexer.at(TokenKind::sign)) rule_out_own_origin();
  while (lexer.at(TokenKind::sign)) coefficient *= lexer.take().value;
  if (lexer.at(TokenKind::number)) {
    const Token number = lexer.take();
    if (!std::isfinite(number.value)) fail_on_number(source_, number.text);
    check_ungrouped(number);
    coefficient *= number.value;
    if (!lexer.skip(TokenKind::times) && !at_column()) {
      if (lexer.is_spaced()) check_constant(number);
      expression.constant += coefficient;
      if (!std::isfinite(expression.constant)) source_.fail(number.text, "the sum is infinite");
      return;
    }
  } else {
    rule_out_own_origin();
    if (at_section_end() && !lexer.at(TokenKind::end_of_file) && headers_.is_aligned()) {
      lexer.fail_expecting("a term");
    }
  }
  expression.terms.push_back({take_column(), coefficient});
  if (lexer.at(TokenKind::times)) {
    source_.fail(lexer.token().text,
                 "a column is multiplied; a coefficient stands before it, and quadratic terms are "
                 "not supported");
  }
}

void LpCursor::take_expression(Expression& expression) {
  expression.terms.clear();
  expression.constant = 0;
  if (lexer.at(TokenKind::number) || at_column()) take_term(expression);
  while (lexer.at(TokenKind::sign)) take_term(expression);
}

}  // namespace foothold::io
