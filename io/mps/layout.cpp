#include "mps/layout.hpp"

#include <algorithm>
#include <array>

namespace foothold::io {
namespace {

struct Field {
  std::size_t begin;
  std::size_t end;
  bool is_name;
};

// The code, then names and numbers. A number may use the gaps around its twelve columns, and the
// last one runs to the end of the line.
constexpr std::array<Field, 6> kFields{{{1, 3, false},
                                        {4, 12, true},
                                        {14, 22, true},
                                        {23, 38, false},
                                        {39, 47, true},
                                        {48, std::string_view::npos, false}}};

/// What fills one column. Programs align UTF-8 names by bytes, and people by characters.
enum class Unit { character, byte };

std::size_t offset_of(std::size_t column, std::string_view text, Unit unit) {
  if (unit == Unit::byte) return std::min(column, text.size());
  std::size_t offset = 0;
  for (; column > 0 && offset < text.size(); --column) {
    const bool opens_sequence = (text[offset++] & 0xC0) == 0xC0;
    while (opens_sequence && offset < text.size() && (text[offset] & 0xC0) == 0x80) ++offset;
  }
  return offset;
}

/// False if the line does not keep to the columns.
bool split(Line& line, Unit unit) {
  const auto columns = [&](std::size_t begin, std::size_t end) {
    const std::size_t from = offset_of(begin, line.text, unit);
    return trim(line.text.substr(from, offset_of(end, line.text, unit) - from));
  };
  line.count = 0;
  std::size_t gap = 0;
  for (const auto [begin, end, is_name] : kFields) {
    const std::string_view field = columns(begin, end);
    if (!columns(gap, begin).empty() || (!is_name && field.find(' ') != field.npos)) return false;
    if (!field.empty()) line.add(field);
    if (line.count >= 4 && field.starts_with('$')) break;  // The rest may be a comment.
    gap = end;
  }
  return true;
}

}  // namespace

void split_fixed_fields(Line& line, const Source& source) {
  if ((!is_ascii(line.text) && split(line, Unit::character)) || split(line, Unit::byte)) return;
  source.fail(line.text, "names with spaces need fixed MPS, but this line leaves its columns");
}

}  // namespace foothold::io
