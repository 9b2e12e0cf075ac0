#include <cmath>

#include "solution/formats.hpp"
#include "text/number.hpp"

namespace foothold::io {
namespace {

bool is_number_word(std::string_view word) { return !std::isnan(parse_number(word)); }

const Line& next_line(LineScanner& scanner, const Source& source, const char* expected) {
  const Line* line = scanner.next();
  if (line == nullptr) source.fail(source.end(), std::string("the file ends before ") + expected);
  return *line;
}

/// Reads up to "# Columns COUNT", and returns the count. The sparse style negates it.
double read_preamble(LineScanner& scanner, const Source& source, Listing& listing) {
  for (;;) {
    const Line& line = next_line(scanner, source, "the line '# Columns'");
    if (spells(trim(line.text), "none")) fail_on_no_solution(source, line.text);
    if (line.count == 2 && spells(line[0], "objective")) {
      listing.objective = read_number(source, line[1]);
    }
    if (line.count >= 3 && line[0] == "#" && spells(line[1], "columns")) {
      return read_finite_number(source, line[2]);
    }
  }
}

/// INDEX [STATUS] LOWER UPPER PRIMAL [DUAL] [TYPE] NAME
void read_table_row(const Line& line, bool has_types, const Source& source, Listing& listing) {
  const int primal = line.count > 1 && is_number_word(line[1]) ? 3 : 4;
  if (line.count <= primal || !is_number_word(line[0])) {
    source.fail(line.text,
                "expected an index, two bounds and a value, not " + quote(trim(line.text)));
  }
  const double value = read_finite_number(source, line[primal]);
  std::string_view name = trim(line.text.substr(spanning(line.text, line[primal]).size()));
  if (const auto [dual, rest] = split_first_word(name);
      is_number_word(dual) && !listing.knows(name)) {
    name = rest;
  }
  if (has_types) name = split_first_word(name).second;
  if (name.empty()) return listing.set_at(parse_number(line[0]), value, line[primal]);
  listing.set(name, value);
}

}  // namespace

bool is_highs_status(const Line& line) {
  return spells_any(trim(line.text), {"model status", "# primal solution values"});
}

void read_highs_values(Source& source, Listing& listing, Budget& budget) {
  LineScanner scanner(source, budget);
  const double count = read_preamble(scanner, source, listing);
  const bool sparse = count <= 0;
  if (sparse) listing.implied_zeros = ImpliedZeros::all;
  for (std::int64_t position = 0; position < std::abs(count); ++position) {
    const Line& line = next_line(scanner, source, "all the columns that it announces");
    const auto [before_last, last] = split_last_word(line.text);
    const auto [name, number] =
        sparse ? split_last_word(before_last) : std::pair(before_last, last);
    if (number.empty() || (line[0] == "#" && line.count == 3 && spells(line[1], "rows"))) {
      source.fail(line.text, "expected a column and its value, not " + quote(trim(line.text)));
    }
    const double value = read_finite_number(source, number);
    if (name.empty()) {
      listing.set_at(sparse ? parse_number(last) : position, value, number);
    } else {
      listing.set(name, value);
    }
  }
  if (const Line* line = scanner.next(); line != nullptr && !(*line)[0].starts_with('#')) {
    source.fail(line->text, "there are more values than the line '# Columns' announces");
  }
}

bool is_highs_table_header(const Line& line) {
  return line.count >= 5 && spells(line[0], "index") && spells(line[1], "status") &&
         spells(line[4], "primal");
}

void read_highs_table(Source& source, Listing& listing, Budget& budget) {
  LineScanner scanner(source, budget);
  const Line* line = scanner.next();
  while (!is_highs_table_header(*line)) line = scanner.next();
  const bool has_types = line->count > 6 && spells((*line)[6], "type");
  for (;;) {
    line = &next_line(scanner, source, "the line 'Rows'");
    if (spells(trim(line->text), "rows")) break;
    read_table_row(*line, has_types, source, listing);
  }
  while ((line = scanner.next()) != nullptr) {
    const auto [label, number] = split_last_word(line->text);
    if (spells(label, "objective value:")) listing.objective = read_number(source, number);
  }
}

}  // namespace foothold::io
