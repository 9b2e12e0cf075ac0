#include <fstream>
#include <sstream>

#include "foothold/heuristics/solve.hpp"
#include "support/catch.hpp"

namespace foothold {
namespace {

constexpr const char* kPage = FOOTHOLD_SOURCE_DIR "/docs/options.md";

std::string options_page() {
  std::string page = R"(# Heuristics and their options

Choose heuristics with `--heuristic NAME[,NAME…]` and set an option with `--set KEY=VALUE`; in C++,
use `Options::heuristics` and `Options::settings`. A switch also takes `true`, `false`, `1` and `0`.
The [README](../README.md#documentation) lists the pages that explain the methods.

This page is made from the option table by `build/bin/test_heuristics_options "write the options page"`.
)";
  for (const HeuristicInfo& heuristic : list_heuristics()) {
    page += "\n## " + heuristic.name + "\n\n" + heuristic.help + "\n\n";
    page += "| Key | Values | Default | Meaning |\n|---|---|---|---|\n";
    for (const OptionInfo& option : heuristic.options) {
      page += "| `" + option.key + "` | " + (option.type == "integer" ? "integer, " : "") +
              option.values + " | " + option.default_value + " | " + option.help + " |\n";
    }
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
