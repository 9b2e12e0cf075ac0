#include "commands.hpp"
#include "foothold/lp/solve.hpp"
#include "relaxation.hpp"

namespace foothold::cli {

ExitCode relax_command(Run& run) {
  const Arguments& arguments = run.arguments;
  const auto solution_file = run.open_output(arguments.solution);
  if (!run.read_model()) return run.report_nothing();
  relax(run.model);

  lp::SolveOptions options;
  options.method = arguments.lp_method.value_or(lp::Method::automatic);
  options.presolve = arguments.search.presolve;
  options.threads = arguments.search.threads;
  options.simplex.seed = arguments.search.seed;
  const Result result =
      checked_result(run.model, lp::solve(run.model.relaxation, options, run.budget));
  return run.report_after([&] { save_point(solution_file, run.model, result); }, result);
}

}  // namespace foothold::cli
