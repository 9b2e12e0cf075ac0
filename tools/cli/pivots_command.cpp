#include <optional>

#include "commands.hpp"
#include "console.hpp"
#include "foothold/io/basis_file.hpp"
#include "format.hpp"
#include "page.hpp"
#include "pivot_printer.hpp"
#include "relaxation.hpp"
#include "report/pivot_record.hpp"
#include "report/search_record.hpp"

namespace foothold::cli {
namespace {

/// Prints each vertex, and records it for the page.
class Viewer {
 public:
  Viewer(const Run& run, const Page& page, std::string_view method)
      : model_(run.model), fractional_(run.model), printer_(run) {
    if (page.is_wanted()) recorder_.emplace(run.model, method);
  }

  /// The objective is the relaxation's. At the start nothing enters.
  void see(lp::Pivot pivot, double objective, const lp::Simplex& simplex) {
    pivot.objective = model_.in_own_sense(objective);
    const std::int64_t fractional = fractional_.after(pivot);
    if (pivot.entering != kNone) printer_.print(pivot, fractional);
    if (recorder_) recorder_->see(pivot, simplex, fractional);
  }

  /// It takes a copy, so that the run is the same without a page.
  void see_start(lp::Simplex simplex, lp::Method method, const Budget& budget) {
    Budget unpaid = budget.fork();
    simplex.solve(unpaid, method, /*iteration_limit=*/0);
    const std::span<const double> point = simplex.values();
    see({.point = point, .moved = {}}, model_.relaxation.objective(point), simplex);
  }

  const report::PivotRecord* finish() { return recorder_ ? &recorder_->finish() : nullptr; }

 private:
  const mip::Model& model_;
  FractionalCount fractional_;
  PivotPrinter printer_;
  std::optional<report::PivotRecorder> recorder_;
};

/// The textbook rules see the model unscaled, and Bland's needs no perturbation against cycling.
lp::SimplexOptions options_for(const Arguments& arguments) {
  lp::SimplexOptions options;
  options.pricing = arguments.pricing;
  options.crash = false;
  options.scale = options.pricing != lp::Pricing::dantzig && options.pricing != lp::Pricing::bland;
  options.perturb = options.pricing != lp::Pricing::bland;
  options.seed = arguments.search.seed;
  return options;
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
  print_line(format("{:9} sub-MIP with {} fixed and {} free: {}{}", sub_mip->iteration,
                    sub_mip->integers.fixed, sub_mip->integers.free, sub_mip->outcome,
                    sub_mip->has_improved() ? format(" to {:.12g}", sub_mip->objective) : ""));
}

/// Runs Pivot-and-Fix on the model as it is, so that its pivots have the model's names.
ExitCode show_walk(Run& run, const Page& page, const std::optional<io::OutputFile>& solution_file,
                   Options options) {
  Viewer viewer(run, page, report::kPivotAndFix);
  report::SubMipFollower sub_mips;
  report::SearchRecorder search(run.model.sense, [&run] { return run.seconds(); });
  Result result;
  options.on_incumbent = [&](const Incumbent& incumbent) {
    result.objective = incumbent.objective;
    result.point.assign(incumbent.point.begin(), incumbent.point.end());
    sub_mips.see(incumbent);
    search.see(incumbent, run.seconds());
  };
  const heuristics::Watcher watcher{[&](const heuristics::Event& event) {
    if (const auto* vertex = std::get_if<heuristics::VertexReached>(&event.what)) {
      viewer.see(vertex->pivot, run.model.relaxation.objective(vertex->pivot.point),
                 vertex->simplex);
    }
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
    page.write(result, {.search = &search.finish(), .pivots = viewer.finish()});
  };
  return run.report_after(save, result);
}

}  // namespace

ExitCode pivots_command(Run& run) {
  const Arguments& arguments = run.arguments;
  Options walk = arguments.search;
  walk.heuristics = {std::string(report::kPivotAndFix)};
  walk.presolve = false;
  walk.threads = 1;
  if (arguments.walk) validate(walk);
  const auto solution_file = run.open_output(arguments.solution);
  const auto basis_file = run.open_output(arguments.write_basis);
  Page page(run, "pivots");
  if (!run.read_model()) return run.report_nothing();
  page.note_model();
  if (arguments.walk) return show_walk(run, page, solution_file, std::move(walk));

  const lp::Method method = arguments.lp_method.value_or(lp::Method::primal);
  Viewer viewer(run, page, method == lp::Method::dual ? "dual" : "primal");
  relax(run.model);
  lp::Simplex simplex(run.model.relaxation, options_for(arguments));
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
    page.write(result, {.pivots = viewer.finish()});
  };
  return run.report_after(save, result);
}

}  // namespace foothold::cli
