#include "solution/cells.hpp"

#include <algorithm>
#include <iomanip>
#include <sstream>
#include <utility>

#include "text/words.hpp"

namespace foothold::io {
namespace {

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

std::ptrdiff_t open_brackets(const Cell& cell) {
  if (cell.place.starts_with('"')) return 0;
  const auto count = [&](char bracket) { return std::ranges::count(cell.text, bracket); };
  return count('(') + count('[') - count(')') - count(']');
}

/// Makes one cell of each run that closes the brackets which it opens.
void join_subscripts(std::vector<Cell>& cells) {
  std::vector<Cell> joined;
  std::size_t first = 0;
  std::ptrdiff_t depth = 0;
  for (std::size_t last = 0; last < cells.size(); ++last) {
    depth = std::max<std::ptrdiff_t>(depth + open_brackets(cells[last]), 0);
    if (depth > 0) continue;
    const std::string_view place = spanning(cells[first].place, cells[last].place);
    joined.push_back(first == last ? std::move(cells[last]) : Cell{std::string(place), place});
    first = last + 1;
  }
  for (; first < cells.size(); ++first) joined.push_back(std::move(cells[first]));
  cells = std::move(joined);
}

}  // namespace

SplitCells split_cells(std::string_view record, char separator, std::size_t limit) {
  SplitCells split;
  std::istringstream stream(std::string(record) + separator);
  stream.exceptions(std::ios::badbit);
  std::string part;
  for (std::size_t begin = 0; begin < record.size() && split.cells.size() < limit;) {
    while (stream.peek() == ' ') stream.ignore();
    // A doubled quote ends one quoted part and starts the next. No character escapes.
    std::string text;
    while (stream.peek() == '"' && stream >> std::quoted(part, '"', '\0')) {
      text += part;
      if (stream.peek() == '"') text += '"';
    }
    split.ends_in_quote = !std::getline(stream, part, separator);
    if (!split.ends_in_quote) text += part;
    const std::size_t end =
        split.ends_in_quote ? record.size() : static_cast<std::size_t>(stream.tellg()) - 1;
    split.cells.push_back(
        {std::string(trim_cell(text)), trim_cell(record.substr(begin, end - begin))});
    begin = end + 1;
  }
  if (separator == ',' && split.cells.size() < limit) join_subscripts(split.cells);
  while (!split.cells.empty() && split.cells.back().text.empty()) split.cells.pop_back();
  return split;
}

}  // namespace foothold::io
