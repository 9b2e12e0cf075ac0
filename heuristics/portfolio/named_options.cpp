#include "portfolio/named_options.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>
#include <vector>

#include "search/text.hpp"

namespace foothold::heuristics {
namespace {

/// The value of one option, read as its type asks.
struct OptionText {
  const std::string& key;
  const std::string& text;

  [[noreturn]] void refuse(const std::string& expected) const {
    throw std::invalid_argument("option " + key + " must be " + expected + ", not '" + text + "'");
  }

  [[nodiscard]] double parsed() const {
    return text == "inf" ? kInfinity : parse_number(text).value_or(std::nan(""));
  }

  [[nodiscard]] double number() const {
    if (!(parsed() >= 0)) refuse("a number that is 0 or more");
    return parsed();
  }

  /// A count beyond the type's range means no limit.
  template <class Integer>
  [[nodiscard]] Integer count(int least) const {
    const double value = parsed();
    if (!(value >= least) || value != std::floor(value)) {
      refuse("a whole number that is " + std::to_string(least) + " or more");
    }
    constexpr Integer kLargest = std::numeric_limits<Integer>::max();
    return value < static_cast<double>(kLargest) ? static_cast<Integer>(value) : kLargest;
  }

  [[nodiscard]] std::uint64_t seed() const {
    std::uint64_t value = 0;
    const char* const end = text.data() + text.size();
    const std::from_chars_result read = std::from_chars(text.data(), end, value);
    if (read.ec != std::errc() || read.ptr != end) refuse("a whole number from 0 to 2^64 - 1");
    return value;
  }

  [[nodiscard]] bool is_on() const {
    if (text == "on" || text == "true" || text == "1") return true;
    if (text == "off" || text == "false" || text == "0") return false;
    refuse("on or off");
  }

  [[nodiscard]] std::vector<std::string> names() const {
    std::vector<std::string> found;
    for (std::size_t first = 0; first < text.size();) {
      const std::size_t comma = std::min(text.find(',', first), text.size());
      found.push_back(text.substr(first, comma - first));
      first = comma + 1;
    }
    return found;
  }
};

}  // namespace

void set_named_option(const std::string& key, const std::string& value, Options& options,
                      Limits& limits) {
  const OptionText text{key, value};
  if (key == "time-limit") {
    limits.seconds = text.number();
  } else if (key == "work-limit") {
    limits.work = text.count<Work>(0);
  } else if (key == "gap") {
    if (text.number() == kInfinity) text.refuse("finite");
    options.gap = text.number();
  } else if (key == "solution-limit") {
    options.solution_limit = text.count<std::int64_t>(1);
  } else if (key == "threads") {
    options.threads = text.count<int>(1);
  } else if (key == "seed") {
    options.seed = text.seed();
  } else if (key == "deterministic") {
    options.deterministic = text.is_on();
  } else if (key == "pool") {
    options.pool_size = text.count<int>(0);
  } else if (key == "presolve") {
    options.presolve = text.is_on();
  } else if (key == "heuristic") {
    validate({.heuristics = text.names()});
    options.heuristics = text.names();
  } else if (key.find('.') != std::string::npos) {
    validate({.settings = {{key, value}}});
    std::erase_if(options.settings, [&](const Setting& setting) { return setting.key == key; });
    options.settings.push_back({key, value});
  } else {
    throw std::invalid_argument(
        "unknown option '" + key +
        "'; there are time-limit, work-limit, gap, solution-limit, threads, seed, deterministic, "
        "pool, presolve, heuristic, and keys that read HEURISTIC.OPTION");
  }
}

}  // namespace foothold::heuristics
