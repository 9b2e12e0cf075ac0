#include "arguments.hpp"

#include <array>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "base/cores.hpp"
#include "options/option_values.hpp"
#include "options/spelling.hpp"
#include "parser.hpp"
#include "process.hpp"
#include "report/study_options.hpp"

namespace foothold::cli {
namespace {

using heuristics::to_count;
using heuristics::to_names;
using heuristics::to_number;
using heuristics::to_seed;

/// The default takes a look at several files, so it waits until it is needed.
constexpr int kUnsetThreads = 0;

void declare_model(Parser& add, Arguments& to) {
  add.file("MODEL", "An MPS, LP or .nl file, plain or compressed; - for standard input", to.model)
      .require();
}

void declare_json(Parser& add, Arguments& to) {
  add.flag("--json", "Print one JSON object a line", to.json, true);
}

/// What all commands that search or iterate have in common.
void declare_run(Parser& add, Arguments& to) {
  declare_model(add, to);
  add.option("--time-limit", "SECONDS", "Stop this long after the program's start",
             [&](const std::string& text) { to.time_limit = to_number(text); });
  add.option("--work-limit", "UNITS", "Stop repeatably; a second is about 5e8 units",
             [&](const std::string& text) { to.work_limit = to_count<Work>(text, 0); });
  add.option("--memory-limit", "MB", "Stop rather than allocate more than this",
             [&](const std::string& text) { to.memory_limit = to_count<int>(text, 1); });
  declare_json(add, to);
  add.flag("--quiet", "Print only the result, warnings and errors", to.quiet, true);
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

void declare_threads(Parser& add, Arguments& to) {
  to.search.threads = kUnsetThreads;
  add.option("--threads", "N", "Use at most this many (all that the host allows)",
             [&](const std::string& text) { to.search.threads = to_count<int>(text, 1); });
}

void declare_seed(Parser& add, Arguments& to) {
  add.option("--seed", "N", "Seed of all random choices (0)",
             [&](const std::string& text) { to.search.seed = to_seed(text); });
}

void declare_sense(Parser& add, Arguments& to) {
  const Flag maximize =
      add.flag("--maximize", "Maximize, whatever the file says", to.sense, mip::Sense::maximize);
  add.flag("--minimize", "Minimize, whatever the file says", to.sense, mip::Sense::minimize)
      .exclude(maximize);
}

/// The options that mean nothing for a linear program.
std::array<Flag, 3> declare_search(Parser& add, Arguments& to) {
  add.option("--gap", "G", "Relative gap at which a solution is optimal (1e-4)",
             [&](const std::string& text) { to.search.gap = to_number(text); });
  add.option(
      "--solution-limit", "N", "Stop after this many incumbents",
      [&](const std::string& text) { to.search.solution_limit = to_count<std::int64_t>(text, 1); });
  const auto store_heuristics = [&](const std::string& text) {
    for (const std::string& name : to_names(text)) to.search.heuristics.push_back(name);
  };
  return {add.option("--heuristic", "NAME[,NAME...]", "Run only these; see 'foothold list'",
                     store_heuristics),
          declare_settings(add, to),
          add.file("--start", "A full, partial or infeasible start", to.start)};
}

std::array<Flag, 2> declare_pool(Parser& add, Arguments& to) {
  constexpr int kDefaultPoolSize = 10;
  // Values are stored in the order of these declarations, so --pool overrides the default.
  const Flag folder = add.option("--pool-dir", "DIR", "Write distinct solutions here, best first",
                                 [&](const std::string& text) {
                                   if (text.empty()) throw std::invalid_argument("a path");
                                   to.pool_dir = text;
                                   to.search.pool_size = kDefaultPoolSize;
                                 });
  const Flag size =
      add.option("--pool", "N", "At most this many of them (10)",
                 [&](const std::string& text) { to.search.pool_size = to_count<int>(text, 1); });
  size.need(folder);
  return {folder, size};
}

void declare_solve(Parser& add, Arguments& to) {
  declare_run(add, to);
  add.file("--solution", "Keep the best solution in this file", to.solution);
  declare_report(add, to);
  declare_threads(add, to);
  declare_seed(add, to);
  declare_sense(add, to);
  add.flag("--deterministic", "With --work-limit, repeat exactly also on several threads",
           to.search.deterministic, true);
  const auto search_options = declare_search(add, to);
  const auto pool_options = declare_pool(add, to);
  add.flag("--no-presolve", "Solve the model as it is", to.search.presolve, false);
  const Flag relax = add.flag("--relax", "Drop integrality and solve the LP", to.relax, true);
  for (const Flag option : search_options) option.exclude(relax);
  for (const Flag option : pool_options) option.exclude(relax);
  add.choice<lp::Method>("--lp-method", "The method for that LP (auto)", to.lp_method,
                         {{"auto", lp::Method::automatic},
                          {"dual", lp::Method::dual},
                          {"primal", lp::Method::primal},
                          {"ipm", lp::Method::interior}});
}

void declare_repair(Parser& add, Arguments& to) {
  declare_run(add, to);
  add.file("--start", "The point to stay near; it may be partial", to.start);
  add.file("--solution", "Write the point that was found", to.solution);
  declare_report(add, to);
  declare_seed(add, to);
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
  declare_run(add, to);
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
  declare_seed(add, to);
  declare_sense(add, to);
}

void declare_center(Parser& add, Arguments& to) {
  declare_run(add, to);
  add.file("--solution", "Write the centre here in place of printing it", to.solution);
  declare_threads(add, to);
}

struct CommandEntry {
  Command command;
  const char* name;
  const char* help;
  void (*declare)(Parser&, Arguments&);
};

constexpr std::array<CommandEntry, 7> kCommands{{
    {Command::solve, "solve", "Find good solutions, and prove the best", declare_solve},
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
    if (arguments.search.threads == kUnsetThreads) arguments.search.threads = default_threads();
    if (arguments.memory_limit) {
      arguments.search.threads = threads_within(*arguments.memory_limit, arguments.search.threads);
    }
    return arguments;
  }
  answer_without_command(count, words);
  return std::nullopt;
}

}  // namespace foothold::cli
