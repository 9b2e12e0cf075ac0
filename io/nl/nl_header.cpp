#include "nl/nl_header.hpp"

#include <array>
#include <cstdint>
#include <string>

#include "nl/nl_cursor.hpp"
#include "text/number.hpp"
#include "text/words.hpp"

namespace foothold::io {
namespace {

constexpr Index kMostOptions = 9;

using Counts = std::array<Index, 6>;

/// The number of words before any comment, or −1 unless all are numbers.
int numbers_in(std::string_view line) {
  int count = 0;
  for (line = trim(line.substr(0, line.find('#'))); !line.empty(); ++count) {
    const auto [word, rest] = split_first_word(line);
    if (std::isnan(parse_number(word))) return -1;
    line = rest;
  }
  return count;
}

/// Later releases of the format have added to the lines, so all but `required` counts may be
/// absent.
Counts read_counts(NlCursor& cursor, std::size_t required) {
  Counts counts{};
  for (std::size_t k = 0; k < required || !cursor.at_line_end(); ++k) {
    const Index count = cursor.count();
    if (k < counts.size()) counts[k] = count;
  }
  cursor.end_line();
  return counts;
}

void read_options(NlCursor& cursor, NlHeader& header) {
  const Index count = cursor.at_line_end() ? 0 : cursor.below(kMostOptions + 1, "option count");
  for (Index k = 0; k < count && !cursor.at_line_end(); ++k) {
    header.options.push_back(cursor.integer());
  }
  if (header.options.size() > 1 && header.options[1] == 3) {
    header.bound_tolerance = cursor.at_line_end() ? 0 : cursor.number();
  }
  while (!cursor.at_line_end()) static_cast<void>(cursor.number());
  cursor.end_line();
}

std::endian byte_order_named(Index arithmetic, const NlCursor& cursor) {
  if (arithmetic > 2) cursor.fail("the numbers are not in IEEE format; write the file as text");
  if (arithmetic == 0) return std::endian::native;
  return arithmetic == 1 ? std::endian::little : std::endian::big;
}

}  // namespace

bool is_nl(std::string_view content) {
  constexpr std::size_t kOpeningBytes = 4096;
  content = content.substr(0, kOpeningBytes);
  const std::size_t first_end = content.find('\n');
  if (first_end == content.npos || (content[0] != 'g' && content[0] != 'b')) return false;
  const std::string_view rest = content.substr(first_end + 1);
  return numbers_in(content.substr(1, first_end)) >= 0 &&
         numbers_in(rest.substr(0, rest.find('\n'))) >= 3;
}

bool is_binary_nl(std::string_view content) { return content.starts_with('b') && is_nl(content); }

NlHeader read_nl_header(Source& source) {
  NlCursor cursor(source, 0, std::nullopt);
  NlHeader header;
  const bool is_binary = cursor.letter() == 'b';
  read_options(cursor, header);

  const std::string_view size_line = cursor.rest_of_line();
  const Counts sizes = read_counts(cursor, 3);
  header.columns = sizes[0];
  header.rows = sizes[1];
  header.objectives = sizes[2];
  // Nonlinear parts are refused where they appear, with their names. Networks are ordinary rows.
  for (int line = 3; line <= 5; ++line) read_counts(cursor, 2);
  const Index arithmetic = read_counts(cursor, 2)[2];
  if (is_binary) header.byte_order = byte_order_named(arithmetic, cursor);

  const Counts integers = read_counts(cursor, 2);
  header.binaries = integers[0];
  header.generals = integers[1];
  header.has_nonlinear_integers = integers[2] > 0 || integers[3] > 0 || integers[4] > 0;
  if (header.binaries + header.generals > header.columns) {
    cursor.fail("there are more integer variables than variables");
  }
  const Counts entries = read_counts(cursor, 2);
  header.matrix_entries = entries[0];
  header.objective_entries = entries[1];
  const Counts longest_names = read_counts(cursor, 2);
  header.has_row_names = longest_names[0] > 0;
  header.has_column_names = longest_names[1] > 0;
  read_counts(cursor, 0);
  header.size = cursor.offset();

  // A bound takes at least one byte, and an entry four.
  const std::int64_t least_bytes =
      std::int64_t{header.columns} + header.rows + 4 * std::int64_t{header.matrix_entries};
  if (least_bytes > static_cast<std::int64_t>(source.text().size() - header.size)) {
    source.fail(size_line, "the file is cut off: it is too short for " +
                               std::to_string(header.columns) + " variables, " +
                               std::to_string(header.rows) + " constraints and " +
                               std::to_string(header.matrix_entries) + " nonzeros");
  }
  if (header.objectives > 1) {
    source.warn(size_line, "declares several objectives; only the first is used");
  }
  return header;
}

}  // namespace foothold::io
