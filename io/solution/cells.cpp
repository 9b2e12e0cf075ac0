#include "solution/cells.hpp"

#include <cmath>

#include "text/number.hpp"
#include "text/words.hpp"

namespace foothold::io {
namespace {

constexpr std::size_t kGroupDigits = 3;
constexpr std::string_view kDigits = "0123456789";

/// Also of the no-break spaces that pasting from a web page leaves.
std::string_view trim_cell(std::string_view cell) {
  for (cell = trim(cell);; cell = trim(cell)) {
    if (cell.starts_with(kNoBreakSpace)) {
      cell.remove_prefix(kNoBreakSpace.size());
    } else if (cell.ends_with(kNoBreakSpace)) {
      cell.remove_suffix(kNoBreakSpace.size());
    } else {
      return cell;
    }
  }
}

/// The position of the quote that closes the one at the start of `text`, or npos.
std::size_t closing_quote(std::string_view text) {
  std::size_t at = text.find('"', 1);
  while (at != text.npos && text.substr(at).starts_with("\"\"")) at = text.find('"', at + 2);
  return at;
}

/// The length of the cell at the start of `text`. Once a bracket stays open, `heeds_brackets` is
/// cleared, so that the line is not searched again.
std::size_t cell_length(std::string_view text, char separator, bool& heeds_brackets) {
  if (heeds_brackets) {
    std::int64_t depth = 0;
    std::size_t at = 0;
    for (; at < text.size() && (depth > 0 || text[at] != separator); ++at) {
      depth += (text[at] == '(' || text[at] == '[') - (text[at] == ')' || text[at] == ']');
    }
    if (depth <= 0) return at;
    heeds_brackets = false;
  }
  return std::min(text.find(separator), text.size());
}

/// The length of the mark between groups of digits with which `text` starts, or 0.
std::size_t group_mark_length(std::string_view text, char decimal_mark) {
  for (const std::string_view mark :
       {".", ",", " ", "'", "\xA0", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x99"}) {
    if (text.starts_with(mark) && mark[0] != decimal_mark) return mark.size();
  }
  return 0;
}

/// NaN unless the cell is a number with this decimal mark, and with thousands grouped or not.
double value_of(std::string_view cell, char decimal_mark) {
  if (spells_any(cell, {"true", "false"})) return spells(cell, "true") ? 1 : 0;
  std::string plain;
  for (const std::string_view sign : {"-", "+", "\xE2\x88\x92"}) {
    if (!cell.starts_with(sign)) continue;
    cell.remove_prefix(sign.size());
    plain = sign == "+" ? "+" : "-";
    break;
  }
  const auto take_digits = [&] {
    const std::size_t count = std::min(cell.find_first_not_of(kDigits), cell.size());
    plain += cell.substr(0, count);
    cell.remove_prefix(count);
    return count;
  };
  const bool starts_with_zero = cell.starts_with('0');
  const std::size_t leading = take_digits();
  while (const std::size_t length = group_mark_length(cell, decimal_mark)) {
    cell.remove_prefix(length);
    if (starts_with_zero || leading == 0 || leading > kGroupDigits ||
        take_digits() != kGroupDigits) {
      return std::nan("");
    }
  }
  if (cell.starts_with(decimal_mark)) {
    plain += '.';
    cell.remove_prefix(1);
  }
  const double value = parse_number(plain.append(cell));
  return std::isfinite(value) ? value : std::nan("");
}

}  // namespace

std::string Cell::text() const {
  std::string content;
  for (std::size_t at = 0; at < place.size(); ++at) {
    content += place[at];
    if (is_quoted && place[at] == '"') ++at;
  }
  return content;
}

std::vector<Cell> split_cells(std::string_view line, char separator, std::size_t limit) {
  std::vector<Cell> cells;
  bool heeds_brackets = separator == ',';
  while (!line.empty() && cells.size() < limit) {
    while (line.starts_with(' ')) line.remove_prefix(1);
    const std::size_t closing = line.starts_with('"') ? closing_quote(line) : line.npos;
    const std::size_t length = closing == line.npos
                                   ? cell_length(line, separator, heeds_brackets)
                                   : std::min(line.find(separator, closing), line.size());
    const std::string_view cell = trim_cell(line.substr(0, length));
    const bool is_quoted = closing != line.npos && cell.size() == closing + 1;
    cells.push_back({is_quoted ? trim_cell(cell.substr(1, closing - 1)) : cell, is_quoted});
    line.remove_prefix(std::min(length + 1, line.size()));
  }
  while (!cells.empty() && cells.back().place.empty()) cells.pop_back();
  return cells;
}

bool looks_like_number(std::string_view cell) {
  return !std::isnan(value_of(cell, '.')) || !std::isnan(value_of(cell, ','));
}

void CellNumbers::observe(std::string_view cell) {
  if (decimal_mark_ != 0) return;
  const bool with_point = !std::isnan(value_of(cell, '.'));
  const bool with_comma = !std::isnan(value_of(cell, ','));
  if (with_point != with_comma) decimal_mark_ = with_point ? '.' : ',';
}

double CellNumbers::read(std::string_view cell) const {
  if (!looks_like_number(cell)) source_.fail(cell, quote(cell) + " is not a finite number");
  // Spreadsheets separate by semicolons where the comma is the decimal mark.
  const char usual_mark = separator_ == ';' ? ',' : '.';
  const double value = value_of(cell, decimal_mark_ != 0 ? decimal_mark_ : usual_mark);
  if (std::isnan(value)) {
    source_.fail(cell, quote(cell) + " has another decimal mark than the numbers before it");
  }
  if (decimal_mark_ == 0 && cell.find(usual_mark == ',' ? '.' : ',') != cell.npos) {
    source_.fail(cell, quote(cell) +
                           " has a decimal mark or a thousands separator, and nothing "
                           "tells which; leave out the separator, or add a digit after the mark");
  }
  // Every locale uses tabs and bars.
  if (decimal_mark_ == 0 && separator_ != ',' && cell.find('.') != cell.npos) {
    source_.warn(cell,
                 "is read with a decimal point; if the point separates thousands, leave it out");
  }
  return value;
}

}  // namespace foothold::io
