#include "options/named_options.hpp"

#include <stdexcept>
#include <vector>

#include "options/option_values.hpp"

namespace foothold::heuristics {
namespace {

double to_finite_number(const std::string& text) {
  if (const double number = to_number(text); number < kInfinity) return number;
  throw std::invalid_argument("finite");
}

/// False if the key names no number or switch.
bool set_number_or_switch(const std::string& key, const std::string& value, Options& options,
                          Limits& limits) try {
  if (key == "time-limit") {
    limits.seconds = to_number(value);
  } else if (key == "work-limit") {
    limits.work = to_count<Work>(value, 0);
  } else if (key == "gap") {
    options.gap = to_finite_number(value);
  } else if (key == "solution-limit") {
    options.solution_limit = to_count<std::int64_t>(value, 1);
  } else if (key == "threads") {
    options.threads = to_count<int>(value, 1);
  } else if (key == "seed") {
    options.seed = to_seed(value);
  } else if (key == "deterministic") {
    options.deterministic = to_switch(value);
  } else if (key == "pool") {
    options.pool_size = to_count<int>(value, 0);
  } else if (key == "presolve") {
    options.presolve = to_switch(value);
  } else {
    return false;
  }
  return true;
} catch (const std::invalid_argument& expected) {
  throw std::invalid_argument("option " + key + " must be " + expected.what() + ", not '" + value +
                              "'");
}

}  // namespace

void set_named_option(const std::string& key, const std::string& value, Options& options,
                      Limits& limits) {
  if (set_number_or_switch(key, value, options, limits)) return;
  if (key == "heuristic") {
    const auto names = value.empty() ? std::vector<std::string>() : to_names(value);
    validate({.heuristics = names, .custom_heuristics = options.custom_heuristics});
    options.heuristics = names;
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
