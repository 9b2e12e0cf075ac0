#include <utility>

#include "cli/commands/commands.hpp"
#include "cli/commands/relaxation.hpp"
#include "cli/output/delivery.hpp"
#include "cli/output/event.hpp"
#include "cli/output/format.hpp"
#include "foothold/lp/center.hpp"

namespace foothold::cli {
namespace {

void print_point(const Run& run, const std::vector<double>& point) {
  for (Column column = 0; column < size_of(point); ++column) {
    const std::string name = run.model.column_name(column);
    if (run.arguments.json) {
      print_event("value", {{"column", name}, {"value", point[column]}});
    } else {
      run.log(formatted("{:18.12g}  {}", point[column], name));
    }
  }
}

}  // namespace

ExitCode center_command(Run& run) {
  const auto solution_file = run.open_output(run.arguments.solution);
  if (!run.read_model("centring")) return run.report_nothing();
  relax(run.model);

  lp::AnalyticCenter center(run.model.relaxation, run.arguments.search.threads);
  const lp::Status status = center.solve(run.budget);
  lp::Solution solution;
  solution.status = status == lp::Status::unbounded ? lp::Status::optimal : status;
  solution.values.assign(center.values().begin(), center.values().end());
  solution.iterations = center.iterations();

  Result result = checked_result(run.model, std::move(solution));
  result.bound = kInfinity;  // The centre's objective bounds nothing.
  if (result.objective && status == lp::Status::unbounded) {
    result.status = SolveStatus::unbounded;
    run.log("The region is unbounded, so slacks without a limit are drawn towards 1.");
  }
  if (!solution_file && !run.arguments.quiet) print_point(run, result.point);
  return run.report_after([&] { save_point(solution_file, run.model, result); }, result);
}

}  // namespace foothold::cli
