#include "lp_format/lp_reader.hpp"

#include <algorithm>
#include <utility>

#include "lp_format/cursor.hpp"
#include "lp_format/rows.hpp"
#include "text/words.hpp"

namespace foothold::io {
namespace {

/// Reads the sections in turn, each statement by statement.
class LpReader {
 public:
  LpReader(Source& source, const char* start, Budget& budget)
      : source_(source), budget_(budget), cursor_(source, start, draft_, budget) {}

  Draft read() && {
    read_objective();
    for (;;) {
      const LpSection section = cursor_.take_header().section;
      if (section == LpSection::end) break;
      while (!cursor_.at_section_end()) read_statement(section);
    }
    const bool closes_markdown = trim(lexer_.rest()) == "```";
    if (!lexer_.at(TokenKind::end_of_file) && !closes_markdown) {
      lexer_.fail_expecting("nothing after End");
    }
    rows_.finish();
    cursor_.names.compare(budget_);
    finish_bounds();
    return std::move(draft_);
  }

 private:
  void read_objective() {
    draft_.sense = cursor_.take_sense();
    if (!cursor_.at_section_end()) lexer_.take_label();
    Expression objective;
    cursor_.take_expression(objective);
    if (!cursor_.at_section_end()) {
      lexer_.fail_expecting("+ or - in the objective, or Subject To on a new line");
    }
    for (const auto [column, value] : objective.terms) draft_.program.cost[column] += value;
    draft_.program.offset = objective.constant;
  }

  void read_statement(LpSection section) {
    switch (section) {
      case LpSection::rows: return rows_.read();
      case LpSection::bounds: return read_bound();
      case LpSection::sets: return read_set_item();
      case LpSection::semi_continuous: return draft_.semi_continuous.push_back(take_listed());
      case LpSection::binaries: return binaries_.push_back(take_listed());
      default: return integers_.push_back(take_listed());
    }
  }

  /// A misspelt name would leave the column that was meant without its bound or type.
  Column take_listed() {
    const std::string_view name = lexer_.token().text;
    const Index known = draft_.column_names.size();
    const Column column = cursor_.take_column();
    if (column == known) source_.warn(name, "is in no row and not in the objective");
    return column;
  }

  /// column free  |  [number comparison] column [comparison number]
  void read_bound() {
    const std::string_view first = lexer_.token().text;
    std::optional<std::pair<double, TokenKind>> left;
    if (!lexer_.at(TokenKind::name) ||
        (spells_infinity(first) && draft_.column_names.find(first) == kNone)) {
      const double value = as_bound(lexer_.take_signed_number("a bound"));
      if (!lexer_.token().is_comparison()) lexer_.fail_expecting("<=, >= or = in a bound");
      left.emplace(value, lexer_.take().kind);
    }
    const std::string_view name = lexer_.token().text;
    const Column column = take_listed();
    double& lower = draft_.program.column_lower[column];
    double& upper = draft_.program.column_upper[column];
    if (left) apply_comparison(left->second, true, left->first, lower, upper);
    if (lexer_.token().is_comparison()) {
      const TokenKind comparison = lexer_.take().kind;
      if (left && (comparison != left->second || comparison == TokenKind::equal)) {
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
    check_bounds(source_, name, lower, upper);
    if (upper < 0 && lower == 0) negative_uppers_.emplace_back(column, name);
  }

  /// [label:] S1::  |  [label:] S2::  |  column:weight
  void read_set_item() {
    LpLexer ahead = lexer_;
    const std::string_view label = ahead.take_label();
    if (label.empty()) lexer_.fail_expecting("'S1::', 'S2::' or 'column:weight'");
    if (ahead.at(TokenKind::name) || ahead.at(TokenKind::colon)) {
      const bool named = ahead.at(TokenKind::name);
      const std::string_view type = named ? ahead.take_label() : label;
      if (!spells_any(type, {"s1", "s2"}) || !ahead.skip(TokenKind::colon)) {
        source_.fail(label, "expected 'S1::' or 'S2::' to open the set " + quote(label));
      }
      draft_.sets.push_back({named ? label : "", type[1] - '0', {}});
      lexer_ = ahead;
      return;
    }
    if (draft_.sets.empty()) lexer_.fail_expecting("'S1::' or 'S2::'");
    const Column column = take_listed();
    if (!lexer_.skip(TokenKind::colon)) lexer_.fail_expecting("a colon");
    const double weight = lexer_.take_signed_number("a weight");
    if (std::isinf(weight)) source_.fail(label, "an SOS weight must be finite");
    draft_.sets.back().members.push_back({column, weight, label});
  }

  void finish_bounds() {
    lp::LinearProgram& program = draft_.program;
    for (const Column column : integers_) draft_.column_types[column] = mip::ColumnType::integer;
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

  Source& source_;
  Budget& budget_;
  Draft draft_;
  LpCursor cursor_;
  LpLexer& lexer_ = cursor_.lexer;
  LpRows rows_{source_, cursor_, draft_};
  std::vector<Column> integers_;
  std::vector<Column> binaries_;
  std::vector<std::pair<Column, std::string_view>> negative_uppers_;
};

}  // namespace

Draft read_lp(Source& source, const char* start, Budget& budget) {
  return LpReader(source, start, budget).read();
}

}  // namespace foothold::io
