#include <fstream>
#include <sstream>

#include "foothold/heuristics/solve.hpp"
#include "options/solve_options.hpp"
#include "support/catch.hpp"

namespace foothold {
namespace {

constexpr const char* kPage = FOOTHOLD_SOURCE_DIR "/docs/options.md";

std::string table_of(std::span<const OptionInfo> options) {
  std::string table = "| Key | Values | Default | Meaning |\n|---|---|---|---|\n";
  for (const OptionInfo& option : options) {
    table += "| `" + option.key + "` | " + (option.type == "integer" ? "integer, " : "") +
             option.values + " | " + option.default_value + " | " + option.help + " |\n";
  }
  return table;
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
The [README](../README.md#documentation) lists the pages that explain the methods.
)";
  for (const HeuristicInfo& heuristic : list_heuristics()) {
    page +=
        "\n## " + heuristic.name + "\n\n" + heuristic.help + "\n\n" + table_of(heuristic.options);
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
