// Cbc and Clp write "STATUS - objective value V", then "[**] INDEX NAME VALUE DUAL" for the columns
// that are not zero. The stars mark a violation. On request, the rows come first in the same form.

#include <cmath>
#include <vector>

#include "solution/formats.hpp"
#include "text/number.hpp"

namespace foothold::io {
namespace {

struct CbcRecord {
  double index;
  std::string_view name;
  std::string_view value;
};

CbcRecord record_of(const Line& line, const Source& source, Listing& listing) {
  std::string_view text = trim(line.text);
  if (text.starts_with("**")) text.remove_prefix(2);
  const auto [index, rest] = split_first_word(text);
  auto pair = split_last_word(rest);
  const auto without_dual = split_last_word(pair.first);
  const bool has_dual =
      !without_dual.first.empty() && !std::isnan(parse_number(without_dual.second));
  if (has_dual && (listing.knows(without_dual.first) || !listing.knows(pair.first))) {
    pair = without_dual;
  }
  if (pair.first.empty() || std::isnan(parse_number(index))) {
    source.fail(text, "expected an index, a name and a value, not " + quote(trim(line.text)));
  }
  return {parse_number(index), pair.first, pair.second};
}

}  // namespace

bool is_cbc_status(const Line& line) {
  const std::string_view before_value = split_last_word(line.text).first;
  constexpr std::string_view kEnding = " - objective value";
  return !line[0].starts_with('#') && before_value.size() > kEnding.size() &&
         spells(before_value.substr(before_value.size() - kEnding.size()), kEnding);
}

void read_cbc_solution(Source& source, Listing& listing, Budget& budget) {
  LineScanner scanner(source, budget);
  const Line* line = scanner.next();
  while (!is_cbc_status(*line)) line = scanner.next();
  const std::string_view status = trim(line->text);
  const auto says = [status](std::string_view part) { return status.find(part) != status.npos; };
  if (says("nfeasible") || says("nbounded") || says("no integer solution")) {
    source.warn(status, "says that these values are not a solution");
  }
  listing.objective = read_number(source, split_last_word(status).second);
  listing.implied_zeros = ImpliedZeros::all;

  std::vector<CbcRecord> records;
  bool has_dropped_rows = false;
  while ((line = scanner.next()) != nullptr) {
    const CbcRecord record = record_of(*line, source, listing);
    const bool starts_over = !records.empty() && record.index == 0 && records[0].index == 0;
    if (starts_over && !has_dropped_rows && records.back().index + 1 == size_of(records)) {
      records.clear();
      has_dropped_rows = true;
    }
    records.push_back(record);
  }
  for (const CbcRecord& record : records) {
    listing.set(record.name, read_finite_number(source, record.value));
    charge(budget, record.name.size() + kWorkPerValue);
  }
}

}  // namespace foothold::io
