#include "lp_format/formulas.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/name_marks.hpp"
#include "text/number.hpp"
#include "text/words.hpp"

namespace foothold::io {
namespace {

using Pieces = std::vector<std::string_view>;

constexpr bool is_letter(char c) { return to_lower(c) >= 'a' && to_lower(c) <= 'z'; }
constexpr bool is_word_character(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

constexpr int nesting_step(char c) {
  return c == '(' || c == '[' || c == '{' ? 1 : (c == ')' || c == ']' || c == '}' ? -1 : 0);
}

bool is_balanced(std::string_view name) {
  int depth = 0;
  for (const char c : name) {
    depth += nesting_step(c);
    if (depth < 0) return false;
  }
  return depth == 0;
}

/// Splits at the separators that no bracket encloses, and leaves out empty pieces.
Pieces split_outside_brackets(std::string_view text, std::string_view separators) {
  Pieces pieces;
  int depth = 0;
  std::size_t start = 0;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    if (at < text.size()) {
      depth += nesting_step(text[at]);
      if (depth != 0 || separators.find(text[at]) == separators.npos) continue;
    }
    if (at > start) pieces.push_back(text.substr(start, at - start));
    start = at + 1;
  }
  return pieces;
}

std::string_view without_coefficient(std::string_view term) {
  double ignored = 0;
  if (term.starts_with('-')) term.remove_prefix(1);
  if (term.empty() || is_letter(term.front())) return term;  // "inflow" is not inf times "low".
  return term.substr(scan_number(term, ignored));
}

bool is_numeral(std::string_view piece) { return without_coefficient(piece).empty(); }

struct Call {
  std::string_view function;
  std::string_view arguments;
  bool may_be_subscript = false;  ///< As in power(plant) and max[north].
};

/// The function of which the name is a call, as in abs(x), min{x,y} and np.abs(x).
std::optional<Call> call_in(std::string_view name) {
  if (name.empty() || nesting_step(name.back()) >= 0) return std::nullopt;
  const std::size_t open = name.find_first_of("([{");
  if (open == name.npos) return std::nullopt;
  const std::size_t start = name.rfind('.', open) + 1;
  Call call{name.substr(start, open - start), name.substr(open + 1, name.size() - open - 2)};
  if (spells_any(
          call.function,
          {"abs",  "fabs", "min",   "max", "sum", "avg", "mean",   "norm", "sqrt",  "sqr",   "pow",
           "exp",  "log",  "log2",  "ln",  "sin", "cos", "square", "tan",  "log10", "floor", "ceil",
           "sign", "sgn",  "round", "mod", "int", "and", "or",     "not",  "xor",   "if"})) {
    call.may_be_subscript = start > 0 || name[open] != '(';
    return call;
  }
  call.may_be_subscript = true;
  const bool is_function = spells_any(
      call.function,
      {"maximum", "minimum",  "average", "power", "root",  "cbrt",      "prod",     "product",
       "div",     "ceiling",  "trunc",   "frac",  "log1p", "relu",      "pos",      "neg",
       "sigmoid", "logistic", "asin",    "acos",  "atan",  "signpower", "sinh",     "cosh",
       "tanh",    "norm1",    "norm2",   "max_",  "min_",  "abs_",      "quicksum", "lpsum"});
  return is_function ? std::optional(call) : std::nullopt;
}

/// How C libraries print a value that is not finite. In 1.#INF, the name starts after the point.
bool spells_non_finite(std::string_view name) {
  return spells_any(name, {"nan", "inf", "infinity", "nan(ind)", "#inf", "#ind", "#qnan"});
}

/// One name beside the file's columns.
class Inspection {
 public:
  Inspection(std::string_view name, NameUse use, const NameTable& columns)
      : name_(name), use_(use), columns_(columns) {}

  [[nodiscard]] std::optional<Formula> run() const {
    if (spells_non_finite(name_)) return Formula{"is not a finite number", true};
    if (std::optional<Formula> formula = marked_formula()) return formula;
    if (is_only_punctuation()) return Formula{"is punctuation, not a name; list each column"};
    if (is_unit()) return Formula{"is a unit or an amount of money; write only the number", true};
    if (use_.is_unused && name_.starts_with('#')) {
      return Formula{"is in no row; a comment starts with a backslash", true};
    }
    if (const std::optional<Call> call = call_in(name_); call && is_meant(*call)) {
      return Formula{"calls a function, which LP files lack; use further rows for it",
                     call->may_be_subscript};
    }
    if (is_quotient()) {
      return Formula{"is a division, which LP files lack; write a coefficient, as in 0.5 x"};
    }
    if (is_group()) return Formula{"is a term in parentheses or bars, which LP files lack"};
    if (is_list()) return Formula{"is not one name; separate names by blanks, and list each"};
    if (is_unspaced()) return Formula{"is one word; put blanks around coefficients and signs"};
    if (is_punctuated()) {
      return Formula{"differs from another column only in punctuation; remove that", true};
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] bool is_column(std::string_view text) const {
    return text != name_ && columns_.find(text) != kNone;
  }
  [[nodiscard]] bool is_term(std::string_view piece) const {
    return is_column(piece) || is_column(without_coefficient(piece));
  }
  [[nodiscard]] bool has_term(const Pieces& pieces) const {
    return std::ranges::any_of(pieces, [&](std::string_view piece) { return is_term(piece); });
  }
  [[nodiscard]] bool is_all_algebra(const Pieces& pieces) const {
    return has_term(pieces) && std::ranges::all_of(pieces, [&](std::string_view piece) {
             return is_term(piece) || is_numeral(piece);
           });
  }

  /// x², x×y and x–y, but not Paris–Lyon or T° beside T.
  [[nodiscard]] std::optional<Formula> marked_formula() const {
    const std::vector<Mark> marks = marks_in(name_);
    if (marks.empty()) return std::nullopt;
    const Mark& mark = marks.front();
    const Pieces pieces = pieces_between(marks, name_);
    bool counts = is_all_algebra(pieces);
    if (mark.kind == Mark::Kind::byte) {
      counts |= name_.size() == 1;
    } else if (mark.kind == Mark::Kind::symbol) {
      counts &= use_.is_rare || mark.at == 0 || pieces.size() > 1;
    } else {
      counts |= use_.is_rare && (has_term(pieces) || mark.kind != Mark::Kind::dash);
    }
    if (!counts) return std::nullopt;
    return Formula{mark.complaint(), mark.kind >= Mark::Kind::symbol};
  }

  /// The dots of x1 + ... + x9, and a # that was meant to start a comment.
  [[nodiscard]] bool is_only_punctuation() const {
    if (name_.starts_with("..") || name_ == "…")
      return std::ranges::none_of(name_, is_word_character);
    return use_.is_unused && is_ascii(name_) && std::ranges::none_of(name_, is_word_character);
  }

  /// The rest of 10% and 5 €, and $500.
  [[nodiscard]] bool is_unit() const {
    if (!use_.is_rare || use_.is_listed) return false;
    const std::vector<Mark> marks = marks_in(name_);
    const bool starts_with_symbol =
        !marks.empty() && marks[0].at == 0 && marks[0].kind == Mark::Kind::symbol;
    if (starts_with_symbol) return is_numeral(name_.substr(marks[0].length));
    return name_ == "%" || (name_.starts_with('$') && is_numeral(name_.substr(1)));
  }

  /// abs(x) and max(0,x), but not max(1).
  [[nodiscard]] bool is_meant(const Call& call) const {
    const Pieces arguments = split_outside_brackets(call.arguments, ",/+-*");
    if (call.may_be_subscript) return !use_.is_listed && is_all_algebra(arguments);
    const auto is_formula = [&](std::string_view argument) {
      return is_term(argument) || call_in(argument) ||
             (use_.is_rare && !use_.is_listed && !is_numeral(argument));
    };
    return spells(call.function, "sqrt") || std::ranges::any_of(arguments, is_formula);
  }

  /// x/2 and x/y, but not km/h or d_12/24.
  [[nodiscard]] bool is_quotient() const {
    const Pieces pieces = split_outside_brackets(name_, "/");
    if (pieces.size() < 2) return false;
    const std::string_view dividend = pieces[0];
    const std::string_view divisor = pieces[1];
    const bool by_number = is_numeral(divisor) || divisor.starts_with('(');
    if (is_column(dividend)) return by_number || is_term(divisor) || use_.is_rare;
    if (!by_number) return use_.is_rare && is_term(divisor);
    const std::size_t stem = dividend.find_last_not_of("0123456789");
    const bool is_date =
        stem == dividend.npos || (stem + 1 < dividend.size() && dividend[stem] == '_');
    return !use_.is_listed && (use_.is_rare || !is_date);
  }

  /// (x), (2x) and |x|, but not (a,b).
  [[nodiscard]] bool is_group() const {
    return name_.starts_with('|') || (name_.starts_with('(') && name_.find(',') == name_.npos);
  }

  /// "x," and "x,y"; also {x,y} and x1..x9 where no row has it.
  [[nodiscard]] bool is_list() const {
    if (name_.ends_with(',') || name_.ends_with(';')) return true;
    if (use_.is_rare && use_.is_listed && name_.find("..") != name_.npos) return true;
    const bool is_enclosed = use_.is_unused && nesting_step(name_.front()) > 0;
    const Pieces pieces =
        split_outside_brackets(is_enclosed ? name_.substr(1, name_.size() - 2) : name_, ",;%&|");
    return pieces.size() > 1 && is_all_algebra(pieces);
  }

  /// 2x and x+y, in a file whose words only blanks separate.
  [[nodiscard]] bool is_unspaced() const {
    const Pieces pieces = split_outside_brackets(name_, "+-*^:");
    return is_all_algebra(pieces) ||
           (pieces.size() > 1 && name_.find(':') != name_.npos && is_term(pieces.back()));
  }

  /// "x", $x and ~x, but not x'.
  [[nodiscard]] bool is_punctuated() const {
    const auto first = std::ranges::find_if(name_, is_word_character) - name_.begin();
    std::string_view core = name_.substr(first);
    if (!use_.is_rare || (first == 0 && core.ends_with('\''))) return false;
    constexpr int kMostPunctuation = 3;  // It keeps the work linear.
    for (int taken = 0; taken <= kMostPunctuation && !core.empty(); ++taken) {
      if (is_term(core)) return true;
      if (is_word_character(core.back())) break;
      core.remove_suffix(1);
    }
    return false;
  }

  std::string_view name_;
  NameUse use_;
  const NameTable& columns_;
};

}  // namespace

bool may_hold_formula(std::string_view name) {
  if (!is_letter(name.front()) && name.front() != '_') return true;
  int depth = 0;
  for (const char c : name) {
    if (is_word_character(c)) continue;
    const int step = nesting_step(c);
    depth += step;
    if (depth < 0 || c < ' ' || c > '~') return true;
    if (depth == 0 && step == 0 && c != '.' && c != '#') return true;
  }
  return depth != 0 || name.back() == '.' || name.find("..") != name.npos ||
         spells_non_finite(name) || call_in(name);
}

std::string flaw_in_name(std::string_view name) {
  for (const Mark& mark : marks_in(name)) {
    if (mark.breaks_lp_name()) return mark.complaint();
  }
  if (name.front() == ',' || name.front() == '/') {
    return "is not a name; write numbers with a decimal point";
  }
  // The objective's keyword precedes every name, so there is a character before it.
  const bool is_factor = name.front() == '(' && is_digit(*(name.data() - 1));
  // The second byte of a Shift-JIS, GBK or Big5 character may be a square or curly bracket.
  const bool is_open =
      !is_balanced(name) && (is_ascii(name) || name.find_first_of("()") != name.npos);
  if (is_factor || is_open) {
    return "is not a name: parentheses cannot group terms, and LP files have no functions";
  }
  if (name.front() == '|' && name.find('|', 1) == name.npos) {
    return "is not a name: LP files have no absolute values";
  }
  return "";
}

std::optional<Formula> formula_in(std::string_view name, NameUse use, const NameTable& columns) {
  return Inspection(name, use, columns).run();
}

}  // namespace foothold::io
