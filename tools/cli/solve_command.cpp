#include <utility>

#include "commands.hpp"
#include "console.hpp"
#include "event.hpp"
#include "foothold/io/solution_file.hpp"
#include "format.hpp"
#include "solution_keeper.hpp"

namespace foothold::cli {
namespace {

void show(const Run& run, const Incumbent& incumbent) {
  if (run.arguments.quiet) return;
  if (run.arguments.json) {
    print_event("incumbent", {{"seconds", run.seconds()},
                              {"objective", incumbent.objective},
                              {"source", std::string(incumbent.source)}});
  } else {
    run.log(format("{:9.3f} s  solution {:<18.12g} by {}", run.seconds(), incumbent.objective,
                   incumbent.source));
  }
}

void show(const Run& run, LogLevel level, std::string_view line) {
  if (level == LogLevel::warning) {
    print_warning(line);
  } else if (run.logs()) {
    run.log(format("{:9.3f} s  {}", run.seconds(), line));
  }
}

}  // namespace

ExitCode solve_command(Run& run) {
  if (run.arguments.relax) return relax_command(run);
  if (run.arguments.lp_method) throw UsageError("--lp-method needs --relax");
  Options options = run.arguments.search;
  validate(options);
  const auto solution_file = run.open_output(run.arguments.solution);
  if (!run.read_model()) return run.report_nothing();
  if (run.arguments.start) {
    auto start = io::read_start(*run.arguments.start, run.model, run.budget, print_warning);
    if (!start) return run.report_nothing();
    options.start = std::move(*start);
  }

  std::optional<SolutionKeeper> keeper;
  if (solution_file) keeper.emplace(*solution_file, run.model);
  options.on_log = [&](LogLevel level, std::string_view line) { show(run, level, line); };
  options.on_incumbent = [&](const Incumbent& incumbent) {
    if (keeper) keeper->keep(incumbent);
    show(run, incumbent);
  };
  const auto save = [&] {
    if (keeper) keeper->finish();
  };

  Result result;
  try {
    result = solve(run.model, options, run.budget);
  } catch (...) {
    save();  // Exhausted memory or a closed pipe must not cost the best solution.
    throw;
  }
  return run.report_after(save, result);
}

}  // namespace foothold::cli
