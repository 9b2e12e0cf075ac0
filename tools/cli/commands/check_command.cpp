#include <algorithm>
#include <cmath>

#include "cli/commands/commands.hpp"
#include "cli/commands/relaxation.hpp"
#include "cli/output/console.hpp"
#include "cli/output/event.hpp"
#include "cli/output/format.hpp"
#include "foothold/io/solution_file.hpp"
#include "foothold/mip/verifier.hpp"

namespace foothold::cli {
namespace {

/// Other solvers print their objective with as few as six digits.
constexpr double kStatedObjectiveTolerance = 1e-5;

template <class Name>
void show(const Run& run, const char* kind, const mip::Violation& violation, Name name_of) {
  if (violation.place == kNone) return;
  const std::string name = name_of(violation.place);
  if (run.arguments.json) {
    print_event("violation", {{"kind", std::string(kind)},
                              {"name", name},
                              {"amount", violation.amount},
                              {"tolerated", violation.tolerated}});
  } else {
    print_line(formatted("worst {} violation: {:.6g} at {}{}", kind, violation.amount, name,
                         violation.tolerated ? " (within the tolerance)" : ""));
  }
}

void show_violations(const Run& run, const mip::Verdict& verdict) {
  const mip::Model& model = run.model;
  const auto column_name = [&](Column column) { return model.column_name(column); };
  show(run, "bound", verdict.bound, column_name);
  show(run, "row", verdict.row, [&](Row row) { return model.row_name(row); });
  show(run, "integrality", verdict.integrality, column_name);
  show(run, "semi-continuous", verdict.semi_continuous, column_name);
  show(run, "sos", verdict.ordered_set, [&](Index k) { return model.ordered_sets[k].name; });
  show(run, "indicator", verdict.indicator, [&](Index k) { return model.indicators[k].name; });
}

}  // namespace

ExitCode check_command(Run& run) {
  if (!run.read_model()) return run.report_nothing();
  if (run.arguments.relax) relax(run.model);
  const io::StatedSolution solution =
      io::read_solution(*run.arguments.solution, run.model, print_warning);
  const mip::Verdict verdict = mip::verify(run.model, solution.point);

  const double stated = solution.objective.value_or(verdict.objective);
  if (std::abs(stated - verdict.objective) >
      kStatedObjectiveTolerance * std::max(1.0, std::abs(stated))) {
    print_warning(formatted("the file states the objective {:.12g}, but its values give {:.12g}",
                            stated, verdict.objective));
  }
  show_violations(run, verdict);
  const std::string status = verdict.feasible() ? "feasible" : "infeasible";
  if (run.arguments.json) {
    print_event("result", {{"status", status}, {"objective", verdict.objective}});
  } else {
    print_line(formatted("{}: objective {:.12g}", status, verdict.objective));
  }
  return verdict.feasible() ? ExitCode::answered : ExitCode::no_solution;
}

}  // namespace foothold::cli
