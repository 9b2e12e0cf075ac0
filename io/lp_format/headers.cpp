#include "lp_format/headers.hpp"

#include <algorithm>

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

const char* next_after(std::string_view text) { return next_on_line(text.data() + text.size()); }

bool is_capitalized(std::string_view word) { return word.front() != to_lower(word.front()); }

/// Whether `text` starts, after any blanks, with a line that opens the rows.
bool opens_rows(std::string_view text) {
  const auto start = std::ranges::find_if_not(text, is_blank) - text.begin();
  const std::optional<LpKeyword> keyword = keyword_at(text.substr(start));
  return keyword && keyword->section == LpSection::rows && to_lower(keyword->text[0]) == 's' &&
         *next_after(keyword->text) == '\n';
}

/// PuLP does not indent its lists, but has only these headers after one.
bool is_header_of_pulp(std::string_view word) {
  return word == "Bounds" || word == "Generals" || word == "Binaries" || word == "SOS" ||
         word == "End";
}

}  // namespace

std::size_t LpHeaders::indentation_of(std::string_view place) const {
  const char* at = place.data();
  while (at > source_.text().data() && at[-1] != '\n') --at;
  return place.data() - at;
}

/// Whether the last line that has a token is indented further than the present one.
bool LpHeaders::follows_indented_line() const {
  const char* const start = lexer_.gap().data() - indentation_of(lexer_.gap());
  return static_cast<std::size_t>(next_on_line(start) - start) > indentation_of(word());
}

bool LpHeaders::in_list() const {
  return section_ >= LpSection::generals && section_ <= LpSection::semi_integer;
}

bool LpHeaders::is_column(std::string_view keyword) const {
  const auto [first, second] = split_first_word(keyword);
  const NameTable& columns = draft_.column_names;
  return columns.find(first) != kNone && (second.empty() || columns.find(second) != kNone);
}

/// A keyword at the start of a line is a header unless what follows it makes it a label or a
/// column. If a column has the same name, the header must look like the objective's.
std::optional<LpKeyword> LpHeaders::find() const {
  if (!lexer_.at(TokenKind::name)) return std::nullopt;
  std::optional<LpKeyword> keyword = keyword_at(lexer_.rest());
  if (!keyword) return std::nullopt;
  const std::string_view text = keyword->text;
  const char* const next = next_after(text);
  const bool aligned = is_aligned();
  const bool two_words = text.find(' ') != text.npos;
  if (*next == ':') {
    keyword->text = spanning(text, {next, 1});
    return two_words || (aligned && *next_on_line(next + 1) == '\n') ? keyword : std::nullopt;
  }
  const auto next_is = [&](std::string_view signs) { return signs.find(*next) != signs.npos; };
  if (next_is("<>=") || (next_is("+-") && !aligned)) return std::nullopt;
  if (is_column(text)) {
    if (draft_.origin == Origin::pulp && !is_header_of_pulp(text)) return std::nullopt;
    return aligned && *next == '\n' ? keyword : std::nullopt;
  }
  if (!two_words) {
    const std::string_view below = lexer_.rest().substr(text.size());
    if (in_objective() && opens_rows(below) && keyword->section != LpSection::end) return {};
    // No program indents a header, but a person who adds one to its file may.
    const bool is_signed = draft_.origin != Origin::unknown && draft_.origin != Origin::foothold;
    if (!aligned && is_signed && !is_capitalized(text)) return std::nullopt;
  }
  if (next_is("+-") && keyword->section != LpSection::rows) return std::nullopt;
  // These are also ordinary words, so they must stand out.
  return keyword->section != LpSection::unsupported || aligned ? keyword : std::nullopt;
}

/// Whether the file may stop three letters into a name such as end_stock.
bool LpHeaders::may_be_cut_name(std::string_view end) const {
  if (lexer_.rest().size() > end.size() || (is_aligned() && follows_indented_line())) return false;
  const bool is_unlike_sense = is_capitalized(end) != is_capitalized(sense_);
  if (is_unlike_sense && (!is_aligned() || draft_.origin != Origin::unknown)) return true;
  for (Column column = 0; column < draft_.column_names.size(); ++column) {
    if (draft_.column_names[column].starts_with(end)) return true;
  }
  return false;
}

void LpHeaders::open(const LpKeyword& keyword) {
  const std::string_view text = keyword.text;
  if (keyword.section == LpSection::unsupported) {
    source_.fail(text, "the section " + quote(text) + " is not supported");
  }
  if (keyword.section == LpSection::end && may_be_cut_name(text)) {
    source_.fail(text, "the file stops at " + quote(text) +
                           ", which may be the start of a name; if it is complete, add a line "
                           "break after that");
  }
  if (draft_.origin == Origin::unknown && is_column(text)) {
    if (in_list() && keyword.section != LpSection::end && !follows_indented_line()) {
      source_.fail(text, quote(text) +
                             " may be a keyword or the column of this name; indent the columns "
                             "of each list, or rename it");
    }
    source_.warn(text, "is taken as a keyword, although a column has this name");
  }
  section_ = keyword.section;
}

void LpHeaders::check_listed_name() const {
  if (!in_list()) return;
  const std::string_view name = word();
  const bool is_prose =
      draft_.origin == Origin::unknown &&
      spells_any(name, {"free", "continuous", "real", "reals", "unrestricted", "bool", "boolean",
                        "booleans", "binarys", "variable", "variables", "vars", "all", "and"});
  if (draft_.origin == Origin::unknown && keyword_at(lexer_.rest())) {
    source_.fail(name, quote(name) + " is in no row; as a section, it must start its line");
  }
  if (is_prose || (lexer_.token().starts_line && is_aligned() && follows_indented_line())) {
    source_.fail(name, quote(name) + " is neither a section nor a column of any row");
  }
}

}  // namespace foothold::io
