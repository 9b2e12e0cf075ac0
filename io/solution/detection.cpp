#include <vector>

#include "solution/formats.hpp"

namespace foothold::io {
namespace {

constexpr std::size_t kWorkPerIndexedName = 20;

bool opens_xml(std::string_view text) {
  return text.starts_with("<?xml") || text.starts_with("<CPLEXSolution");
}

bool opens_json(std::string_view text) {
  return text.starts_with('{') && trim(text.substr(1)).starts_with('"');
}

bool is_glpk_header(const Line& line) {
  return line.count >= 2 && line.count <= 3 && line[line.count - 2] == "Rows:" &&
         (line.count == 2 || line[0] == "c");
}

/// A title may stand above the line that gives a format away, but a column's value may not.
void read_any(Source& source, std::span<const Line> sample, Listing& listing, Budget& budget) {
  for (const Line& line : sample) {
    if (opens_slx(sample.subspan(&line - sample.data())) && !is_known_pair(*(&line + 1), listing)) {
      return read_slx(source, listing, budget);
    }
    if (is_known_pair(line, listing)) break;
    const std::string_view rest = source.text().substr(line[0].data() - source.text().data());
    if (opens_xml(rest)) return read_cplex_xml(source, rest, listing, budget);
    if (opens_json(rest)) return read_gurobi_json(source, rest, listing, budget);
    if (is_cbc_status(line)) return read_cbc_solution(source, listing, budget);
    if (is_highs_status(line)) return read_highs_values(source, listing, budget);
    if (is_highs_table_header(line)) return read_highs_table(source, listing, budget);
    if (is_glpk_header(line)) {
      source.fail(line.text,
                  "GLPK's formats are not supported; give a name and a value on each line");
    }
  }
  if (const std::optional<char> separator = csv_separator(sample, listing)) {
    return read_csv(source, *separator, listing, budget);
  }
  read_pairs(source, listing, budget);
}

}  // namespace

Listing read_listing(Source& source, const mip::Model& model, UnknownName unknown, Budget& budget,
                     Subject subject) {
  Listing listing(source, model, unknown, subject);
  charge(budget, kWorkPerIndexedName * model.column_count());
  std::vector<Line> sample;
  LineScanner scanner(source, budget);
  while (const Line* line = sample.size() < kSampledLines ? scanner.next() : nullptr) {
    sample.push_back(*line);
  }
  read_any(source, sample, listing, budget);
  if (listing.empty()) {
    source.fail(source.end(), "the file is empty, or at least gives no objective and no value");
  }
  listing.finish();
  return listing;
}

}  // namespace foothold::io
