#include "lp_format/bounds.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "lp_format/rows.hpp"
#include "text/words.hpp"

namespace foothold::io {

/// NaN leaves a side as it is.
void LpBounds::set_bounds(Column column, std::string_view place, double lower, double upper) {
  given_.resize(draft_.column_names.size());
  const auto set = [&](double& bound, bool& is_given, double value) {
    if (std::isnan(value)) return;
    if (std::exchange(is_given, true) && bound != value) source_.warn(place, kSecondBound);
    bound = value;
  };
  double& own_lower = draft_.program.column_lower[column];
  double& own_upper = draft_.program.column_upper[column];
  set(own_lower, given_[column].lower, lower);
  set(own_upper, given_[column].upper, upper);
  check_bounds(source_, place, own_lower, own_upper);
  if (own_upper < 0 && own_lower == 0) negative_uppers_.emplace_back(column, place);
}

void LpBounds::read_bound() {
  double lower = std::numeric_limits<double>::quiet_NaN();
  double upper = lower;
  const std::string_view first = lexer_.token().text;
  std::optional<TokenKind> left;
  if (!lexer_.at(TokenKind::name) ||
      (spells_infinity(first) && draft_.column_names.find(first) == kNone)) {
    const double value = as_bound(lexer_.take_signed_number("a bound"));
    if (!lexer_.token().is_comparison()) lexer_.fail_expecting("<=, >= or = in a bound");
    left = lexer_.take().kind;
    apply_comparison(*left, true, value, lower, upper);
  }
  const std::string_view name = lexer_.token().text;
  const Column column = cursor_.take_listed();
  if (lexer_.token().is_comparison()) {
    const TokenKind comparison = lexer_.take().kind;
    if (left && (comparison != left || comparison == TokenKind::equal)) {
      source_.fail(name, quote(name) + " needs <= on both sides, or >= on both");
    }
    const double value = as_bound(lexer_.take_signed_number("a number as a bound"));
    apply_comparison(comparison, false, value, lower, upper);
  } else if (!left) {
    if (!spells(lexer_.token().text, "free")) {
      source_.fail(name, "expected <=, >=, = or free after " + quote(name) + " in Bounds");
    }
    lexer_.take();
    lower = -kInfinity;
    upper = kInfinity;
  }
  // Were a name allowed here, "x <= 2 y <= 3" would be two bounds.
  if (lexer_.at(TokenKind::name) && lexer_.gap().empty()) {
    lexer_.fail_expecting("one number as the bound of " + quote(name));
  }
  set_bounds(column, name, lower, upper);
}

void LpBounds::read_listed(LpSection section) {
  const std::string_view place = lexer_.token().text;
  const Column column = cursor_.take_listed();
  if (section == LpSection::generals) return generals_.push_back(column);
  if (section == LpSection::binaries) return binaries_.push_back(column);
  others_.push_back({column, section, place});
  if (section >= LpSection::semi_continuous && lexer_.skip(TokenKind::at_least)) {
    others_.back().threshold = as_bound(lexer_.take_signed_number("a threshold"));
  }
}

/// CPLEX and Xpress make a column of Integers binary unless it has a bound. Only they know Ints.
void LpBounds::make_integer(const Listed& listed) {
  const Column column = listed.column;
  generals_.push_back(column);
  if (given_[column].lower || given_[column].upper) return;
  if (draft_.origin == Origin::cplex || draft_.origin == Origin::xpress) {
    binaries_.push_back(column);
  } else if (listed.section == LpSection::ints) {
    binaries_.push_back(column);
    source_.warn(listed.place, "is under Ints and has no bounds, so it is binary; see Generals");
  } else if (draft_.origin == Origin::unknown) {
    source_.warn(listed.place,
                 "is under Integers and has no bounds, so it has no upper limit; CPLEX and Xpress "
                 "would make it binary");
  }
}

/// Beside a threshold, the lower bound is an ordinary one. Xpress's default threshold is 1.
void LpBounds::make_semi_continuous(const Listed& listed) {
  const Column column = listed.column;
  double& lower = draft_.program.column_lower[column];
  if (listed.section == LpSection::semi_integer) generals_.push_back(column);
  if (listed.threshold) {
    const bool excludes_zero = given_[column].lower && lower > 0;
    lower = excludes_zero ? std::max(lower, *listed.threshold) : *listed.threshold;
    check_bounds(source_, listed.place, lower, draft_.program.column_upper[column]);
    if (excludes_zero) return;
  } else if (!given_[column].lower && draft_.origin == Origin::xpress) {
    lower = 1;
  } else if (!given_[column].lower && draft_.origin == Origin::unknown) {
    source_.warn(listed.place,
                 "is semi-continuous with no lower bound, so that is 0; Xpress would take 1");
  }
  draft_.semi_continuous.push_back(column);
}

void LpBounds::finish() {
  lp::LinearProgram& program = draft_.program;
  given_.resize(draft_.column_names.size());
  for (const Listed& listed : others_) {
    listed.section >= LpSection::semi_continuous ? make_semi_continuous(listed)
                                                 : make_integer(listed);
  }
  for (const Column column : generals_) draft_.column_types[column] = mip::ColumnType::integer;
  for (const Column column : binaries_) {
    draft_.column_types[column] = mip::ColumnType::integer;
    program.column_lower[column] = std::max(program.column_lower[column], 0.0);
    program.column_upper[column] = std::min(program.column_upper[column], 1.0);
  }
  for (const auto& [column, place] : negative_uppers_) {
    if (program.column_upper[column] < 0 && program.column_lower[column] == 0) {
      source_.warn(place, "has a negative upper bound, and its lower bound stays 0");
    }
  }
}

}  // namespace foothold::io
