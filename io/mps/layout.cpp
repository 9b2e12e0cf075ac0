#include "mps/layout.hpp"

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

}  // namespace

void split_fixed_fields(Line& line, const Source& source) {
  const auto columns = [&](std::size_t begin, std::size_t end) {
    return trim(line.text.substr(std::min(begin, line.text.size()), end - begin));
  };
  line.count = 0;
  std::size_t gap = 0;
  for (const auto [begin, end, is_name] : kFields) {
    const std::string_view field = columns(begin, end);
    if (!columns(gap, begin).empty() || (!is_name && field.find(' ') != field.npos)) {
      source.fail(line.text, "names with spaces need fixed MPS, but this line leaves its columns");
    }
    if (!field.empty()) line.words[line.count++] = field;
    if (line.count >= 4 && field.starts_with('$')) return;  // The rest may be a comment.
    gap = end;
  }
}

}  // namespace foothold::io
