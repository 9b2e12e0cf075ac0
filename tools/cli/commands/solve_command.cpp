#include <mutex>
#include <new>
#include <utility>

#include "cli/commands/commands.hpp"
#include "cli/commands/ranges.hpp"
#include "cli/host/process.hpp"
#include "cli/output/console.hpp"
#include "cli/output/event.hpp"
#include "cli/output/format.hpp"
#include "cli/output/solution_keeper.hpp"
#include "cli/run/duals_file.hpp"
#include "cli/run/page.hpp"
#include "cli/run/pool_folder.hpp"
#include "foothold/io/solution_file.hpp"
#include "log/progress_table.hpp"
#include "named_values/named_values.hpp"
#include "report/record/search_record.hpp"

namespace foothold::cli {
namespace {

void show(const Run& run, const Incumbent& incumbent, double seconds) {
  run.status.see(incumbent);
  if (run.arguments.quiet || !run.arguments.json) return;
  const Field rank{"rank", std::int64_t{incumbent.rank}};
  print_event("incumbent",
              {{"seconds", seconds},
               {"objective", incumbent.objective},
               {"source", std::string(incumbent.source)}},
              std::span(&rank, incumbent.rank != kNone ? 1 : 0));
}

void show(const Run& run, LogLevel level, std::string_view line) {
  if (level == LogLevel::warning) {
    print_warning(line);
  } else {
    run.log(line);
  }
}

/// Shows and keeps the incumbents, so that the best one is delivered however the search ends.
class Incumbents {
 public:
  Incumbents(const Run& run, const std::optional<io::OutputFile>& file) : run_(run) {
    if (file) keeper_.emplace(*file, run.model);
  }

  void add(const Incumbent& incumbent, double seconds) {
    const std::lock_guard lock(mutex_);
    best_ = incumbent.objective;
    try {
      show(run_, incumbent, seconds);
    } catch (...) {
      keep(incumbent);
      throw;
    }
    keep(incumbent);
  }

  void save() {
    if (keeper_) keeper_->finish();
  }

  /// Saves and reports the best solution of a search that has failed. Threads that still run are
  /// kept from adding to it.
  ExitCode report_failure(const char* cause) {
    const std::lock_guard lock(mutex_);
    lift_memory_limit();
    print_error(cause);
    run_.warn_of_missing_report();
    Result result;
    result.status = best_ ? SolveStatus::feasible : SolveStatus::unknown;
    result.objective = best_;
    result.bound = kInfinity;
    static_cast<void>(run_.report_after([this] { save(); }, result));
    return ExitCode::failure;
  }

 private:
  void keep(const Incumbent& incumbent) {
    if (keeper_) keeper_->keep(incumbent);
  }

  const Run& run_;
  std::recursive_mutex mutex_;
  std::optional<double> best_;
  std::optional<SolutionKeeper> keeper_;
};

}  // namespace

ExitCode solve_command(Run& run) {
  const Arguments& arguments = run.arguments;
  if (arguments.relax) return relax_command(run);
  if (arguments.lp_method) throw UsageError("--lp-method needs --relax");
  Options options = arguments.search;
  validate(options);
  std::optional<PoolFolder> pool_folder;
  if (arguments.pool_dir) pool_folder.emplace(run, *arguments.pool_dir);
  const auto solution_file = run.open_output(arguments.solution);
  DualsFile duals(run);
  Page page(run, "solve");
  if (!run.read_model("searching")) return run.report_nothing();
  page.note_model();
  warn_of_extreme_ranges(run.model);
  if (arguments.start) {
    auto start = io::read_start(*arguments.start, run.model, run.budget, print_warning);
    if (!start) return run.report_nothing();
    options.start = std::move(*start);
  }
  if (arguments.priorities) {
    auto priorities =
        io::read_priorities(*arguments.priorities, run.model, run.budget, print_warning);
    if (!priorities) return run.report_nothing();
    options.priorities = std::move(*priorities);
  }

  Incumbents incumbents(run, solution_file);
  options.on_log = [&](LogLevel level, std::string_view line) { show(run, level, line); };
  std::optional<report::SearchRecorder> recorder;
  if (page.is_wanted()) recorder.emplace(run.model.sense, [&run] { return run.seconds(); });
  options.on_incumbent = [&](const Incumbent& incumbent) {
    const double seconds = run.seconds();
    incumbents.add(incumbent, seconds);
    if (recorder) recorder->see(incumbent, seconds);
  };
  const heuristics::Watcher watcher{[&](const heuristics::Event& event) {
    run.status.see(event, run.model.sense);
    if (recorder) recorder->see(event);
  }};
  if (recorder || run.status.is_running()) options.watcher = &watcher;
  // The program has its own first and last line, and its clock counts the reading too.
  options.verbose = false;
  heuristics::ProgressTable table(
      [&run](std::string_view line) {
        run.log(line);
        run.status.postpone();
      },
      run.seconds());
  if (run.logs()) table.attach(options);
  Result result;
  try {
    const LastWords last_words([&](const char* cause) { incumbents.report_failure(cause); });
    run.search_before_writing(
        std::int64_t{options.pool_size} + (solution_file ? 1 : 0),
        [&](Budget& budget) { result = run.frontend.solve(run, options, budget); });
    if (duals.find(result)) {
      options.on_incumbent(
          {.objective = result.objective.value_or(0), .point = result.point, .source = "duals"});
    }
    if (run.logs()) table.finish(result);
  } catch (const std::bad_alloc&) {
    return incumbents.report_failure(out_of_memory());
  } catch (const std::invalid_argument&) {
    incumbents.save();
    throw;
  } catch (const io::OutputError&) {  // There is nowhere to report to.
    incumbents.save();
    throw;
  } catch (const std::exception& error) {
    return incumbents.report_failure(error.what());
  }
  lift_memory_limit();
  const auto save = [&] {
    incumbents.save();
    if (pool_folder) pool_folder->write(result.pool);
    duals.write();
    if (recorder) page.write(result, {.search = &recorder->finish()});
  };
  return run.report_after(save, result);
}

}  // namespace foothold::cli
