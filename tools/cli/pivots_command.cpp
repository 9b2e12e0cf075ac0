#include <algorithm>
#include <vector>

#include "commands.hpp"
#include "console.hpp"
#include "event.hpp"
#include "foothold/io/basis_file.hpp"
#include "format.hpp"
#include "model/tolerances.hpp"
#include "relaxation.hpp"
#include "unicode.hpp"

namespace foothold::cli {
namespace {

/// Prints each pivot, with the number of integer columns that are fractional after it.
class PivotPrinter {
 public:
  explicit PivotPrinter(const Run& run)
      : run_(run), types_(run.model.column_types), is_fractional_(types_.size(), false) {
    for (const auto* names : {&run.model.column_names, &run.model.row_names}) {
      for (const std::string& name : *names) name_width_ = std::max(name_width_, name.size());
    }
    name_width_ = std::min(name_width_, kWidestName);
  }

  void print(const lp::Pivot& pivot) {
    if (!started_) start(pivot);
    for (const Column column : pivot.moved) update(column, pivot.point[column]);
    const double objective = run_.model.in_own_sense(pivot.objective);
    if (run_.arguments.json) {
      const Field leaving = pivot.leaving == kNone ? Field{"leaving", nullptr}
                                                   : Field{"leaving", name_of(pivot.leaving)};
      print_event("pivot", {{"iteration", pivot.iteration},
                            {"phase", std::int64_t{pivot.phase}},
                            {"entering", name_of(pivot.entering)},
                            leaving,
                            {"step", pivot.step},
                            {"objective", objective},
                            {"fractional", fractional_}});
    } else {
      print_line(format("{:9} {:5}  {:{}} {:{}} {:13.6g} {:18.12g} {:10}", pivot.iteration,
                        pivot.phase, printable(name_of(pivot.entering)), name_width_,
                        pivot.leaving == kNone ? "(flip)" : printable(name_of(pivot.leaving)),
                        name_width_, pivot.step + 0.0, objective + 0.0, fractional_));
    }
  }

 private:
  static constexpr std::size_t kWidestName = 24;

  void start(const lp::Pivot& pivot) {
    started_ = true;
    for (Column column = 0; column < size_of(types_); ++column) update(column, pivot.point[column]);
    run_.log(format("iteration phase  {:{}} {:{}} {:>13} {:>18} fractional", "entering",
                    name_width_, "leaving", name_width_, "step", "objective"));
  }

  void update(Column column, double value) {
    const bool fractional = types_[column] == mip::ColumnType::integer && !mip::is_integral(value);
    fractional_ += int{fractional} - int{is_fractional_[column]};
    is_fractional_[column] = fractional;
  }

  [[nodiscard]] std::string name_of(lp::Variable variable) const {
    const Index columns = run_.model.column_count();
    return variable < columns ? run_.model.column_name(variable)
                              : run_.model.row_name(variable - columns);
  }

  const Run& run_;
  std::vector<mip::ColumnType> types_;  // As they were before the model was relaxed.
  std::vector<bool> is_fractional_;
  std::int64_t fractional_ = 0;
  std::size_t name_width_ = std::string_view("entering").size();
  bool started_ = false;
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

}  // namespace

ExitCode pivots_command(Run& run) {
  const Arguments& arguments = run.arguments;
  const auto solution_file = run.open_output(arguments.solution);
  const auto basis_file = run.open_output(arguments.write_basis);
  if (!run.read_model()) return run.report_nothing();
  PivotPrinter printer(run);
  relax(run.model);

  lp::Simplex simplex(run.model.relaxation, options_for(arguments));
  if (arguments.read_basis) {
    const auto basis = io::read_basis(*arguments.read_basis, run.model, run.budget);
    if (!basis) return run.report_nothing();
    simplex.set_basis(*basis);
  }
  if (!arguments.quiet) {
    simplex.set_observer([&](const lp::Pivot& pivot) {
      printer.print(pivot);
      return true;
    });
  }
  simplex.solve(run.budget, arguments.lp_method.value_or(lp::Method::primal));

  const Result result = checked_result(run.model, simplex.solution());
  const auto save = [&] {
    save_point(solution_file, run.model, result);
    if (basis_file) basis_file->write(io::format_basis(run.model, simplex.basis()));
  };
  return run.report_after(save, result);
}

}  // namespace foothold::cli
