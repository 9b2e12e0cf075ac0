// Activities, duals and ranges of the last solution, each computed on first use.

#include <algorithm>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "foothold/mip/verifier.hpp"
#include "handle.hpp"
#include "options/text.hpp"

namespace foothold::c {
namespace {

const mip::Model& model_as_solved(foothold_solver& solver, const Solved& solved,
                                  const char* wanted) {
  if (solved.has_model_changed) {
    refuse("the model has changed since the last solve; ask for the " + std::string(wanted) +
           " before a change, or solve again");
  }
  return solver.model.model();
}

/// What defines the fixed LP. The caller's lazy callback belongs to a solve, so a point that it
/// would have to see ends the attempt.
Options fixed_lp_options(const foothold_solver& solver, const Solved& solved) {
  Options options;
  options.objectives = solver.options.objectives;
  if (solved.had_lazy_callback) {
    options.lazy_rows = [](std::span<const double>) -> std::vector<LinearRow> {
      refuse("there are no duals, since the solution is not optimal with its integers fixed");
    };
  }
  return options;
}

[[noreturn]] void refuse_for_lack_of(const std::string& wanted, Budget& budget) {
  if (!budget.fork().remains()) {
    throw CodedError(FOOTHOLD_INTERRUPTED, "a limit or foothold_stop came before the " + wanted);
  }
  refuse("there are no " + wanted + ", since the solution is not optimal with its integers fixed");
}

const Result& with_duals(foothold_solver& solver) {
  Solved& solved = with_solution(solver);
  Result& result = solved.result;
  if (solved.has_duals) return result;
  const mip::Model& model = model_as_solved(solver, solved, "duals");
  if (result.status == SolveStatus::unbounded)
    refuse("there are no duals, since the model is unbounded");
  if (!mip::verify(model, result.point).feasible()) {
    refuse("there are no duals, since the solution holds only within the feasibility-tolerance");
  }
  Result best = result;
  CallBudget budget(solver);
  if (!add_duals(model, fixed_lp_options(solver, solved), best, budget)) {
    refuse_for_lack_of("duals", budget);
  }
  result.duals = std::move(best.duals);
  result.reduced_costs = std::move(best.reduced_costs);
  result.basis = std::move(best.basis);
  solved.has_duals = true;
  if (best.point == result.point) return result;
  solved.fixed_point = std::move(best.point);
  if (solver.options.on_log) {
    solver.options.on_log(LogLevel::warning,
                          "the solution does not have the best continuous values for its integers; "
                          "the duals belong to those, whose objective is " +
                              heuristics::to_text(best.objective.value_or(0)));
  }
  return result;
}

const Ranging& ranges_of(foothold_solver& solver) {
  Solved& solved = with_solution(solver);
  if (solved.ranges) return *solved.ranges;
  const mip::Model& model = model_as_solved(solver, solved, "ranges");
  Result result = with_duals(solver);
  if (!solved.fixed_point.empty()) result.point = solved.fixed_point;
  CallBudget budget(solver);
  solved.ranges = ranging(model, fixed_lp_options(solver, solved), result, budget);
  if (!solved.ranges) refuse_for_lack_of("ranges", budget);
  return *solved.ranges;
}

// The arrays of a call are checked before any LP is solved for it.

void check_per_column(foothold_solver& solver, int32_t count, const void* array, const char* what) {
  check_size("the solution", size_of(with_solution(solver).result.point), "columns", count);
  if (count > 0) static_cast<void>(not_null(array, what));
}

void check_per_row(foothold_solver& solver, int32_t count, const void* array, const char* what) {
  check_size("the solution", with_solution(solver).row_count, "rows", count);
  if (count > 0) static_cast<void>(not_null(array, what));
}

foothold_code give_ranges(foothold_solver* solver, std::vector<lp::Interval> Ranging::*field,
                          int32_t count, double* lowest, double* highest) {
  return guarded(solver, [&] {
    const auto check = field == &Ranging::row_bounds ? check_per_row : check_per_column;
    check(*solver, count, lowest, "lowest");
    check(*solver, count, highest, "highest");
    const std::vector<lp::Interval>& ranges = ranges_of(*solver).*field;
    std::ranges::transform(ranges, lowest, &lp::Interval::lower);
    std::ranges::transform(ranges, highest, &lp::Interval::upper);
  });
}

}  // namespace
}  // namespace foothold::c

using namespace foothold;
using namespace foothold::c;

foothold_code foothold_get_activities(foothold_solver* solver, int32_t count, double* activities) {
  return guarded(solver, [&] {
    check_per_row(*solver, count, activities, "activities");
    Solved& solved = with_solution(*solver);
    if (!solved.has_activities) {
      const mip::Model& model = model_as_solved(*solver, solved, "activities");
      solved.result.activities = model.relaxation.activities(solved.result.point);
      solved.has_activities = true;
    }
    std::ranges::copy(solved.result.activities, activities);
  });
}

foothold_code foothold_get_duals(foothold_solver* solver, int32_t count, double* duals) {
  return guarded(solver, [&] {
    check_per_row(*solver, count, duals, "duals");
    std::ranges::copy(with_duals(*solver).duals, duals);
  });
}

foothold_code foothold_get_reduced_costs(foothold_solver* solver, int32_t count,
                                         double* reduced_costs) {
  return guarded(solver, [&] {
    check_per_column(*solver, count, reduced_costs, "reduced_costs");
    std::ranges::copy(with_duals(*solver).reduced_costs, reduced_costs);
  });
}

foothold_code foothold_get_result_basis(foothold_solver* solver, int32_t column_count, int* columns,
                                        int32_t row_count, int* rows) {
  return guarded(solver, [&] {
    check_per_column(*solver, column_count, columns, "columns");
    check_per_row(*solver, row_count, rows, "rows");
    give_basis(with_duals(*solver).basis, column_count, columns, row_count, rows);
  });
}

foothold_code foothold_get_cost_ranges(foothold_solver* solver, int32_t count, double* lowest,
                                       double* highest) {
  return give_ranges(solver, &Ranging::costs, count, lowest, highest);
}

foothold_code foothold_get_row_bound_ranges(foothold_solver* solver, int32_t count, double* lowest,
                                            double* highest) {
  return give_ranges(solver, &Ranging::row_bounds, count, lowest, highest);
}

foothold_code foothold_get_column_bound_ranges(foothold_solver* solver, int32_t count,
                                               double* lowest, double* highest) {
  return give_ranges(solver, &Ranging::column_bounds, count, lowest, highest);
}
