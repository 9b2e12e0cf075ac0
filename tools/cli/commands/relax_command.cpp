#include "cli/commands/commands.hpp"
#include "cli/commands/ranges.hpp"
#include "cli/commands/relaxation.hpp"
#include "cli/output/delivery.hpp"
#include "cli/run/duals_file.hpp"
#include "cli/run/page.hpp"
#include "foothold/lp/solve.hpp"

namespace foothold::cli {

ExitCode relax_command(Run& run) {
  const Arguments& arguments = run.arguments;
  const auto solution_file = run.open_output(arguments.solution);
  DualsFile duals(run);
  Page page(run, "solve --relax");
  if (!run.read_model("solving the relaxation")) return run.report_nothing();
  page.note_model();
  relax(run.model);
  warn_of_extreme_ranges(run.model);

  lp::SolveOptions options;
  options.method = arguments.lp_method.value_or(lp::Method::automatic);
  options.presolve = arguments.search.presolve;
  options.threads = arguments.search.threads;
  options.simplex.seed = arguments.search.seed;
  Result result;
  run.search_before_writing(solution_file ? 1 : 0, [&](Budget& budget) {
    result = checked_result(run.model, lp::solve(run.model.relaxation, options, budget));
  });
  duals.find(result);
  const auto save = [&] {
    save_point(solution_file, run.model, result);
    duals.write();
    page.write(result);
  };
  return run.report_after(save, result);
}

}  // namespace foothold::cli
