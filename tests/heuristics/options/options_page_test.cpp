#include <algorithm>
#include <fstream>
#include <sstream>

#include "foothold/heuristics/solve.hpp"
#include "options/solve_options.hpp"
#include "support/catch.hpp"

namespace foothold {
namespace {

constexpr const char* kPage = FOOTHOLD_SOURCE_DIR "/docs/options.md";

std::string code(const std::string& text) { return "`" + text + "`"; }

/// The key without its heuristic's name.
std::string name_of(const OptionInfo& option) {
  return option.key.substr(option.key.find('.') + 1);
}

bool mean_the_same(const OptionInfo& a, const OptionInfo& b) {
  return a.help == b.help && a.type == b.type && a.values == b.values;
}

/// Neighbours that differ only in their keys share a row.
std::string table_of(std::span<const OptionInfo> options) {
  if (options.empty()) return "";
  std::string table = "\n| Key | Values | Default | Meaning |\n|---|---|---|---|\n";
  std::string keys;
  for (std::size_t k = 0; k < options.size(); ++k) {
    const OptionInfo& option = options[k];
    keys += (keys.empty() ? "" : ", ") + code(option.key);
    if (k + 1 < options.size() && mean_the_same(option, options[k + 1]) &&
        option.default_value == options[k + 1].default_value) {
      continue;
    }
    table += "| " + keys + " | " + (option.type == "integer" ? "integer, " : "") + option.values +
             " | " + option.default_value + " | " + option.help + " |\n";
    keys.clear();
  }
  return table;
}

/// Takes the options that `earlier` has too out of `options`, and returns a sentence in their
/// place.
std::string refer_to(const HeuristicInfo& earlier, std::vector<OptionInfo>& options) {
  std::vector<OptionInfo> own;
  std::string names;
  std::string defaults;
  for (const OptionInfo& option : options) {
    const auto twin =
        std::find_if(earlier.options.begin(), earlier.options.end(), [&](const OptionInfo& other) {
          return name_of(other) == name_of(option) && mean_the_same(other, option);
        });
    if (twin == earlier.options.end()) {
      own.push_back(option);
      continue;
    }
    names += (names.empty() ? "" : ", ") + code(name_of(option));
    if (twin->default_value != option.default_value) {
      defaults +=
          (defaults.empty() ? ", with " : ", ") + code(option.key + "=" + option.default_value);
    }
  }
  if (names.empty()) return "";
  if (options.size() - own.size() == earlier.options.size()) names = "all options";
  options = own;
  return "It has " + names + " of [" + earlier.name + "](#" + earlier.name + ")" + defaults + ".\n";
}

std::string options_page() {
  std::string page = R"(# Options

A switch also takes `true`, `false`, `1` and `0`. This page is made from the option table by
`build/bin/test_heuristics_options "write the options page"`.

## The solve

Each key is a flag of [`foothold solve`](cli.md#solve), where a switch that is on reads `--no-KEY`, and a key in
[C](c.md), [JavaScript](javascript.md) and [AMPL](ampl.md). [Python](python.md) writes `_` for `-`, and has `pool_size` and `heuristics`.
The program has two defaults of its own: [all threads](cli.md#threads), and a pool of 10 with `--pool-dir`.
)" + table_of(heuristics::list_solve_options()) +
                     R"(
The sections below are the heuristics. Set their options with `--set KEY=VALUE`, or with `settings` in C++ and Python.
An option that several have is described once, but each has its own key, such as `objective-pump.flips`.
)";
  std::vector<HeuristicInfo> described;
  for (const HeuristicInfo& heuristic : list_heuristics()) {
    page += "\n## " + heuristic.name + "\n\n" + heuristic.help + "\n";
    std::vector<OptionInfo> options = heuristic.options;
    for (const HeuristicInfo& earlier : described) page += refer_to(earlier, options);
    page += table_of(options);
    described.push_back(heuristic);
  }
  return page;
}

TEST_CASE("write the options page", "[.]") {
  std::ofstream file(kPage);
  REQUIRE(file << options_page());
}

TEST_CASE("the options page is current") {
  std::ostringstream text;
  text << std::ifstream(kPage).rdbuf();
  INFO("To update it, run: test_heuristics_options \"write the options page\"");
  CHECK((text.str() == options_page()));
}

TEST_CASE("every option accepts its own default") {
  Options options;
  for (const HeuristicInfo& heuristic : list_heuristics()) {
    for (const OptionInfo& option : heuristic.options) {
      options.settings.push_back({option.key, option.default_value});
    }
  }
  CHECK_NOTHROW(validate(options));
}

}  // namespace
}  // namespace foothold
