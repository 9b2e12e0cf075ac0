#include "model_file/detection.hpp"

#include <utility>
#include <vector>

#include "lp_format/keywords.hpp"
#include "lp_format/lexer.hpp"
#include "lp_format/lp_reader.hpp"
#include "model/draft.hpp"
#include "mps/mps_reader.hpp"
#include "text/line_scanner.hpp"
#include "text/number.hpp"

namespace foothold::io {
namespace {

/// A title and the sections before ROWS fit into this many lines, comments aside.
constexpr std::size_t kOpeningLines = 50;

std::string_view first_word(const Line& line) {
  return line[0].substr(0, line[0].find_first_of(":\\+-"));
}

bool holds_any(const Line& line, std::string_view signs) {
  return line.text.substr(0, line.text.find('\\')).find_first_of(signs) != line.text.npos;
}

bool is_keyword_alone(const Line& line) {
  const std::string_view rest = trim(line.text).substr(first_word(line).size());
  const std::string_view code = trim(rest.substr(0, rest.find('\\')));
  return code.empty() || code == ":";
}

/// A title may say "n = 12", or be underlined with equals signs.
bool is_row(const Line& line) {
  const std::string_view text = trim(line.text);
  if (text.find("<=") != text.npos || text.find(">=") != text.npos) return true;
  const std::size_t sign = text.find_last_of("<>=");
  return sign != text.npos && text.find('+') < sign &&
         !std::isnan(parse_number(trim(text.substr(sign + 1))));
}

/// What the text is from one line that starts with Minimize or Maximize to a later one.
enum class Opening : std::uint8_t {
  title,
  objective,
  unfinished_objective,  ///< The later keyword is a column in it.
};

/// A title such as "Max flow - v2" has the form of an objective, but no sum and no coefficient.
Opening opening_between(const Line& first, const Line& later, const Source& source,
                        Budget& budget) try {
  LpLexer lexer(source, first.text.data(), budget);
  const auto is_before_later = [&] { return lexer.token().text.data() < later[0].data(); };
  lexer.take();
  lexer.skip(TokenKind::colon);
  if (is_before_later()) lexer.take_label();
  bool has_algebra = false;
  TokenKind previous = TokenKind::sign;
  for (; is_before_later(); previous = lexer.take().kind) {
    const bool is_factor = previous == TokenKind::number || previous == TokenKind::times;
    const bool fits = (lexer.at(TokenKind::sign) && !lexer.rest().starts_with("---")) ||
                      (lexer.at(TokenKind::name) && previous != TokenKind::name) ||
                      (lexer.at(TokenKind::number) && previous == TokenKind::sign) ||
                      (lexer.at(TokenKind::times) && previous == TokenKind::number);
    if (!fits) return Opening::title;
    has_algebra |= lexer.token().text == "+" || (is_factor && lexer.at(TokenKind::name));
  }
  lexer.take();
  const bool ends_term =
      lexer.at(TokenKind::sign) || (lexer.token().starts_line && keyword_at(lexer.rest()));
  if (previous != TokenKind::name && ends_term) return Opening::unfinished_objective;
  return has_algebra ? Opening::objective : Opening::title;
} catch (const InputError&) {
  return Opening::title;  // It does not even consist of an objective's tokens.
}

/// The objective's line. A title such as "Maximum flow" may start with the keyword too, and so may
/// a line that continues the objective with a column called max.
const Line* objective_line(const std::vector<Line>& lines, const Source& source, Budget& budget) {
  const auto indentation = [](const Line& line) { return line[0].data() - line.text.data(); };
  const Line* found = nullptr;
  for (const Line& line : lines) {
    if (!sense_named(first_word(line))) continue;
    const bool alone = is_keyword_alone(line);
    const bool stands_out = alone && !line.is_indented();
    if (found != nullptr && (!stands_out || holds_any(*found, ":+-"))) {
      if (holds_any(line, "<>=") || (!alone && indentation(line) > indentation(*found))) continue;
      const Opening opening = opening_between(*found, line, source, budget);
      if (opening == Opening::unfinished_objective) continue;
      if (opening == Opening::objective) {
        source.fail(line.text, "a second objective starts here; if " + quote(trim(found->text)) +
                                   " is a title, put a backslash before it");
      }
    }
    found = &line;
    if (stands_out) break;
  }
  return found;
}

struct LpStart {
  const char* objective = nullptr;  ///< Its line. Null for an MPS file.
  std::vector<Line> titles{};
};

LpStart find_lp_start(Source& source, Budget& budget) {
  std::vector<Line> lines;
  bool opens_like_mps = false;
  bool has_sense = false;
  LineScanner scanner(source, budget);
  while (const Line* const next = lines.size() < kOpeningLines ? scanner.next() : nullptr) {
    const Line& line = *next;
    if (line[0].starts_with('\\') || line[0].starts_with('*')) continue;
    if (line.count == 1 && spells(line[0], "rows") && !(has_sense && line.is_indented())) {
      return {};
    }
    if (has_sense && !opens_like_mps && keyword_at(line.text)) break;
    opens_like_mps |= !has_sense && (line[0] == "NAME" || spells(line[0], "objsense"));
    has_sense |= sense_named(first_word(line)).has_value();
    lines.push_back(line);
  }
  if (opens_like_mps) return {};
  if (const Line* objective = objective_line(lines, source, budget)) {
    for (const Line* line = lines.data(); line != objective; ++line) {
      if (is_row(*line)) source.fail(line->text, "a row comes before Minimize or Maximize");
      source.warn(trim(line->text), "is skipped as a title");
    }
    return {objective->text.data(), {std::as_const(lines).data(), objective}};
  }
  if (lines.empty()) source.fail(source.end(), "the file is empty, or holds only comments");
  source.fail(lines[0].text,
              "not a model: MPS starts with NAME or ROWS, and LP with Minimize or "
              "Maximize, but this starts with " +
                  quote(trim(lines[0].text)));
}

bool starts_with_column(std::string_view text, const NameTable& columns) {
  const std::string_view word = split_first_word(text).first;
  return columns.find(word) != kNone ||
         columns.find(word.substr(0, word.find_first_of(",;"))) != kNone;
}

/// Such as "x, y integer" and "x is free".
bool declares_columns(std::string_view text, const NameTable& columns) {
  std::string_view last = split_last_word(text).second;
  if (last.ends_with(';') || last.ends_with('.')) last.remove_suffix(1);
  const std::optional<LpKeyword> keyword = keyword_at(last);
  const bool is_type =
      spells(last, "free") || (keyword && keyword->section >= LpSection::generals &&
                               keyword->section <= LpSection::semi_integer);
  return is_type && starts_with_column(text, columns);
}

/// A title is no section's header, gives no column a type, and compares none with a number.
void check_title(const Line& title, const NameTable& columns, const Source& source) {
  const std::string_view text = trim(title.text);
  const std::optional<LpKeyword> keyword = keyword_at(text);
  const std::size_t sign = text.find_first_of("<>=");
  const bool is_section =
      keyword &&
      (keyword->text == text || starts_with_column(text.substr(keyword->text.size()), columns));
  const bool is_bound = sign != text.npos &&
                        columns.find(split_last_word(text.substr(0, sign)).second) != kNone &&
                        !std::isnan(parse_number(trim(text.substr(sign + 1))));
  if (is_section || is_bound || declares_columns(text, columns)) {
    source.fail(text, quote(text) +
                          " comes before Minimize or Maximize; if it is a title, put a "
                          "backslash before it");
  }
}

}  // namespace

mip::Model read_any_model(Source& source, Budget& budget, std::optional<mip::Sense> sense) {
  const LpStart start = find_lp_start(source, budget);
  Draft draft = start.objective != nullptr ? read_lp(source, start.objective, budget)
                                           : read_mps(source, budget, sense.has_value());
  for (const Line& title : start.titles) check_title(title, draft.column_names, source);
  draft.sense = sense.value_or(draft.sense);
  return finish(std::move(draft), source, budget);
}

}  // namespace foothold::io
