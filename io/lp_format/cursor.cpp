#include "lp_format/cursor.hpp"

#include <cmath>

#include "text/number.hpp"
#include "text/words.hpp"

namespace foothold::io {
namespace {

/// The next character on the line that is not blank, or its line feed if only a comment is left.
const char* next_on_line(const char* at) {
  while (*at != '\n' && is_blank(*at)) ++at;
  if (*at != '\\') return at;
  while (*at != '\n') ++at;
  return at;
}

}  // namespace

std::size_t LpCursor::indentation() const {
  const char* const start = lexer.token().text.data();
  const char* at = start;
  while (at > source_.text().data() && at[-1] != '\n') --at;
  return start - at;
}

mip::Sense LpCursor::take_sense() {
  const std::optional<mip::Sense> sense = sense_named(lexer.token().text);
  if (!sense) lexer.fail_expecting("Minimize or Maximize");
  header_indentation_ = indentation();
  lexer.take();
  lexer.skip(TokenKind::colon);
  if (starts_with_words(lexer.rest(), "multi-objective")) {
    source_.fail(lexer.token().text, "multiple objectives are not supported");
  }
  return *sense;
}

/// A keyword at the start of a line is a header unless what follows it makes it a label or a
/// column. If a column has the same name, the header must look like the objective's.
std::optional<LpKeyword> LpCursor::header() const {
  if (!lexer.at(TokenKind::name)) return std::nullopt;
  std::optional<LpKeyword> keyword = keyword_at(lexer.rest());
  if (!keyword) return std::nullopt;
  const std::string_view word = keyword->text;
  const char* const next = next_on_line(word.data() + word.size());
  const bool aligned = indentation() <= header_indentation_;
  if (*next == ':') {
    keyword->text = spanning(word, {next, 1});
    const bool two_words = word.find(' ') != word.npos;
    return two_words || (aligned && *next_on_line(next + 1) == '\n') ? keyword : std::nullopt;
  }
  const auto next_is = [&](std::string_view signs) { return signs.find(*next) != signs.npos; };
  if (next_is("<>=") || (next_is("+-") && !aligned)) return std::nullopt;
  if (draft_.column_names.find(word) != kNone) {
    return aligned && *next == '\n' ? keyword : std::nullopt;
  }
  if (next_is("+-") && keyword->section != LpSection::rows) return std::nullopt;
  // These are also ordinary words, so they must stand out.
  return keyword->section != LpSection::unsupported || aligned ? keyword : std::nullopt;
}

LpKeyword LpCursor::take_header() {
  if (lexer.at(TokenKind::end_of_file)) {
    source_.fail(source_.end(), "the file ends before End; if it is complete, add that line");
  }
  const LpKeyword keyword = header().value();
  if (draft_.column_names.find(keyword.text) != kNone) {
    source_.warn(keyword.text, "is taken as a keyword, although a column has this name");
  }
  if (keyword.section == LpSection::unsupported) {
    source_.fail(keyword.text, "the section " + quote(keyword.text) + " is not supported");
  }
  lexer.resume_at(keyword.text.data() + keyword.text.size());
  return keyword;
}

Column LpCursor::take_column() {
  if (!lexer.at(TokenKind::name)) lexer.fail_expecting("a column's name");
  const auto [column, is_new] = draft_.column(lexer.token().text);
  if (is_new) {
    names.check(column);
    if (lexer.token().starts_line && sense_named(lexer.token().text) &&
        indentation() <= header_indentation_) {
      source_.warn(lexer.token().text, "is read as a column, since an objective starts above it");
    }
  }
  lexer.take();
  return column;
}

bool LpCursor::at_column() const {
  return lexer.at(TokenKind::name) &&
         !(lexer.token().starts_line && (header() || lexer.at_label()));
}

void LpCursor::take_term(Expression& expression) {
  double coefficient = 1;
  while (lexer.at(TokenKind::sign)) coefficient *= lexer.take().value;
  if (lexer.at(TokenKind::number)) {
    const Token number = lexer.take();
    if (!std::isfinite(number.value)) fail_on_number(source_, number.text);
    coefficient *= number.value;
    if (!lexer.skip(TokenKind::times) && !at_column()) {
      expression.constant += coefficient;
      if (!std::isfinite(expression.constant)) source_.fail(number.text, "the sum is infinite");
      return;
    }
  } else if (at_section_end() && !lexer.at(TokenKind::end_of_file) &&
             indentation() <= header_indentation_) {
    lexer.fail_expecting("a term");
  }
  expression.terms.push_back({take_column(), coefficient});
  if (lexer.at(TokenKind::times)) {
    source_.fail(lexer.token().text, "a column is multiplied; quadratic terms are not supported");
  }
}

void LpCursor::take_expression(Expression& expression) {
  expression.terms.clear();
  expression.constant = 0;
  if (lexer.at(TokenKind::number) || at_column()) take_term(expression);
  while (lexer.at(TokenKind::sign)) take_term(expression);
}

}  // namespace foothold::io
