#include <cmath>

#include "solution/formats.hpp"
#include "text/number.hpp"

namespace foothold::io {

// The last word is the value, and all before it the name. SCIP adds "(obj:COST)". People and
// scripts put =, := or : between the two, but a name may hold those too.
std::pair<std::string_view, std::string_view> name_and_value(const Line& line, Listing& listing) {
  const auto pair = split_last_word(line.text);
  if (pair.second.starts_with("(obj:")) return split_last_word(pair.first);
  const std::size_t sign = line.text.find_last_of("=:");
  if (sign == line.text.npos || spells(pair.first, kObjectiveLabel)) return pair;
  if (listing.knows(pair.first) && sign < spanning(line.text, pair.first).size()) return pair;
  const bool is_equation = line.text[sign] == '=';
  std::string_view name = line.text.substr(0, sign);
  if (is_equation && name.ends_with(':')) name.remove_suffix(1);
  name = trim(name);
  const std::string_view value = trim(line.text.substr(sign + 1));
  if (!pair.second.ends_with(value)) return pair;
  const bool assigns =
      listing.knows(name) || (is_equation && !name.empty() && !std::isnan(parse_number(value)));
  return assigns && !value.empty() ? std::pair(name, value) : pair;
}

namespace {

class PairReader {
 public:
  PairReader(Source& source, Listing& listing) : source_(source), listing_(listing) {}

  void read(const Line& line) {
    const auto [name, number] = name_and_value(line, listing_);
    const bool known = listing_.knows(name);
    const bool has_value = !std::isnan(parse_number(number));
    if (line[0].starts_with('#') && !(known && has_value)) {  // Names may start with it too.
      if (has_value && starts_with_words(trim(name.substr(1)), "objective value")) {
        commented_objective_ = parse_number(number);
      }
    } else if (!known && read_statement(line, name, number)) {
      return;
    } else if (spells(number, "unknown") && !name.empty()) {
      is_partial_ = true;
    } else if (!has_value && !known && listing_.empty()) {
      source_.warn(trim(line.text), "is skipped as a title");
      if (title_.empty()) title_ = trim(line.text);
    } else {
      if (name.empty()) source_.fail(number, "expected a name and a value, not " + quote(number));
      listing_.set_labelled(name, read_finite_number(source_, number), name);
    }
  }

  void finish() {
    if (listing_.empty() && !title_.empty()) {
      source_.fail(title_, "not a solution: expected a name and a value, not " + quote(title_));
    }
    if (is_partial_) listing_.implied_zeros = ImpliedZeros::none;
    if (!listing_.empty() && !listing_.objective) listing_.objective = commented_objective_;
  }

 private:
  /// False unless the line says something about the solution as a whole.
  bool read_statement(const Line& line, std::string_view name, std::string_view number) {
    const std::string_view text = trim(line.text);
    if (spells(line[0], "=infeas=") || spells(text, "no solution available")) {
      fail_on_no_solution(source_, text);
    }
    if (spells(name, "objective value:")) {
      if (listing_.objective) source_.fail(text, "a second solution starts here; keep only one");
      if (const double value = parse_number(number); std::isfinite(value)) {
        listing_.objective = value;
      }
      listing_.implied_zeros = ImpliedZeros::all;
      return true;
    }
    return starts_with_words(text, "solution status:");
  }

  Source& source_;
  Listing& listing_;
  std::optional<double> commented_objective_;  // Gurobi's, whose files leave out no zeros.
  std::string_view title_;
  bool is_partial_ = false;
};

}  // namespace

bool is_known_pair(const Line& line, Listing& listing) {
  const auto [name, number] = name_and_value(line, listing);
  return !std::isnan(parse_number(number)) &&
         (listing.knows(name) || spells(name, kObjectiveLabel));
}

void read_pairs(Source& source, Listing& listing, Budget& budget) {
  PairReader reader(source, listing);
  LineScanner scanner(source, budget);
  while (const Line* line = scanner.next()) reader.read(*line);
  reader.finish();
}

}  // namespace foothold::io
