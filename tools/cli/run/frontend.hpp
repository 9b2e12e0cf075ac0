#pragma once

#include <optional>

#include "cli/arguments/arguments.hpp"
#include "cli/host/exit_code.hpp"

namespace foothold::cli {

class Run;

/// The steps in which AMPL's protocol and foothold-mpi depart from the plain program. This class
/// takes them the plain way.
class Frontend {
 public:
  Frontend() = default;
  Frontend(const Frontend&) = delete;
  Frontend& operator=(const Frontend&) = delete;
  virtual ~Frontend() = default;

  /// See `parse_arguments`.
  [[nodiscard]] virtual std::optional<Arguments> parse(int count, const char* const* words);
  /// Nothing if a limit came first.
  [[nodiscard]] virtual std::optional<mip::Model> read_model(Run& run);
  [[nodiscard]] virtual Result solve(const Run& run, const Options& options, Budget& budget);
  /// Sees the result before it is printed.
  virtual void answer(const Result& /*result*/) {}
  /// The last step of the process.
  [[nodiscard]] virtual ExitCode finish(ExitCode code) { return code; }
};

/// All of the program, with limits that count from `start`. It may exit in place of returning.
[[nodiscard]] ExitCode run_program(int count, const char* const* words, Frontend& frontend,
                                   Budget::Clock::time_point start);

}  // namespace foothold::cli
