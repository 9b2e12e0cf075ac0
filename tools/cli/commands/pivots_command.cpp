#include <optional>

#include "cli/commands/commands.hpp"
#include "cli/commands/pivot_printer.hpp"
#include "cli/commands/relaxation.hpp"
#include "cli/output/console.hpp"
#include "cli/output/delivery.hpp"
#include "cli/output/format.hpp"
#include "cli/run/page.hpp"
#include "foothold/io/basis_file.hpp"
#include "report/record/pivot_study.hpp"
#include "report/record/search_record.hpp"
#include "report/record/study_options.hpp"

namespace foothold::cli {
namespace {

/// Prints each vertex, and records it for the page.
report::VertexFollower viewer_for(const Run& run, const Page& page, std::string_view method) {
  return {run.model, method, page.is_wanted(),
          [printer = PivotPrinter(run)](const lp::Pivot& pivot, std::int64_t fractional) mutable {
            printer.print(pivot, fractional);
          }};
}

void print_sub_mip(const Run& run, const std::optional<report::SubMip>& sub_mip) {
  if (!sub_mip || run.arguments.quiet) return;
  if (run.arguments.json) {
    return print_event("sub-mip", {{"iteration", sub_mip->iteration},
                                   {"free", std::int64_t{sub_mip->integers.free}},
                                   {"fixed", std::int64_t{sub_mip->integers.fixed}},
                                   {"outcome", std::string(sub_mip->outcome)},
                                   {"objective", sub_mip->objective}});
  }
  print_line(
      formatted("{:9} sub-MIP with {} fixed and {} free: {}{}", sub_mip->iteration,
                sub_mip->integers.fixed, sub_mip->integers.free, sub_mip->outcome,
                sub_mip->has_improved() ? formatted(" to {:.12g}", sub_mip->objective) : ""));
}

ExitCode show_walk(Run& run, const Page& page, const std::optional<io::OutputFile>& solution_file,
                   Options options) {
  report::VertexFollower viewer = viewer_for(run, page, report::kPivotAndFix);
  report::SubMipFollower sub_mips;
  report::SearchRecorder search(run.model.sense, [&run] { return run.seconds(); });
  Result result;
  options.on_incumbent = [&](const Incumbent& incumbent) {
    result.objective = incumbent.objective;
    result.point.assign(incumbent.point.begin(), incumbent.point.end());
    search.see(incumbent, run.seconds());
  };
  const heuristics::Watcher watcher{[&](const heuristics::Event& event) {
    viewer.see(event);
    print_sub_mip(run, sub_mips.see(event));
    search.see(event);
  }};
  options.watcher = &watcher;
  try {
    result = solve(run.model, options, run.budget);
    print_sub_mip(run, sub_mips.finish());
  } catch (const std::exception&) {
    save_point(solution_file, run.model, result);
    throw;
  }
  const auto save = [&] {
    save_point(solution_file, run.model, result);
    page.write(result, {.search = &search.finish(), .pivots = viewer.record()});
  };
  return run.report_after(save, result);
}

}  // namespace

ExitCode pivots_command(Run& run) {
  const Arguments& arguments = run.arguments;
  Options walk = report::walk_options(arguments.search);
  if (arguments.walk) validate(walk);
  const auto solution_file = run.open_output(arguments.solution);
  const auto basis_file = run.open_output(arguments.write_basis);
  Page page(run, "pivots");
  if (!run.read_model()) return run.report_nothing();
  page.note_model();
  if (arguments.walk) return show_walk(run, page, solution_file, std::move(walk));

  const lp::Method method = arguments.lp_method.value_or(lp::Method::primal);
  report::VertexFollower viewer =
      viewer_for(run, page, method == lp::Method::dual ? "dual" : "primal");
  relax(run.model);
  lp::Simplex simplex(run.model.relaxation,
                      report::study_options(arguments.pricing, arguments.search.seed));
  simplex.set_perturbation(arguments.perturb);
  if (arguments.read_basis) {
    const auto basis = io::read_basis(*arguments.read_basis, run.model, run.budget);
    if (!basis) return run.report_nothing();
    simplex.set_basis(*basis);
  }
  if (page.is_wanted()) viewer.see_start(simplex, method, run.budget);
  if (!arguments.quiet || page.is_wanted()) {
    simplex.set_observer([&](const lp::Pivot& pivot) {
      viewer.see(pivot, pivot.objective, simplex);
      return true;
    });
  }
  simplex.solve(run.budget, method);

  const Result result = checked_result(run.model, simplex.solution());
  const auto save = [&] {
    save_point(solution_file, run.model, result);
    if (basis_file) basis_file->write(io::format_basis(run.model, simplex.basis()));
    page.write(result, {.pivots = viewer.record()});
  };
  return run.report_after(save, result);
}

}  // namespace foothold::cli
