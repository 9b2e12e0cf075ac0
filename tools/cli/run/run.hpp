#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bytes/output_file.hpp"
#include "cli/arguments/arguments.hpp"
#include "cli/host/exit_code.hpp"
#include "cli/output/event.hpp"
#include "cli/output/status_line.hpp"
#include "cli/run/frontend.hpp"
#include "foothold/heuristics/solve.hpp"

namespace foothold::cli {

/// What the commands share: the arguments, the limits, the model and the way they report.
class Run {
 public:
  Run(Arguments parsed, Frontend& way_in, Budget::Clock::time_point start,
      const std::atomic<bool>& stop);

  /// Checks that an output can be written and would not replace the model.
  [[nodiscard]] io::OutputFile check_output(const std::string& path) const;
  /// The same, for an output that `warn_of_older_outputs` is to watch.
  [[nodiscard]] std::optional<io::OutputFile> open_output(
      const std::optional<std::string>& path) const;
  /// Reads the model and logs its size. False if a limit came first. The status line starts here,
  /// and goes on afterwards if there is a `next_activity` for it to show.
  [[nodiscard]] bool read_model(const char* next_activity = nullptr);

  /// Calls `search` with what is left of the budget, less the time to write that many solutions
  /// and to find the duals.
  void search_before_writing(std::int64_t solutions, const std::function<void(Budget&)>& search);

  [[nodiscard]] double seconds() const;
  /// Whether the readable log is on.
  [[nodiscard]] bool logs() const { return !arguments.json && !arguments.quiet; }
  void log(std::string_view line) const;

  /// Names the signal, time limit or work limit that has come. False if none has.
  bool log_limit() const;

  /// Prints the last line, and returns the exit code for it. JSON also gets the fields `more`.
  [[nodiscard]] ExitCode report(const Result& result, std::span<const Field> more = {}) const;
  /// The same after `save`, whose failure does not keep the result from being printed.
  [[nodiscard]] ExitCode report_after(const std::function<void()>& save, const Result& result,
                                      std::span<const Field> more = {}) const;
  /// The same, when a limit came before there was anything to solve.
  [[nodiscard]] ExitCode report_nothing() const;
  /// For a run that ends without the page that --report asks for.
  void warn_of_missing_report() const;
  /// Names, once, each output that still holds what it held before this run.
  void warn_of_older_outputs() const;

  const Arguments arguments;
  Frontend& frontend;
  Budget budget;
  mip::Model model;
  mutable StatusLine status;  ///< It ends with the result.

 private:
  void log_why_ended(const Result& result) const;

  mutable std::vector<io::OutputFile> outputs_;
  Budget::Clock::time_point start_;
  Budget::Clock::time_point search_deadline_ = budget.limits().deadline;
};

}  // namespace foothold::cli
