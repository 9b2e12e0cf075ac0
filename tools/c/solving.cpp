// What a solve is given, the solve, and what is kept for the next.

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <string>
#include <utility>
#include <vector>

#include "arguments.hpp"
#include "base/infinite_bounds.hpp"
#include "handle.hpp"
#include "lazy/checked_row.hpp"
#include "solver/named_options.hpp"
#include "solver/start.hpp"

namespace foothold::c {
namespace {

/// Whoever asks for the log and gives no callback for it wants it printed.
Options with_printed_log(Options options) {
  if (options.verbose && !options.on_log) {
    options.on_log = [](LogLevel level, std::string_view line) {
      std::printf("%s%.*s\n", level == LogLevel::warning ? "warning: " : "", size_of(line),
                  line.data());
      std::fflush(stdout);
    };
  }
  return options;
}

void check_objective(const Objective& objective, const foothold_solver& solver) {
  const auto fail = [&](const std::string& cause) {
    refuse("objective " + std::to_string(solver.options.objectives.size()) + " has " + cause);
  };
  if (!std::isfinite(objective.weight)) fail("a weight that is not finite");
  if (!std::isfinite(objective.constant)) fail("a constant that is not finite");
  for (const double tolerance : {objective.absolute_tolerance, objective.relative_tolerance}) {
    if (!std::isfinite(tolerance) || tolerance < 0)
      fail("a tolerance that is negative or not finite");
  }
  for (Column j = 0; j < size_of(objective.cost); ++j) {
    if (std::isfinite(objective.weight * objective.cost[j])) continue;
    fail("a cost that is not finite in column " + solver.model.column(j).name);
  }
}

/// Such a row is spared the full check. That needs the whole model, which would cost a pass over
/// the matrix for each lazy row if they were added in turns with ordinary rows.
bool is_plainly_sound(const LinearRow& row, Column column_count) {
  const auto is_sound = [&](Entry entry) {
    return entry.index >= 0 && entry.index < column_count &&
           std::abs(entry.value) < lp::kInfiniteBound;
  };
  return row.lower <= row.upper && row.lower < lp::kInfiniteBound &&
         row.upper > -lp::kInfiniteBound && std::ranges::all_of(row.entries, is_sound);
}

void extend_to_new_columns(Options& options, Column count) {
  if (!options.priorities.empty()) options.priorities.resize(count);
  for (Objective& objective : options.objectives) objective.cost.resize(count);
}

}  // namespace
}  // namespace foothold::c

using namespace foothold;
using namespace foothold::c;

foothold_code foothold_set_option(foothold_solver* solver, const char* key, const char* value) {
  return guarded(solver, [&] {
    const std::string name = not_null(key, "key");
    heuristics::set_named_option(name, not_null(value, "value"), solver->options, solver->limits);
  });
}

foothold_code foothold_set_start(foothold_solver* solver, int32_t count, const int32_t* columns,
                                 const double* values) {
  return guarded(solver, [&] {
    const std::span given = array_of(count, values, "values");
    SparseVector start;
    start.indices = chosen(count, columns, solver->model.column_count(), "column");
    start.values.assign(given.begin(), given.end());
    heuristics::validate_start(solver->model.model(), start);
    solver->options.start = std::move(start);
  });
}

foothold_code foothold_set_priorities(foothold_solver* solver, int32_t count,
                                      const int32_t* columns, const int* priorities) {
  return guarded(solver, [&] {
    const std::span given = array_of(count, priorities, "priorities");
    const std::vector<Column> list = chosen(count, columns, solver->model.column_count(), "column");
    std::vector<int> all(count == 0 ? 0 : solver->model.column_count());
    for (Index k = 0; k < count; ++k) all[list[k]] = given[k];
    solver->options.priorities = std::move(all);
  });
}

foothold_code foothold_add_objective(foothold_solver* solver, int32_t count, const int32_t* columns,
                                     const double* costs, double constant, int priority,
                                     double weight, double absolute_tolerance,
                                     double relative_tolerance) {
  return changing(solver, [&] {
    const std::span given = array_of(count, costs, "costs");
    const std::vector<Column> list = chosen(count, columns, solver->model.column_count(), "column");
    Objective objective{.cost = std::vector<double>(solver->model.column_count()),
                        .priority = priority,
                        .weight = weight,
                        .absolute_tolerance = absolute_tolerance,
                        .relative_tolerance = relative_tolerance,
                        .constant = constant};
    for (Index k = 0; k < count; ++k) objective.cost[list[k]] += given[k];
    check_objective(objective, *solver);
    solver->options.objectives.push_back(std::move(objective));
  });
}

foothold_code foothold_clear_objectives(foothold_solver* solver) {
  return changing(solver, [&] { solver->options.objectives.clear(); });
}

foothold_code foothold_add_lazy_row(foothold_solver* solver, double lower, double upper,
                                    int32_t count, const int32_t* columns, const double* values) {
  return guarded(solver, [&] {
    std::vector<LinearRow>& known = solver->options.known_lazy_rows;
    LinearRow row{entries_of(count, columns, values, "columns"), lower, upper};
    if (!is_plainly_sound(row, solver->model.column_count())) {
      row = heuristics::as_linear_row(heuristics::checked_row(
          std::move(row), solver->model.model(), "the known lazy rows", size_of(known)));
    }
    known.push_back(std::move(row));
  });
}

foothold_code foothold_solve(foothold_solver* solver) {
  return guarded(solver, [&] {
    CallBudget budget(*solver);
    extend_to_new_columns(solver->options, solver->model.column_count());
    solver->running_model = &solver->model.model();
    Result result = solver->model.solve(with_printed_log(solver->options), budget);
    const bool has_duals = !result.reduced_costs.empty() || !result.duals.empty();
    solver->solved = Solved{.result = std::move(result),
                            .row_count = solver->model.row_count(),
                            .had_lazy_callback = static_cast<bool>(solver->options.lazy_rows),
                            .has_duals = has_duals,
                            .has_activities = has_duals};
  });
}

void foothold_stop(foothold_solver* solver) {
  if (solver != nullptr) solver->stop = true;
}

foothold_code foothold_forget_lazy_rows(foothold_solver* solver) {
  return guarded(solver, [&] {
    solver->model.forget_lazy_rows();
    solver->options.known_lazy_rows.clear();
  });
}

foothold_code foothold_forget(foothold_solver* solver) {
  return guarded(solver, [&] { solver->model.forget(); });
}

foothold_code foothold_get_basis(foothold_solver* solver, int32_t column_count, int* columns,
                                 int32_t row_count, int* rows) {
  return guarded(solver, [&] {
    const lp::Basis basis = solver->model.basis();
    if (basis.columns.empty() && basis.rows.empty()) refuse("there is no basis");
    give_basis(basis, column_count, columns, row_count, rows);
  });
}

foothold_code foothold_set_basis(foothold_solver* solver, int32_t column_count, const int* columns,
                                 int32_t row_count, const int* rows) {
  return guarded(
      solver, [&] { solver->model.set_basis(basis_of(column_count, columns, row_count, rows)); });
}
