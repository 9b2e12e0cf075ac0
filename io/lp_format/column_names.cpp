#include "lp_format/column_names.hpp"

#include <cmath>

#include "model/name_marks.hpp"
#include "text/number.hpp"
#include "text/words.hpp"

namespace foothold::io {
namespace {

constexpr std::size_t kWorkPerDoubtedName = 100;

/// So many characters of punctuation are taken off each end of a name, which keeps the work linear.
constexpr int kMostPunctuation = 3;

constexpr bool is_word_character(char c) {
  return is_digit(c) || (to_lower(c) >= 'a' && to_lower(c) <= 'z') || c == '_';
}

enum class NameEnd : std::uint8_t { front, back };

/// The length of the punctuation character at one end of `text`, or 0.
std::size_t punctuation_length(std::string_view text, NameEnd end) {
  if (text.empty()) return 0;
  const char outer = end == NameEnd::front ? text.front() : text.back();
  if ((outer & 0x80) == 0) return is_word_character(outer) ? 0 : 1;
  // The last two are a no-break space and an exponent in Windows-1252.
  for (const std::string_view sign :
       {"‘", "’", "“", "”", "…", "（", "）", "，", "；", "、", "。", "\xA0", "\xB3"}) {
    if (end == NameEnd::front ? text.starts_with(sign) : text.ends_with(sign)) return sign.size();
  }
  return 0;
}

/// The first argument of a call such as abs(x), or nothing.
std::string_view function_argument(std::string_view name) {
  constexpr std::size_t kLongestFunction = 4;
  const std::size_t open = name.substr(0, kLongestFunction + 1).find('(');
  if (open == name.npos || !name.ends_with(')') ||
      !spells_any(name.substr(0, open), {"abs", "min", "max", "sum", "sqrt", "sqr", "pow", "exp",
                                         "log", "ln", "sin", "cos", "tan"})) {
    return {};
  }
  const std::string_view inside = name.substr(open + 1, name.size() - open - 2);
  return inside.ends_with(')') ? inside : inside.substr(0, inside.find(','));
}

/// How C libraries print a value that is not finite. In 1.#INF, the name starts after the point.
bool spells_non_finite(std::string_view name) {
  return spells_any(name, {"nan", "inf", "infinity", "nan(ind)", "#inf", "#ind", "#qnan"});
}

}  // namespace

void LpColumnNames::check(Column column) {
  const std::string_view name = draft_.column_names[column];
  source_.check_name(name);
  if (name.front() == '(' && name.find(')') == name.npos) {
    source_.fail(name, "parentheses cannot group terms; multiply " + quote(name) + " out");
  }
  if (name.front() == ',' || name.front() == '/') {
    source_.fail(name, quote(name) + " is not a name; write numbers with a decimal point");
  }
  const bool plain = is_plain(name);
  if (!plain) {
    const std::vector<Mark> marks = marks_in(name);
    for (const Mark& mark : marks) {
      if (mark.breaks_lp_name()) fail_on_mark(source_, name, mark);
    }
    if (!marks.empty()) warn_of_mark(source_, name, marks.front());
  }
  if (spells_non_finite(name)) source_.warn(name, "is read as a column's name, not as a number");
  const bool ends_in_subscript = name.ends_with(']') || name.ends_with(')');
  if (!plain || !is_word_character(name.front()) || name.find('/') != name.npos ||
      (ends_in_subscript ? !function_argument(name).empty() : !is_word_character(name.back()))) {
    doubted_.push_back(column);
  }
}

bool LpColumnNames::is_used_once(Column column) const {
  return draft_.program.columns[column].size() + (draft_.program.cost[column] != 0 ? 1 : 0) <= 1;
}

/// Whether the name is another column's with punctuation around it. Models do have x' or ~x beside
/// x, so such a name counts only if it is used once.
bool LpColumnNames::is_punctuated_column(Column column) const {
  const std::string_view name = draft_.column_names[column];
  const bool is_syntax = name.starts_with('(') || name.ends_with(';') || name.ends_with(',') ||
                         (name.starts_with('|') && name.ends_with('|'));
  if (!is_syntax && !is_used_once(column)) return false;
  std::string_view rest = name;
  for (int front = 0; front <= kMostPunctuation; ++front) {
    std::string_view core = rest;
    for (int back = 0; back <= kMostPunctuation; ++back) {
      if (core.size() < name.size() && is_column(core)) return true;
      const std::size_t length = punctuation_length(core, NameEnd::back);
      if (length == 0) break;
      core.remove_suffix(length);
    }
    const std::size_t length = punctuation_length(rest, NameEnd::front);
    if (length == 0) break;
    rest.remove_prefix(length);
  }
  return false;
}

bool LpColumnNames::is_quotient(Column column) const {
  const std::string_view name = draft_.column_names[column];
  const std::size_t slash = name.find('/');
  if (slash == name.npos) return false;
  const std::string_view divisor = name.substr(slash + 1);
  const bool by_number = std::isfinite(parse_number(divisor));
  if (is_column(name.substr(0, slash))) return by_number || is_column(divisor);
  return by_number && is_used_once(column);
}

void LpColumnNames::compare(Budget& budget) const {
  for (const Column column : doubted_) {
    const std::string_view name = draft_.column_names[column];
    check_padding(source_, name, draft_.column_names);
    // The objective's keyword precedes every name, so there is a character before it.
    const bool is_factor = name.front() == '(' && is_digit(*(name.data() - 1));
    if (is_punctuated_column(column)) {
      source_.warn(name,
                   "is read as a column of its own, although only punctuation tells it from "
                   "another");
    } else if (is_quotient(column)) {
      source_.warn(name, "is read as one column's name, not as a division");
    } else if (is_factor || is_column(function_argument(name))) {
      source_.warn(name, "is read as one column's name, not as a formula");
    }
    charge(budget, kWorkPerDoubtedName + name.size());
  }
}

}  // namespace foothold::io
