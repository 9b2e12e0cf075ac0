#include "cli/arguments/arguments.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <stdexcept>
#include <string_view>
#include <utility>
#include <vector>

#include "base/cores.hpp"
#include "cli/arguments/parser.hpp"
#include "cli/host/process.hpp"
#include "options/solve_options.hpp"
#include "options/spelling.hpp"
#include "options/text.hpp"
#include "report/record/study_options.hpp"
#include "text/number.hpp"

namespace foothold::cli {
namespace {

constexpr int kDefaultPoolSize = 10;

/// The top-level options, with the program's own defaults.
const std::vector<OptionInfo>& solve_options() {
  static const std::vector<OptionInfo> listed = [] {
    std::vector<OptionInfo> options = heuristics::list_solve_options();
    std::ranges::find(options, "threads", &OptionInfo::key)->default_value =
        "all that the host allows";
    std::ranges::find(options, "pool", &OptionInfo::key)->default_value =
        std::to_string(kDefaultPoolSize);
    return options;
  }();
  return listed;
}

void store(const OptionInfo& option, const std::string& text, Arguments& to) {
  const std::vector<std::string> earlier = std::exchange(to.search.heuristics, {});
  try {
    heuristics::set_solve_option({option.key, text}, to.search, to.limits);
  } catch (const std::invalid_argument&) {
    throw std::invalid_argument(heuristics::expectation(option));
  }
  // A repeated --heuristic adds to the list.
  to.search.heuristics.insert(to.search.heuristics.begin(), earlier.begin(), earlier.end());
  if (option.key == "threads") to.takes_all_threads = false;
}

/// A switch becomes --KEY, or --no-KEY if it is on by default.
Flag declare_option(Parser& add, Arguments& to, std::string_view key) {
  const OptionInfo& option = *std::ranges::find(solve_options(), key, &OptionInfo::key);
  if (key == "threads") to.takes_all_threads = true;
  std::string help = option.help.substr(0, option.help.size() - 1);  // Without the full stop.
  if (option.type == "switch") {
    const bool is_on = option.default_value == "on";
    if (is_on) help = "Do not " + heuristics::in_lower_case(help.substr(0, 1)) + help.substr(1);
    return add.action((is_on ? "--no-" : "--") + option.key, help,
                      [&option, &to, is_on] { store(option, is_on ? "off" : "on", to); });
  }
  if (!option.default_value.empty() && option.default_value != "inf")
    help += " (" + option.default_value + ")";
  const std::string kind = option.type == "integer"  ? "N"
                           : option.type == "number" ? "X"
                                                     : option.values;
  return add.option("--" + option.key, kind, help, [&option, &to](const std::string& text) {
    if (text.empty() && option.type == "names") throw std::invalid_argument(option.values);
    store(option, text, to);
  });
}

void store_memory_limit(const std::string& text, Arguments& to) try {
  const Setting setting{"memory-limit", text};
  int megabytes = 1;
  heuristics::OptionTable({&setting, 1}).add_count(setting.key, megabytes, 1, "");
  to.memory_limit = megabytes;
} catch (const std::invalid_argument&) {
  throw std::invalid_argument("a whole number that is 1 or more");
}

void declare_model(Parser& add, Arguments& to) {
  add.file("MODEL", "An MPS, LP or .nl file, plain or compressed; - for standard input", to.model)
      .require();
}

void declare_json(Parser& add, Arguments& to) {
  add.flag("--json", "Print one JSON object a line", to.json, true);
}

/// What all commands that search or iterate have in common, after their top-level options.
void declare_process(Parser& add, Arguments& to) {
  add.option("--memory-limit", "MB", "Stop rather than allocate more than this",
             [&](const std::string& text) { store_memory_limit(text, to); });
  declare_json(add, to);
  add.flag("--quiet", "Print only the result, warnings and errors", to.quiet, true);
}

/// For a command that takes the limits, and one more of the top-level options.
void declare_run(Parser& add, Arguments& to, const char* one_more) {
  declare_model(add, to);
  for (const char* key : {"time-limit", "work-limit", one_more}) declare_option(add, to, key);
  declare_process(add, to);
}

void declare_report(Parser& add, Arguments& to) {
  add.file("--report", "Write a page that shows the run, as one HTML file", to.report);
}

Flag declare_settings(Parser& add, Arguments& to) {
  return add.option("--set", "KEY=VALUE", "Set an option; see 'foothold list'",
                    [&](const std::string& text) {
                      const std::size_t split = text.find('=');
                      if (split == std::string::npos) throw std::invalid_argument("KEY=VALUE");
                      to.search.settings.push_back({text.substr(0, split), text.substr(split + 1)});
                    });
}

void declare_sense(Parser& add, Arguments& to) {
  const Flag maximize =
      add.flag("--maximize", "Maximize, whatever the file says", to.sense, mip::Sense::maximize);
  add.flag("--minimize", "Minimize, whatever the file says", to.sense, mip::Sense::minimize)
      .exclude(maximize);
}

void declare_solve(Parser& add, Arguments& to) {
  declare_model(add, to);
  // Values are stored in the order of these declarations, so --pool overrides the default.
  const Flag folder = add.option("--pool-dir", "DIR", "Write distinct solutions here, best first",
                                 [&](const std::string& text) {
                                   if (text.empty()) throw std::invalid_argument("a path");
                                   to.pool_dir = text;
                                   to.search.pool_size = kDefaultPoolSize;
                                 });
  std::map<std::string, Flag> flags;
  for (const OptionInfo& option : solve_options()) {
    flags.emplace(option.key, declare_option(add, to, option.key));
  }
  flags.at("pool").need(folder);
  const Flag settings = declare_settings(add, to);
  const Flag start = add.file("--start", "A full, partial or infeasible start", to.start);
  add.file("--solution", "Keep the best solution in this file", to.solution);
  const Flag priorities = add.file(
      "--priorities", "Columns and whole numbers; the highest branch first", to.priorities);
  add.file("--duals", "Write duals, reduced costs and their ranges, as CSV", to.duals);
  declare_report(add, to);
  declare_process(add, to);
  declare_sense(add, to);
  const Flag relax = add.flag("--relax", "Drop integrality and solve the LP", to.relax, true);
  for (const Flag flag :
       {flags.at("heuristic"), flags.at("pool"), folder, settings, start, priorities})
    flag.exclude(relax);
  add.choice<lp::Method>("--lp-method", "The method for that LP (auto)", to.lp_method,
                         {{"auto", lp::Method::automatic},
                          {"dual", lp::Method::dual},
                          {"primal", lp::Method::primal},
                          {"ipm", lp::Method::interior}});
}

void declare_keep(Parser& add, Arguments& to, const std::string& help) {
  add.option("--keep", "PATTERN", help + "; * and ? are wildcards", [&](const std::string& text) {
    if (text.empty()) throw std::invalid_argument("a name or a pattern");
    to.keep.push_back(text);
  });
}

void declare_explain(Parser& add, Arguments& to) {
  declare_run(add, to, "seed");
  declare_keep(add, to, "Take these rows as given");
  add.flag("--keep-bounds", "Take all bounds of columns as given", to.keep_bounds, true);
}

void store_weight(const std::string& text, Arguments& to) {
  const std::size_t split = text.rfind('=');
  const double weight =
      split == text.npos ? 0 : io::parse_number(std::string_view(text).substr(split + 1));
  if (split == 0 || !(weight > 0 && weight < kInfinity)) {
    throw std::invalid_argument("PATTERN=X with a positive number X");
  }
  to.pattern_weights.emplace_back(text.substr(0, split), weight);
}

void declare_repair(Parser& add, Arguments& to) {
  declare_run(add, to, "seed");
  declare_keep(add, to, "Never drop these rows");
  add.file("--weights", "Rows and what it costs to violate each (1)", to.weights);
  add.option("--weight", "PATTERN=X", "The same for the rows that match",
             [&](const std::string& text) { store_weight(text, to); });
  add.choice<RepairMeasure>("--measure", "Minimize the number or the size of violations (count)",
                            to.measure,
                            {{"count", RepairMeasure::count}, {"amount", RepairMeasure::amount}});
  add.file("--start", "The point to stay near; it may be partial", to.start);
  add.file("--solution", "Write the point that was found", to.solution);
  declare_report(add, to);
}

void declare_check(Parser& add, Arguments& to) {
  declare_model(add, to);
  add.file("SOLUTION", "A solution file of foothold or another solver, or CSV", to.solution)
      .require();
  add.flag("--relax", "Check only the rows and bounds", to.relax, true);
  declare_json(add, to);
}

void declare_convert(Parser& add, Arguments& to) {
  declare_model(add, to);
  add.file("OUT", "Ends in .mps or .lp, then perhaps .gz or .bz2; - prints MPS", to.converted)
      .require();
  declare_sense(add, to);
  to.quiet = true;  // The model may go to standard output.
}

void declare_pivots(Parser& add, Arguments& to) {
  declare_run(add, to, "seed");
  const std::array simplex_options{
      add.choice<lp::Method>("--lp-method", "The simplex method (primal)", to.lp_method,
                             {{"primal", lp::Method::primal}, {"dual", lp::Method::dual}}),
      add.choice<lp::Pricing>("--pricing", "The pricing rule (auto)", to.pricing,
                              {report::kPricingNames.begin(), report::kPricingNames.end()}),
      add.flag("--perturb", "Perturb bounds or costs against degeneracy, as solve does", to.perturb,
               true),
      add.file("--read-basis", "Start from this MPS basis, not from the slack basis",
               to.read_basis),
      add.file("--write-basis", "Write the last basis", to.write_basis)};
  const Flag walk = add.choice<bool>("--heuristic", "Show its walk and sub-MIPs instead", to.walk,
                                     {{"pivot-and-fix", true}});
  for (const Flag option : simplex_options) option.exclude(walk);
  declare_settings(add, to).need(walk);
  add.file("--solution", "Write the last point, if it is feasible", to.solution);
  declare_report(add, to);
  declare_sense(add, to);
}

void declare_center(Parser& add, Arguments& to) {
  declare_run(add, to, "threads");
  add.file("--solution", "Write the centre here in place of printing it", to.solution);
}

struct CommandEntry {
  Command command;
  const char* name;
  const char* help;
  void (*declare)(Parser&, Arguments&);
};

constexpr std::array<CommandEntry, 8> kCommands{{
    {Command::solve, "solve", "Find good solutions, and prove the best", declare_solve},
    {Command::explain, "explain", "Name rows and bounds that cannot hold together",
     declare_explain},
    {Command::repair, "repair", "Find a feasible point, or few rows to drop", declare_repair},
    {Command::check, "check", "Give a solution's objective and worst violations", declare_check},
    {Command::pivots, "pivots", "Show every simplex pivot on the relaxation", declare_pivots},
    {Command::center, "center", "Find the analytic centre of the relaxation", declare_center},
    {Command::convert, "convert", "Write a model as MPS or LP", declare_convert},
    {Command::list, "list", "List the heuristics and their options", declare_json},
}};

void answer_without_command(int count, const char* const* words) {
  const std::string hint = "; see 'foothold --help'";
  if (count > 1 && words[1][0] != '-') {
    std::vector<std::string_view> names;
    names.reserve(kCommands.size());
    for (const CommandEntry& entry : kCommands) names.emplace_back(entry.name);
    const std::string nearest = heuristics::did_you_mean(words[1], names);
    throw UsageError("'" + std::string(words[1]) + "' is not a command" +
                     (nearest.empty() ? ", as 'solve' is" + hint : nearest));
  }
  Parser parser("foothold", "Good solutions to mixed-integer programs, soon.");
  parser.version("foothold " FOOTHOLD_VERSION);
  parser.footer(
      "'foothold SUBCOMMAND --help' lists a command's options.\n"
      "'foothold STUB -AMPL [KEY=VALUE...]' speaks the protocol of AMPL and Pyomo.");
  for (const CommandEntry& entry : kCommands) parser.command(entry.name, entry.help);
  if (parser.parse(count, words)) throw UsageError("a command must come first" + hint);
}

}  // namespace

std::optional<Arguments> parse_arguments(int count, const char* const* words) {
  // Only the chosen command is declared, because start-up is much of the time on a small model.
  for (const auto& [command, name, help, declare] : kCommands) {
    if (count < 2 || std::string_view(words[1]) != name) continue;
    Arguments arguments;
    arguments.command = command;
    Parser parser(std::string("foothold ") + name, help);
    declare(parser, arguments);
    if (!parser.parse(count - 1, words + 1)) return std::nullopt;
    if (arguments.pool_dir && arguments.search.pool_size == 0)
      throw UsageError("--pool-dir needs a --pool of 1 or more");
    if (arguments.takes_all_threads) arguments.search.threads = default_threads();
    if (arguments.memory_limit) {
      arguments.search.threads = threads_within(*arguments.memory_limit, arguments.search.threads);
    }
    return arguments;
  }
  answer_without_command(count, words);
  return std::nullopt;
}

}  // namespace foothold::cli
