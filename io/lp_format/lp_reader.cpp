#include "lp_format/lp_reader.hpp"

#include <utility>

#include "lp_format/bounds.hpp"
#include "lp_format/cursor.hpp"
#include "lp_format/rows.hpp"
#include "model/stand_ins.hpp"
#include "text/number.hpp"
#include "text/words.hpp"

namespace foothold::io {
namespace {

Draft draft_from(std::string_view text, const char* start) {
  const std::string_view opening = between(text.data(), start);
  Draft draft;
  draft.origin = origin_of_lp(opening, text.substr(opening.size()));
  draft.has_stand_ins = opening.find(kStandInsComment) != opening.npos;
  return draft;
}

/// Reads the sections in turn, each statement by statement.
class LpReader {
 public:
  LpReader(Source& source, const char* start, Budget& budget)
      : source_(source),
        budget_(budget),
        draft_(draft_from(source.text(), start)),
        cursor_(source, start, draft_, budget) {}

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
    bounds_.finish();
    return std::move(draft_);
  }

 private:
  void read_objective() {
    draft_.sense = cursor_.take_sense();
    if (!cursor_.at_section_end()) lexer_.take_label();
    if (starts_with_words(lexer_.rest(), "priority=")) {
      source_.fail(lexer_.token().text, "multiple objectives are not supported");
    }
    Expression objective;
    cursor_.take_expression(objective);
    if (!cursor_.at_section_end()) {
      lexer_.fail_expecting("+ or - in the objective, or Subject To on a new line");
    }
    for (const auto [column, value] : objective.terms) draft_.program.cost[column] += value;
    draft_.program.offset = objective.constant + commented_constant();
    if (!std::isfinite(draft_.program.offset)) source_.fail(lexer_.gap(), "the sum is infinite");
  }

  /// GLPK writes the objective's constant only as a comment below it.
  [[nodiscard]] double commented_constant() const {
    constexpr std::string_view kStart = "\n\\* constant term = ";
    const std::size_t at = lexer_.gap().find(kStart);
    if (at == std::string_view::npos) return 0;
    const std::string_view rest = lexer_.gap().substr(at + kStart.size());
    return read_finite_number(source_, rest.substr(0, rest.find_first_of(" *\n")));
  }

  void read_statement(LpSection section) {
    switch (section) {
      case LpSection::rows: return rows_.read();
      case LpSection::bounds: return bounds_.read_bound();
      case LpSection::sets: return read_set_item();
      default: return bounds_.read_listed(section);
    }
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
    const Column column = cursor_.take_listed();
    if (!lexer_.skip(TokenKind::colon)) lexer_.fail_expecting("a colon");
    const double weight = lexer_.take_signed_number("a weight");
    if (std::isinf(weight)) source_.fail(label, "an SOS weight must be finite");
    draft_.sets.back().members.push_back({column, weight, label});
  }

  Source& source_;
  Budget& budget_;
  Draft draft_;
  LpCursor cursor_;
  LpLexer& lexer_ = cursor_.lexer;
  LpRows rows_{source_, cursor_, draft_};
  LpBounds bounds_{source_, cursor_, draft_};
};

}  // namespace

Draft read_lp(Source& source, const char* start, Budget& budget) {
  return LpReader(source, start, budget).read();
}

}  // namespace foothold::io
