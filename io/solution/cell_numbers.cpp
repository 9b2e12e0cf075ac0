#include "solution/cell_numbers.hpp"

#include <algorithm>
#include <cmath>

#include "text/number.hpp"
#include "text/words.hpp"

namespace foothold::io {
namespace {

/// Takes a mark and a group of three digits off the start of `text`, and returns the digits.
std::string_view take_group(std::string_view& text, char decimal_mark) {
  constexpr std::size_t kGroupDigits = 3;
  // The last four: a no-break space in a code page, in UTF-8 and narrow; a curly apostrophe.
  for (const std::string_view mark :
       {".", ",", " ", "'", "\xA0", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x99"}) {
    if (!text.starts_with(mark) || mark[0] == decimal_mark) continue;
    const std::string_view rest = text.substr(mark.size());
    if (std::ranges::find_if_not(rest, is_digit) - rest.begin() != kGroupDigits) break;
    text = rest.substr(kGroupDigits);
    return rest.substr(0, kGroupDigits);
  }
  return {};
}

/// NaN unless the text is a number with this decimal mark, and with thousands grouped or not.
double value_of(std::string_view text, char decimal_mark) {
  constexpr std::string_view kMinusSign = "\xE2\x88\x92";
  if (spells_any(text, {"true", "false"})) return spells(text, "true") ? 1 : 0;
  std::string plain;
  if (text.starts_with('+') || text.starts_with('-') || text.starts_with(kMinusSign)) {
    plain = text.starts_with('+') ? "+" : "-";
    text.remove_prefix(text.starts_with(kMinusSign) ? kMinusSign.size() : 1);
  }
  const std::size_t leading = std::ranges::find_if_not(text, is_digit) - text.begin();
  const bool may_have_groups = leading >= 1 && leading <= 3 && text[0] != '0';
  plain += text.substr(0, leading);
  text.remove_prefix(leading);
  while (may_have_groups) {
    const std::string_view group = take_group(text, decimal_mark);
    if (group.empty()) break;
    plain += group;
  }
  if (text.starts_with(decimal_mark)) {
    plain += '.';
    text.remove_prefix(1);
  } else if (text.starts_with('.')) {
    return std::nan("");
  }
  const double value = parse_number(plain.append(text));
  return std::isfinite(value) ? value : std::nan("");
}

}  // namespace

bool looks_like_number(std::string_view text) {
  return !std::isnan(value_of(text, '.')) || !std::isnan(value_of(text, ','));
}

void CellNumbers::observe(const Cell& cell) {
  if (decimal_mark_ != 0) return;
  const bool with_point = !std::isnan(value_of(cell.text, '.'));
  const bool with_comma = !std::isnan(value_of(cell.text, ','));
  if (with_point != with_comma) decimal_mark_ = with_point ? '.' : ',';
}

double CellNumbers::read(const Cell& cell) const {
  const std::string& text = cell.text;
  const double value = value_of(text, decimal_mark_ != 0 ? decimal_mark_ : '.');
  if (std::isnan(value)) {
    source_.fail(cell.place, quote(text) + (looks_like_number(text)
                                                ? " has another decimal mark than other numbers in "
                                                  "the file; use the same one for all"
                                                : " is not a finite number"));
  }
  if (decimal_mark_ != 0) return value;
  // Between commas a point is what programs print, and no spreadsheet's group mark.
  const double other = value_of(text, ',');
  if (value == other || (separator_ == ',' && text.find(',') == text.npos)) return value;
  const bool is_smaller = std::abs(value) < std::abs(other);
  std::string cause = quote(text) + " has a decimal mark or a thousands separator, and nothing " +
                      "tells which; write ";
  append_number(cause, is_smaller ? other : value);
  cause += " without the separator, or add a 0 after the decimals for ";
  append_number(cause, is_smaller ? value : other);
  source_.fail(cell.place, cause);
}

}  // namespace foothold::io
