#include "options/option_values.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <stdexcept>

#include "options/text.hpp"

namespace foothold::heuristics {
namespace {

/// NaN unless the whole text is a number, or infinity as C, Python or JavaScript print it.
double value_of(const std::string& text) {
  for (const char* const spelling : {"inf", "Inf", "INF", "infinity", "Infinity", "INFINITY"}) {
    if (text == spelling) return std::numeric_limits<double>::infinity();
  }
  return parse_number(text).value_or(std::nan(""));
}

}  // namespace

double to_number(const std::string& text) {
  if (const double value = value_of(text); value >= 0) return value;
  throw std::invalid_argument("a number that is 0 or more");
}

double to_whole_number(const std::string& text, int least) {
  const double value = value_of(text);
  if (value >= least && value == std::floor(value)) return value;
  throw std::invalid_argument("a whole number that is " + std::to_string(least) + " or more");
}

std::uint64_t to_seed(const std::string& text) {
  std::uint64_t seed = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), seed);
  if (error == std::errc() && end == text.data() + text.size()) return seed;
  throw std::invalid_argument("a whole number from 0 to 2^64 - 1");
}

bool to_switch(const std::string& text) {
  if (const std::optional<bool> is_on = parse_switch(text)) return *is_on;
  throw std::invalid_argument("on or off");
}

std::vector<std::string> to_names(const std::string& text) {
  std::vector<std::string> names;
  for (std::size_t first = 0; names.empty() || first < text.size();) {
    const std::size_t comma = std::min(text.find(',', first), text.size());
    names.push_back(text.substr(first, comma - first));
    first = comma + 1;
  }
  return names;
}

}  // namespace foothold::heuristics
