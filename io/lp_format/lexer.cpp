#include "lp_format/lexer.hpp"

#include <array>

#include "bytes/reading.hpp"
#include "foothold/lp/sparse_matrix.hpp"
#include "model/name_marks.hpp"
#include "text/number.hpp"
#include "text/words.hpp"

namespace foothold::io {
namespace {

constexpr std::size_t kWorkPerToken = 12;

constexpr std::array<bool, 256> kEndsName = [] {
  std::array<bool, 256> table{};
  for (const char c : std::string_view(" \t\n\v\f\r+-<>=:*^\\")) {
    table[static_cast<unsigned char>(c)] = true;
  }
  return table;
}();

bool ends_name(char c) { return kEndsName[static_cast<unsigned char>(c)]; }

bool starts_number(const char* at) { return is_digit(at[0]) || (at[0] == '.' && is_digit(at[1])); }

bool is_comparison_sign(char c) { return c == '<' || c == '>' || c == '='; }

/// The end of a subscript such as [-1,a:b], or null if it does not close within the word.
const char* subscript_end(const char* inside) {
  constexpr int kLongestSubscript = 255;  // Keeps the scan linear.
  for (int k = 0; k < kLongestSubscript && !is_blank(inside[k]) && inside[k] != '['; ++k) {
    if (inside[k] == ']') return inside + k + 1;
  }
  return nullptr;
}

/// In Shift-JIS, GBK and Big5, the byte that ends the name may be half of its last character.
void check_last_character(const Source& source, std::string_view name) {
  const char next = *(name.data() + name.size());
  if (next != '\\' && next != '^') return;
  const std::vector<Mark> marks = marks_in(name);
  if (marks.empty() || marks.back().kind != Mark::Kind::byte) return;
  source.fail(name, std::string("the ") + next + " after " + quote(name) +
                        " may be half of a character in Shift-JIS, GBK or Big5; save the file as "
                        "UTF-8, or put a space before a comment");
}

}  // namespace

bool spells_infinity(std::string_view word) { return spells_any(word, {"inf", "infinity"}); }

LpLexer::LpLexer(const Source& source, const char* start, Budget& budget)
    : source_(&source),
      budget_(&budget),
      next_(start),
      end_(source.text().data() + source.text().size()) {
  advance();
  token_.starts_line = true;
}

void LpLexer::resume_at(const char* position) {
  next_ = position;
  advance();
}

std::string_view LpLexer::rest() const { return between(token_.text.data(), end_); }

void LpLexer::skip_blanks_and_comments() {
  token_.starts_line = false;
  for (; next_ < end_ && (is_blank(*next_) || *next_ == '\\'); ++next_) {
    if (*next_ == '\\') {
      while (*next_ != '\n') ++next_;
    }
    token_.starts_line |= *next_ == '\n';
  }
}

void LpLexer::advance() {
  gap_start_ = next_;
  skip_blanks_and_comments();
  if (next_ >= end_) {
    token_ = {TokenKind::end_of_file, between(end_, end_), 0, true};
    return;
  }
  std::size_t length = is_spaced_ ? spaced_name_length() : 0;
  if (length > 0) {
    token_.kind = TokenKind::name;
  } else if (starts_number(next_)) {
    token_.kind = TokenKind::number;
    length = scan_number(between(next_, end_), token_.value);
  } else if (ends_name(*next_) || *next_ == '[') {
    length = scan_operator();
  } else {
    token_.kind = TokenKind::name;
    length = name_length();
    if ((next_[length - 1] & 0x80) != 0) check_last_character(*source_, {next_, length});
  }
  token_.text = {next_, length};
  next_ += length;
  charge(*budget_, kWorkPerToken + (next_ - gap_start_));
}

std::size_t LpLexer::scan_operator() {
  const std::string_view ahead(next_, 3);
  const auto found = [this](TokenKind kind, std::size_t length) {
    token_.kind = kind;
    return length;
  };
  if (ahead == "<->") source_->fail(ahead, "two-way indicators (<->) are not supported");
  switch (ahead[0]) {
    case '+': token_.value = 1; return found(TokenKind::sign, 1);
    case '-':
      token_.value = -1;
      return ahead[1] == '>' ? found(TokenKind::arrow, 2) : found(TokenKind::sign, 1);
    case '<': return found(TokenKind::at_most, ahead[1] == '=' ? 2 : 1);
    case '>': return found(TokenKind::at_least, ahead[1] == '=' ? 2 : 1);
    case '=':
      if (ahead[1] == '<') return found(TokenKind::at_most, 2);
      if (ahead[1] == '>') return found(TokenKind::at_least, 2);
      return found(TokenKind::equal, ahead[1] == '=' ? 2 : 1);
    case ':': return found(TokenKind::colon, 1);
    case '*': return found(TokenKind::times, 1);
    default: source_->fail(ahead, "quadratic terms are not supported");  // '[' or '^'
  }
}

/// Within x[...], operators are part of the name; so is the sign of an index in x(-1,-2).
std::size_t LpLexer::name_length() const {
  const char* at = next_;
  for (bool in_parentheses = false;; ++at) {
    if (*at == '[') {
      if (const char* end = subscript_end(at + 1)) at = end - 1;
    } else if (*at == '(' || *at == ')') {
      in_parentheses = *at == '(' && at > next_;
    } else if (ends_name(*at)) {
      if (!in_parentheses || *at != '-' || (at[-1] != '(' && at[-1] != ',')) return at - next_;
    }
  }
}

/// The length of the word that comes next, or 0 if it is no name. A comparison ends it, except
/// within brackets and in a->b, and so does the colon of a label or a weight.
std::size_t LpLexer::spaced_name_length() const {
  const char first = *next_;
  if (ends_name(first) && (is_blank(next_[1]) || (first != '-' && first != '+'))) return 0;
  const char* const body = first == '-' || first == '+' ? next_ + 1 : next_;
  if (body > next_ && *body == '>') return 0;
  const char* end = body;
  if (starts_number(body)) {
    double ignored = 0;
    end += scan_number(between(body, end_), ignored);
    if (is_blank(*end) || is_comparison_sign(*end) || *end == '\\') return 0;
  }
  const char* const number_end = end;
  const char* colon = nullptr;
  for (int depth = 0; !is_blank(*end); ++end) {
    depth +=
        static_cast<int>(*end == '[' || *end == '(') - static_cast<int>(*end == ']' || *end == ')');
    if (depth > 0) continue;
    if (is_comparison_sign(*end) && (*end != '>' || end[-1] != '-')) break;
    if (*end == ':' && end[-1] != ':') colon = end;
  }
  if (colon != nullptr && (is_weighted_ || end[-1] == ':')) end = colon;
  const std::string_view word = between(body, end);
  const bool is_quadratic = word.starts_with('[') && word.find(']') == word.npos;
  const bool is_number = end == number_end || (body > next_ && spells_infinity(word));
  return is_quadratic || is_number ? 0 : end - next_;
}

const char* LpLexer::label_colon() const {
  if (!at(TokenKind::name) && !at(TokenKind::number)) return nullptr;
  const char* at = next_;
  while (!is_blank(*at) && *at != ':' && *at != '\\' && *at != '[' && *at != '=') ++at;
  while (*at == ' ' || *at == '\t') ++at;
  return *at == ':' ? at : nullptr;
}

std::string_view LpLexer::take_label() {
  const char* colon = label_colon();
  if (colon == nullptr) return {};
  const std::string_view label = trim(between(token_.text.data(), colon));
  source_->check_name(label);
  resume_at(colon + 1);
  return label;
}

double LpLexer::take_signed_number(std::string_view what) {
  double sign = 1;
  while (at(TokenKind::sign)) sign *= take().value;
  if (at(TokenKind::number)) return sign * take().value + 0.0;
  if (!spells_infinity(token_.text)) fail_expecting(what);
  advance();
  return sign * kInfinity;
}

void LpLexer::fail_expecting(std::string_view what) const {
  const std::string expected = "expected " + std::string(what);
  if (at(TokenKind::end_of_file)) source_->fail(source_->end(), expected + ", but the file ends");
  source_->fail(token_.text, expected + ", not " + quote(token_.text));
}

}  // namespace foothold::io
