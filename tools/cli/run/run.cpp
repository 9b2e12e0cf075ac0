#include "cli/run/run.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "cli/arguments/file_clashes.hpp"
#include "cli/host/process.hpp"
#include "cli/output/console.hpp"
#include "cli/output/format.hpp"
#include "log/descriptions.hpp"
#include "search/solution_pool.hpp"

namespace foothold::cli {
namespace {

using Clock = Budget::Clock;
using Seconds = std::chrono::duration<double>;

Clock::time_point deadline_after(Clock::time_point start, double seconds) {
  constexpr double kEndlessSeconds = 1e9;  // Thirty years; far more would overflow the clock.
  if (seconds >= kEndlessSeconds) return Clock::time_point::max();
  return start + std::chrono::duration_cast<Clock::duration>(Seconds(seconds));
}

}  // namespace

Run::Run(Arguments parsed, Frontend& way_in, Clock::time_point start, const std::atomic<bool>& stop)
    : arguments(std::move(parsed)),
      frontend(way_in),
      budget({deadline_after(start, arguments.limits.seconds), arguments.limits.work, &stop}),
      start_(start) {
  refuse_file_clashes(arguments);
}

io::OutputFile Run::check_output(const std::string& path) const {
  refuse_replacing_model(path, arguments.model);
  try {
    return io::OutputFile(path, budget.limits());
  } catch (const io::OutputError& error) {
    throw UsageError(error.what());
  }
}

std::optional<io::OutputFile> Run::open_output(const std::optional<std::string>& path) const {
  if (!path) return std::nullopt;
  return outputs_.emplace_back(check_output(*path));
}

bool Run::read_model(const char* next_activity) {
  if (logs() && (!arguments.memory_limit || threads_within(*arguments.memory_limit, 2) == 2)) {
    status.set_activity("reading the model", 0);
    status.start([start = start_] { return Seconds(Clock::now() - start).count(); },
                 {arguments.limits.seconds, arguments.limits.work});
  }
  std::optional<mip::Model> read = frontend.read_model(*this);
  if (next_activity == nullptr) {
    status.stop();
  } else {
    status.set_activity(next_activity, budget.spent());
  }
  if (!read) return false;
  model = std::move(*read);
  if (arguments.sense) model.set_sense(*arguments.sense);
  if (logs()) log(formatted("{}: {}", arguments.model, heuristics::describe(model)));
  return true;
}

void Run::search_before_writing(std::int64_t solutions,
                                const std::function<void(Budget&)>& search) {
  constexpr double kSecondsPerValue = 5e-8;
  constexpr double kLargestShare = 0.1;
  constexpr double kLeastSecondsForDuals = 0.1;
  constexpr double kSecondsForDualsPerEntry = 2e-5;
  double needed = kSecondsPerValue * model.column_count() * static_cast<double>(solutions);
  if (arguments.duals) {
    needed +=
        kLeastSecondsForDuals + kSecondsForDualsPerEntry * model.relaxation.columns.nonzeros();
  }
  search_deadline_ = deadline_after(
      start_,
      std::max(arguments.limits.seconds - needed, (1 - kLargestShare) * arguments.limits.seconds));
  Budget share({search_deadline_, budget.work_left(), budget.limits().stop});
  try {
    search(share);
  } catch (...) {
    budget.spend(share.spent());
    throw;
  }
  budget.spend(share.spent());
}

double Run::seconds() const {
  constexpr double kTicksPerSecond = 1e6;
  return std::round(Seconds(Clock::now() - start_).count() * kTicksPerSecond) / kTicksPerSecond;
}

void Run::log(std::string_view line) const {
  if (logs()) print_line(line);
}

bool Run::log_limit() const {
  if (*budget.limits().stop) {
    log("Interrupted.");
  } else if (Clock::now() >= search_deadline_) {
    log("The time limit is reached.");
  } else if (budget.work_left() == 0) {
    log("The work limit is reached.");
  } else {
    return false;
  }
  return true;
}

void Run::log_why_ended(const Result& result) const {
  const Options& options = arguments.search;
  if (result.status == SolveStatus::feasible || result.status == SolveStatus::unknown) {
    if (options.target && result.objective &&
        model.in_own_sense(*result.objective) <= model.in_own_sense(*options.target)) {
      log("The target is reached.");
    } else if (!log_limit() && result.nodes >= std::max<std::int64_t>(options.node_limit, 1)) {
      log("The node limit is reached.");
    }
  } else if (result.status == SolveStatus::infeasible && arguments.command == Command::solve) {
    if (options.cutoff && std::isfinite(*options.cutoff)) {
      log(formatted("No solution is as good as the cutoff {:.12g}; there may be worse ones.",
                    *options.cutoff));
    } else {
      log("To see which rows and bounds contradict each other, run 'foothold explain' on the "
          "model.");
    }
  }
}

ExitCode Run::report(const Result& result, std::span<const Field> more) const {
  status.stop();
  frontend.answer(result);
  warn_of_older_outputs();
  log_why_ended(result);
  if (arguments.json) {
    print_event("result",
                {{"status", std::string(to_string(result.status))},
                 {"objective", result.objective.value_or(kInfinity)},
                 {"bound", result.bound},
                 {"seconds", seconds()},
                 {"work", budget.spent()},
                 {"iterations", result.iterations},
                 {"gap", heuristics::relative_gap(result.objective, result.bound)},
                 {"nodes", result.nodes}},
                more);
  } else {
    print_line(heuristics::summarize(result, seconds(), budget.spent()));
  }
  return result.status == SolveStatus::unknown ? ExitCode::no_solution : ExitCode::answered;
}

ExitCode Run::report_after(const std::function<void()>& save, const Result& result,
                           std::span<const Field> more) const {
  status.stop();  // A file may be standard output.
  try {
    save();
  } catch (const io::OutputError& error) {
    print_error(error.what());
    static_cast<void>(report(result, more));
    return ExitCode::failure;
  }
  return report(result, more);
}

void Run::warn_of_missing_report() const {
  if (arguments.report) print_warning(*arguments.report + " is not written: the run was cut short");
}

void Run::warn_of_older_outputs() const {
  for (const io::OutputFile& file : std::exchange(outputs_, {})) {
    if (file.holds_older_content()) {
      print_warning(file.path() + " is left from an earlier run; this run has not written it");
    }
  }
}

ExitCode Run::report_nothing() const {
  warn_of_missing_report();
  Result result;
  result.bound = kInfinity;
  return report(result);
}

}  // namespace foothold::cli
