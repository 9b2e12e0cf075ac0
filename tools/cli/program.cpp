#include <cstdio>
#include <cstdlib>
#include <new>
#include <stdexcept>
#include <utility>

#include "cli/commands/commands.hpp"
#include "cli/host/allocator.hpp"
#include "cli/host/process.hpp"
#include "cli/output/console.hpp"
#include "foothold/io/errors.hpp"

namespace foothold::cli {
namespace {

ExitCode execute(Run& run) {
  switch (run.arguments.command) {
    case Command::solve: return solve_command(run);
    case Command::explain: return explain_command(run);
    case Command::repair: return repair_command(run);
    case Command::check: return check_command(run);
    case Command::convert: return convert_command(run);
    case Command::list: return list_command(run);
    case Command::pivots: return pivots_command(run);
    case Command::center: return center_command(run);
  }
  return ExitCode::failure;
}

/// A command that takes limits ends with a result, also when memory runs out.
ExitCode execute_within_memory(Run& run) {
  const auto report_failure = [&run](const char* cause) {
    lift_memory_limit();
    print_error(cause);
    const Command command = run.arguments.command;
    if (command != Command::check && command != Command::convert && command != Command::list) {
      static_cast<void>(run.report_nothing());
    }
  };
  const LastWords last_words(report_failure);
  try {
    return execute(run);
  } catch (const std::bad_alloc&) {
    report_failure(out_of_memory());
    return ExitCode::failure;
  } catch (...) {
    run.warn_of_older_outputs();
    throw;
  }
}

ExitCode fail(const std::exception& error, ExitCode code) {
  print_error(error.what());
  return code;
}

ExitCode run_command(int count, const char* const* words, Frontend& frontend,
                     Budget::Clock::time_point start) {
  const std::atomic<bool>& stop = handle_signals();
  try {
    std::optional<Arguments> arguments = frontend.parse(count, words);
    if (!arguments) return ExitCode::answered;
    if (arguments->memory_limit && !limit_memory(*arguments->memory_limit)) {
      print_warning("this system does not enforce --memory-limit");
    }
    tune_allocator();
    if (arguments->command == Command::check) end_on_signals();  // It has nothing to keep.
    Run run(std::move(*arguments), frontend, start, stop);
    // Spares the time to take a large model apart.
    std::exit(static_cast<int>(frontend.finish(execute_within_memory(run))));
  } catch (const UsageError& error) {
    return fail(error, ExitCode::bad_input);
  } catch (const io::InputError& error) {
    return fail(error, ExitCode::bad_input);
  } catch (const std::invalid_argument& error) {  // The libraries' refusal of a model or option.
    return fail(error, ExitCode::bad_input);
  } catch (const std::bad_alloc&) {
    std::fputs("error: out of memory\n", stderr);
    return ExitCode::failure;
  } catch (const std::exception& error) {
    return fail(error, ExitCode::failure);
  }
}

}  // namespace

ExitCode run_program(int count, const char* const* words, Frontend& frontend,
                     Budget::Clock::time_point start) {
  return frontend.finish(run_command(count, words, frontend, start));
}

}  // namespace foothold::cli
