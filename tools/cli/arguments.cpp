#include "arguments.hpp"

#include <fast_float/fast_float.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <array>
#include <charconv>
#include <cmath>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include "console.hpp"
#include "format.hpp"
#include "process.hpp"
#include "report/pricing_names.hpp"
#include "search/spelling.hpp"

namespace foothold::cli {
namespace {

/// Throws std::invalid_argument, saying what it expects, if the text will not do.
using Store = std::function<void(const std::string&)>;

/// NaN unless the whole text is a number.
double value_of(const std::string& text) {
  double value = std::nan("");
  const char* end = text.data() + text.size();
  return fast_float::from_chars(text.data(), end, value).ptr == end ? value : std::nan("");
}

double to_number(const std::string& text) {
  if (const double value = value_of(text); value >= 0) return value;
  throw std::invalid_argument("a number that is 0 or more");
}

/// Takes 1e9 as well as 1000000000. A count beyond the type's range means no limit.
template <class Integer>
Integer to_count(const std::string& text, int least) {
  const double value = value_of(text);
  if (!(value >= least) || value != std::floor(value)) {
    throw std::invalid_argument("a whole number that is " + std::to_string(least) + " or more");
  }
  constexpr Integer kLargest = std::numeric_limits<Integer>::max();
  return value < static_cast<double>(kLargest) ? static_cast<Integer>(value) : kLargest;
}

std::uint64_t to_seed(const std::string& text) {
  std::uint64_t seed = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), seed);
  if (error == std::errc() && end == text.data() + text.size()) return seed;
  throw std::invalid_argument("a whole number from 0 to 2^64 - 1");
}

/// Declares the options of one command. Where one is repeated, its values are stored in turn.
class Declarations {
 public:
  Declarations(CLI::App& app, Arguments& parsed) : arguments(parsed), app_(app) {}

  CLI::Option* option(const std::string& name, const std::string& kind, const std::string& help,
                      Store store) {
    const auto store_all = [name, store = std::move(store)](const CLI::results_t& texts) {
      for (const std::string& text : texts) {
        try {
          store(text);
        } catch (const std::invalid_argument& expected) {
          throw UsageError(format("{} takes {}, not '{}'", name, expected.what(), text));
        }
      }
      return true;
    };
    return app_.add_option(name, CLI::callback_t(store_all), help)
        ->type_name(kind)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }

  template <class Path>
  CLI::Option* file(const std::string& name, const std::string& help, Path& path) {
    return option(name, name.starts_with('-') ? "FILE" : "", help,
                  [&path](const std::string& text) {
                    if (text.empty()) throw std::invalid_argument("a path");
                    path = text;
                  });
  }

  template <class Value, class Target>
  CLI::Option* choice(const std::string& name, const std::string& help, Target& target,
                      std::vector<std::pair<std::string, Value>> choices) {
    std::string kind;
    for (const auto& entry : choices) kind += (kind.empty() ? "" : "|") + entry.first;
    return option(name, kind, help,
                  [&target, kind, choices = std::move(choices)](const std::string& text) {
                    const auto named = [&](const auto& entry) { return entry.first == text; };
                    const auto found = std::find_if(choices.begin(), choices.end(), named);
                    if (found == choices.end()) throw std::invalid_argument(kind);
                    target = found->second;
                  });
  }

  template <class Value, class Target>
  CLI::Option* flag(const std::string& name, const std::string& help, Target& target, Value value) {
    return app_.add_flag_callback(
        name, [&target, value] { target = value; }, help);
  }

  Arguments& arguments;

 private:
  CLI::App& app_;
};

void declare_model(Declarations& add) {
  add.file("MODEL", "An MPS, LP or .nl file, plain or compressed; - for standard input",
           add.arguments.model)
      ->required();
}

void declare_json(Declarations& add) {
  add.flag("--json", "Print one JSON object a line", add.arguments.json, true);
}

/// What all commands that search or iterate have in common.
void declare_run(Declarations& add) {
  Arguments& to = add.arguments;
  declare_model(add);
  add.option("--time-limit", "SECONDS", "Stop this long after the program's start",
             [&](const std::string& text) { to.time_limit = to_number(text); });
  add.option("--work-limit", "UNITS", "Stop repeatably; a second is about 5e8 units",
             [&](const std::string& text) { to.work_limit = to_count<Work>(text, 0); });
  add.option("--memory-limit", "MB", "Stop rather than allocate more than this",
             [&](const std::string& text) { to.memory_limit = to_count<int>(text, 1); });
  declare_json(add);
  add.flag("--quiet", "Print only the result, warnings and errors", to.quiet, true);
}

void declare_report(Declarations& add) {
  add.file("--report", "Write a page that shows the run, as one HTML file", add.arguments.report);
}

CLI::Option* declare_settings(Declarations& add) {
  return add.option("--set", "KEY=VALUE", "Set an option; see 'foothold list'",
                    [&to = add.arguments.search](const std::string& text) {
                      const std::size_t split = text.find('=');
                      if (split == std::string::npos) throw std::invalid_argument("KEY=VALUE");
                      to.settings.push_back({text.substr(0, split), text.substr(split + 1)});
                    });
}

void declare_threads(Declarations& add) {
  add.option("--threads", "N", "Use at most this many (all cores)",
             [&to = add.arguments](const std::string& text) {
               to.search.threads = to_count<int>(text, 1);
             });
}

void declare_seed(Declarations& add) {
  add.option("--seed", "N", "Seed of all random choices (0)",
             [&to = add.arguments](const std::string& text) { to.search.seed = to_seed(text); });
}

void declare_sense(Declarations& add) {
  Arguments& to = add.arguments;
  CLI::Option* maximize =
      add.flag("--maximize", "Maximize, whatever the file says", to.sense, mip::Sense::maximize);
  add.flag("--minimize", "Minimize, whatever the file says", to.sense, mip::Sense::minimize)
      ->excludes(maximize);
}

/// The options that mean nothing for a linear program.
std::array<CLI::Option*, 3> declare_search(Declarations& add) {
  Options& to = add.arguments.search;
  add.option("--gap", "G", "Relative gap at which a solution is optimal (1e-4)",
             [&](const std::string& text) { to.gap = to_number(text); });
  add.option("--solution-limit", "N", "Stop after this many incumbents",
             [&](const std::string& text) { to.solution_limit = to_count<std::int64_t>(text, 1); });
  const auto store_heuristics = [&](const std::string& text) {
    for (std::string& name : CLI::detail::split(text, ','))
      to.heuristics.push_back(std::move(name));
  };
  return {add.option("--heuristic", "NAME[,NAME...]", "Run only these; see 'foothold list'",
                     store_heuristics),
          declare_settings(add),
          add.file("--start", "A full, partial or infeasible start", add.arguments.start)};
}

std::array<CLI::Option*, 2> declare_pool(Declarations& add) {
  constexpr int kDefaultPoolSize = 10;
  Arguments& to = add.arguments;
  // Values are stored in the order of these declarations, so --pool overrides the default.
  CLI::Option* folder = add.option("--pool-dir", "DIR", "Write distinct solutions here, best first",
                                   [&](const std::string& text) {
                                     if (text.empty()) throw std::invalid_argument("a path");
                                     to.pool_dir = text;
                                     to.search.pool_size = kDefaultPoolSize;
                                   });
  CLI::Option* size =
      add.option("--pool", "N", "At most this many of them (10)",
                 [&](const std::string& text) { to.search.pool_size = to_count<int>(text, 1); });
  return {folder, size->needs(folder)};
}

void declare_solve(Declarations& add) {
  Arguments& to = add.arguments;
  declare_run(add);
  add.file("--solution", "Keep the best solution in this file", to.solution);
  declare_report(add);
  declare_threads(add);
  declare_seed(add);
  declare_sense(add);
  add.flag("--deterministic", "With --work-limit, repeat exactly also on several threads",
           to.search.deterministic, true);
  const auto search_options = declare_search(add);
  const auto pool_options = declare_pool(add);
  add.flag("--no-presolve", "Solve the model as it is", to.search.presolve, false);
  CLI::Option* relax = add.flag("--relax", "Drop integrality and solve the LP", to.relax, true);
  for (CLI::Option* option : search_options) option->excludes(relax);
  for (CLI::Option* option : pool_options) option->excludes(relax);
  add.choice<lp::Method>("--lp-method", "The method for that LP (auto)", to.lp_method,
                         {{"auto", lp::Method::automatic},
                          {"dual", lp::Method::dual},
                          {"primal", lp::Method::primal},
                          {"ipm", lp::Method::interior}});
}

void declare_repair(Declarations& add) {
  declare_run(add);
  add.file("--start", "The point to stay near; it may be partial", add.arguments.start);
  add.file("--solution", "Write the point that was found", add.arguments.solution);
  declare_report(add);
  declare_seed(add);
}

void declare_check(Declarations& add) {
  declare_model(add);
  add.file("SOLUTION", "A solution file of foothold or another solver, or CSV",
           add.arguments.solution)
      ->required();
  add.flag("--relax", "Check only the rows and bounds", add.arguments.relax, true);
  declare_json(add);
}

void declare_convert(Declarations& add) {
  Arguments& to = add.arguments;
  declare_model(add);
  add.file("OUT", "Ends in .mps or .lp, then perhaps .gz or .bz2; - prints MPS", to.converted)
      ->required();
  declare_sense(add);
  to.quiet = true;  // The model may go to standard output.
}

void declare_pivots(Declarations& add) {
  Arguments& to = add.arguments;
  declare_run(add);
  const std::array simplex_options{
      add.choice<lp::Method>("--lp-method", "The simplex method (primal)", to.lp_method,
                             {{"primal", lp::Method::primal}, {"dual", lp::Method::dual}}),
      add.choice<lp::Pricing>("--pricing", "The pricing rule (auto)", to.pricing,
                              {report::kPricingNames.begin(), report::kPricingNames.end()}),
      add.file("--read-basis", "Start from this MPS basis, not from the slack basis",
               to.read_basis),
      add.file("--write-basis", "Write the last basis", to.write_basis)};
  CLI::Option* walk = add.choice<bool>("--heuristic", "Show its walk and sub-MIPs instead", to.walk,
                                       {{"pivot-and-fix", true}});
  for (CLI::Option* option : simplex_options) option->excludes(walk);
  declare_settings(add)->needs(walk);
  add.file("--solution", "Write the last point, if it is feasible", to.solution);
  declare_report(add);
  declare_seed(add);
  declare_sense(add);
}

void declare_center(Declarations& add) {
  declare_run(add);
  add.file("--solution", "Write the centre here in place of printing it", add.arguments.solution);
  declare_threads(add);
}

struct CommandEntry {
  Command command;
  const char* name;
  const char* help;
  void (*declare)(Declarations&);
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

/// Leaves out the lists of excluded options, which would bury the descriptions.
class HelpFormatter : public CLI::Formatter {
 public:
  std::string make_option_opts(const CLI::Option* option) const override {
    const bool has_kind = option->get_type_size() != 0 && !option->get_type_name().empty();
    return has_kind ? " " + option->get_type_name() : "";
  }
};

/// Throws UsageError if the parser has passed over a flag that is near one of its own.
void refuse_mistyped_flag(CLI::App& app) {
  std::vector<std::string> flags;
  for (const CLI::Option* option : app.get_options()) {
    for (const std::string& name : option->get_lnames()) flags.push_back("--" + name);
  }
  const std::vector<std::string_view> names(flags.begin(), flags.end());
  for (const std::string& word : app.remaining()) {
    if (!word.starts_with('-')) continue;
    const std::string flag = word.substr(0, word.find('='));
    const std::string hint = heuristics::did_you_mean(flag, names);
    if (!hint.empty()) throw UsageError(format("unknown flag '{}'{}", flag, hint));
  }
}

/// False once it has printed the help or the version.
bool parse(CLI::App& app, int count, const char* const* words) {
  constexpr std::size_t kHelpColumn = 30;
  app.formatter(std::make_shared<HelpFormatter>());
  app.get_formatter()->column_width(kHelpColumn);
  app.allow_windows_style_options(false);  // A path may start with a slash on Windows too.
  try {
    app.parse(count, words);
    return true;
  } catch (const CLI::CallForHelp&) {
    print_block(app.help());
  } catch (const CLI::CallForVersion& version) {
    print_line(version.what());
  } catch (const CLI::ParseError& error) {
    refuse_mistyped_flag(app);
    throw UsageError(std::string(error.what()) + "; see '" + app.get_name() + " --help'");
  }
  return false;
}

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
  CLI::App app("Good solutions to mixed-integer programs, soon.", "foothold");
  app.set_version_flag("-v,--version", "foothold " FOOTHOLD_VERSION, "Print the version and exit");
  app.footer(
      "'foothold SUBCOMMAND --help' lists a command's options.\n"
      "'foothold STUB -AMPL [KEY=VALUE...]' speaks the protocol of AMPL and Pyomo.");
  for (const CommandEntry& entry : kCommands) app.add_subcommand(entry.name, entry.help);
  if (parse(app, count, words)) throw UsageError("a command must come first" + hint);
}

}  // namespace

std::optional<Arguments> parse_arguments(int count, const char* const* words) {
  // Only the chosen command is declared, because start-up is much of the time on a small model.
  for (const auto& [command, name, help, declare] : kCommands) {
    if (count < 2 || std::string_view(words[1]) != name) continue;
    Arguments arguments;
    arguments.command = command;
    arguments.search.threads = available_cores();
    CLI::App app(help, std::string("foothold ") + name);
    Declarations declarations(app, arguments);
    declare(declarations);
    if (!parse(app, count - 1, words + 1)) return std::nullopt;
    if (arguments.memory_limit) {
      arguments.search.threads = threads_within(*arguments.memory_limit, arguments.search.threads);
    }
    return arguments;
  }
  answer_without_command(count, words);
  return std::nullopt;
}

}  // namespace foothold::cli
