#include "cli/commands/commands.hpp"
#include "cli/output/console.hpp"
#include "cli/output/event.hpp"
#include "cli/output/format.hpp"

namespace foothold::cli {
namespace {

void print_as_json(const HeuristicInfo& heuristic) {
  print_event("heuristic", {{"name", heuristic.name}, {"help", heuristic.help}});
  for (const OptionInfo& option : heuristic.options) {
    print_event("option", {{"key", option.key},
                           {"type", option.type},
                           {"values", option.values},
                           {"default", option.default_value},
                           {"help", option.help}});
  }
}

void print_as_text(const HeuristicInfo& heuristic) {
  print_line(formatted("{}: {}", heuristic.name, heuristic.help));
  for (const OptionInfo& option : heuristic.options) {
    print_line(formatted("  {}={}  ({}: {})", option.key, option.default_value, option.type,
                         option.values));
    print_line("      " + option.help);
  }
  print_line("");
}

}  // namespace

ExitCode list_command(Run& run) {
  for (const HeuristicInfo& heuristic : list_heuristics()) {
    run.arguments.json ? print_as_json(heuristic) : print_as_text(heuristic);
  }
  return ExitCode::answered;
}

}  // namespace foothold::cli
