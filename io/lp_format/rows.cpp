#include "lp_format/rows.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "text/words.hpp"

namespace foothold::io {

void apply_comparison(TokenKind comparison, bool reversed, double value, double& lower,
                      double& upper) {
  if (comparison != (reversed ? TokenKind::at_least : TokenKind::at_most)) lower = value;
  if (comparison != (reversed ? TokenKind::at_most : TokenKind::at_least)) upper = value;
}

std::string LpRows::this_row() const {
  return (labels_.back().empty() ? "the row that starts with " : "the row ") + quote(place_);
}

/// Whether a number that ends its row comes next, as in "0 >= -5", and not an expression.
bool LpRows::at_last_number() const {
  LpLexer ahead = lexer_;
  while (ahead.skip(TokenKind::sign)) continue;
  if (!ahead.at(TokenKind::number) && !spells_infinity(ahead.token().text)) return false;
  ahead.take();
  return ahead.token().starts_line && !ahead.token().is_comparison();
}

LpRows::Sides LpRows::read_comparison() {
  Sides sides;
  std::optional<TokenKind> first_comparison;
  if (starts_with_side()) {
    const LpLexer start = lexer_;
    const double side = as_bound(lexer_.take_signed_number("a number"));
    const TokenKind comparison = lexer_.take().kind;
    if (at_last_number()) {
      lexer_ = start;
    } else {
      first_comparison = comparison;
      apply_comparison(comparison, true, side, sides.lower, sides.upper);
    }
  }
  cursor_.take_expression(expression_);
  if (lexer_.token().is_comparison()) {
    const Token comparison = lexer_.take();
    if (first_comparison && (comparison.kind != first_comparison || sides.lower == sides.upper)) {
      source_.fail(comparison.text, this_row() + " needs <= on both sides, or >= on both");
    }
    if (comparison.kind == TokenKind::equal && !first_comparison && expression_.constant == 0 &&
        (lexer_.token().text == "S1" || lexer_.token().text == "S2")) {
      return {.set_type = lexer_.take().text};
    }
    const double side = as_bound(lexer_.take_signed_number("a number on a row's right side"));
    apply_comparison(comparison.kind, false, side, sides.lower, sides.upper);
  } else if (!first_comparison || expression_.terms.empty()) {
    if (!lexer_.token().starts_line) lexer_.fail_expecting("+, - or a comparison in " + this_row());
    source_.fail(place_, this_row() + " ends without <=, >= or = and a right-hand side");
  }
  return {sides.lower - expression_.constant, sides.upper - expression_.constant};
}

/// Whether a number and a comparison come next, as in "2 <= x + y".
bool LpRows::starts_with_side() const {
  if (lexer_.at(TokenKind::name) && !spells_infinity(lexer_.token().text)) return false;
  LpLexer ahead = lexer_;
  while (ahead.skip(TokenKind::sign)) continue;
  const std::string_view word = ahead.token().text;
  const bool is_infinity = spells_infinity(word) && draft_.column_names.find(word) == kNone;
  if (!ahead.at(TokenKind::number) && !is_infinity) return false;
  ahead.take();
  return ahead.token().is_comparison();
}

/// Whether the row that was just read is marked as the upper side of the one before, and still is.
bool LpRows::is_upper_half(Sides sides, const std::optional<Draft::Indicator>& indicator) const {
  if (!trim(lexer_.gap()).starts_with(kUpperHalfComment)) return false;
  const Row previous = draft_.program.row_count() - 1;
  if (previous < 0 || draft_.program.row_upper[previous] < kInfinity || sides.lower > -kInfinity) {
    return false;
  }
  const bool was_switched = !draft_.indicators.empty() && draft_.indicators.back().row == previous;
  if (was_switched != indicator.has_value()) return false;
  if (indicator && (indicator->trigger != draft_.indicators.back().trigger ||
                    indicator->active_value != draft_.indicators.back().active_value)) {
    return false;
  }
  return std::ranges::equal(expression_.terms, previous_expression_.terms, [](Entry a, Entry b) {
    return a.index == b.index && a.value == b.value;
  });
}

void LpRows::add_set(std::string_view type) {
  Draft::Set set{labels_.back(), type[1] - '0', {}};
  for (const auto [column, weight] : expression_.terms) {
    set.members.push_back({column, weight, draft_.column_names[column]});
  }
  set_types_[set.type - 1] = type;
  draft_.sets.push_back(std::move(set));
  labels_.pop_back();
  expression_.terms.clear();
}

void LpRows::read() {
  std::swap(expression_, previous_expression_);
  place_ = lexer_.token().text;
  labels_.push_back(lexer_.take_label());
  if (!labels_.back().empty()) place_ = labels_.back();

  const std::string_view first_word = lexer_.token().text;
  Sides sides = read_comparison();
  std::optional<Draft::Indicator> indicator;
  if (lexer_.skip(TokenKind::arrow)) {
    if (expression_.terms.size() != 1 || expression_.terms[0].value != 1 ||
        sides.lower != sides.upper || (sides.lower != 0 && sides.lower != 1)) {
      source_.fail(first_word, this_row() + " needs 'column = 0' or 'column = 1' before ->");
    }
    indicator = {draft_.program.row_count(), expression_.terms[0].index, sides.lower == 1,
                 first_word};
    sides = read_comparison();
  }
  if (lexer_.rest().starts_with("<- ")) {
    source_.fail(lexer_.token().text, "reversed indicators (<-) are not supported");
  }
  // Were more allowed here, "x <= 2 y" would pass its y on to the next row.
  if (!lexer_.token().starts_line && !lexer_.at_label()) {
    lexer_.fail_expecting("the line to end after the one number on the right of " + this_row());
  }
  if (!sides.set_type.empty()) {
    if (indicator) source_.fail(sides.set_type, "an indicator cannot switch a set");
    return add_set(sides.set_type);
  }
  check_bounds(source_, place_, sides.lower, sides.upper);
  if (is_upper_half(sides, indicator)) {
    draft_.program.row_upper.back() = sides.upper;
    labels_.pop_back();
    return;
  }
  if (indicator) draft_.indicators.push_back(*indicator);
  draft_.program.add_row(sides.lower, sides.upper);
  for (const auto [column, value] : expression_.terms) matrix_.add(column, value);
  matrix_.close_vector();
  if (!labels_.back().empty() && !given_names_.insert(labels_.back()).second) {
    source_.warn(std::exchange(labels_.back(), {}), "labels a second row, which is renamed");
  }
}

void LpRows::finish() {
  for (const std::string_view type : set_types_) {
    if (type.empty() || draft_.origin == Origin::xpress || draft_.column_names.find(type) == kNone)
      continue;
    source_.fail(type, "expected a number on a row's right side, not the column " + quote(type));
  }
  draft_.program.columns = std::move(matrix_).finish().transposed(draft_.column_names.size());
  draft_.row_names.assign(labels_.begin(), labels_.end());
  for (Row row = 0; row < size_of(labels_); ++row) {
    std::string& name = draft_.row_names[row];
    if (!name.empty()) continue;
    name = "R" + std::to_string(row + 1);
    while (given_names_.find(name) != kNone) name += '_';
  }
}

}  // namespace foothold::io
