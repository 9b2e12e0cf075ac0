#include "foothold/foothold.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "foothold/heuristics/solve.hpp"
#include "foothold/io/model_file.hpp"
#include "foothold/io/solution_file.hpp"
#include "foothold/mip/model_builder.hpp"
#include "foothold/mip/verifier.hpp"
#include "solver/named_options.hpp"
#include "solver/start.hpp"

using namespace foothold;

struct foothold_solver {
  mip::ModelBuilder builder;
  Options options;
  Limits limits;
  std::optional<Result> result;
  std::string error;
  std::string warnings;
  std::string name;
  std::atomic<bool> stop = false;
  bool is_busy = false;
};

namespace {

static_assert(FOOTHOLD_OPTIMAL == static_cast<int>(SolveStatus::optimal) &&
              FOOTHOLD_FEASIBLE == static_cast<int>(SolveStatus::feasible) &&
              FOOTHOLD_INFEASIBLE == static_cast<int>(SolveStatus::infeasible) &&
              FOOTHOLD_UNBOUNDED == static_cast<int>(SolveStatus::unbounded) &&
              FOOTHOLD_UNKNOWN == static_cast<int>(SolveStatus::unknown));

foothold_code fail(foothold_solver& solver, foothold_code code, const char* cause) noexcept {
  try {
    solver.error = cause;
  } catch (...) {
    solver.error.clear();
  }
  return code;
}

/// The code for the exception that is being handled.
foothold_code translate(foothold_solver& solver) noexcept {
  try {
    throw;
  } catch (const std::invalid_argument& error) {
    return fail(solver, FOOTHOLD_INVALID_ARGUMENT, error.what());
  } catch (const io::InputError& error) {
    return fail(solver, FOOTHOLD_INPUT_ERROR, error.what());
  } catch (const io::OutputError& error) {
    return fail(solver, FOOTHOLD_OUTPUT_ERROR, error.what());
  } catch (const std::bad_alloc&) {
    return fail(solver, FOOTHOLD_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return fail(solver, FOOTHOLD_INTERNAL_ERROR, error.what());
  } catch (...) {
    return fail(solver, FOOTHOLD_INTERNAL_ERROR, "a callback threw an exception");
  }
}

/// The one way into the library: no exception gets out, and no callback gets back in.
template <class Action>
foothold_code guarded(foothold_solver* solver, const Action& action) noexcept {
  if (solver == nullptr) return FOOTHOLD_INVALID_ARGUMENT;
  if (solver->is_busy) {
    return fail(*solver, FOOTHOLD_INVALID_ARGUMENT, "a callback may not call this function");
  }
  solver->is_busy = true;
  foothold_code code = FOOTHOLD_OK;
  try {
    action();
  } catch (...) {
    code = translate(*solver);
  }
  solver->is_busy = false;
  return code;
}

void require(bool condition, const char* cause) {
  if (!condition) throw std::invalid_argument(cause);
}

std::string required(const char* text, const char* what) {
  if (text == nullptr) throw std::invalid_argument(std::string(what) + " is null");
  return text;
}

std::string or_empty(const char* text) { return text == nullptr ? "" : text; }

void require_array(int32_t count, const void* array) {
  require(count >= 0, "the count is negative");
  require(count == 0 || array != nullptr, "an array is null");
}

std::vector<Entry> entries_of(int32_t count, const int32_t* columns, const double* values) {
  require_array(count, columns);
  require_array(count, values);
  std::vector<Entry> entries(count);
  for (Index k = 0; k < count; ++k) entries[k] = {columns[k], values[k]};
  return entries;
}

const std::vector<double>& solution_of(const foothold_solver& solver) {
  require(solver.result && solver.result->objective, "there is no solution");
  return solver.result->point;
}

void copy_point(const std::vector<double>& point, int32_t count, double* values) {
  require_array(count, values);
  if (count != size_of(point)) {
    throw std::invalid_argument("the solution has " + std::to_string(point.size()) +
                                " values, not " + std::to_string(count));
  }
  std::ranges::copy(point, values);
}

/// Adds each warning to `lines`, and logs it.
io::WarningHandler warnings_for(const foothold_solver& solver, std::string& lines) {
  return [&solver, &lines](const std::string& line) {
    lines += line + '\n';
    if (solver.options.on_log) solver.options.on_log(LogLevel::warning, line);
  };
}

foothold_code read_into(foothold_solver* solver, const char* path,
                        std::optional<mip::Sense> sense) {
  return guarded(solver, [&] {
    Budget unlimited;
    std::string lines;
    solver->builder = mip::ModelBuilder(
        io::read_model(required(path, "the path"), unlimited, warnings_for(*solver, lines), sense)
            .value());
    solver->warnings = std::move(lines);
    solver->options.start.clear();
    solver->result.reset();
  });
}

}  // namespace

const char* foothold_version() { return FOOTHOLD_VERSION; }

foothold_solver* foothold_create() {
  try {
    return new foothold_solver;
  } catch (...) {
    return nullptr;
  }
}

void foothold_destroy(foothold_solver* solver) { delete solver; }

const char* foothold_error(const foothold_solver* solver) {
  return solver == nullptr ? "the solver is null" : solver->error.c_str();
}

foothold_code foothold_add_column(foothold_solver* solver, double cost, double lower, double upper,
                                  int kind, const char* name) {
  return guarded(solver, [&] {
    require(kind >= 0 && kind <= (FOOTHOLD_INTEGER | FOOTHOLD_SEMI_CONTINUOUS),
            "the kind of a column must be from 0 to 3");
    solver->builder.add_column({cost, lower, upper, (kind & FOOTHOLD_INTEGER) != 0,
                                (kind & FOOTHOLD_SEMI_CONTINUOUS) != 0, or_empty(name)});
  });
}

foothold_code foothold_add_row(foothold_solver* solver, double lower, double upper, int32_t count,
                               const int32_t* columns, const double* values, const char* name) {
  return guarded(solver, [&] {
    solver->builder.add_row(entries_of(count, columns, values), {lower, upper, or_empty(name)});
  });
}

foothold_code foothold_add_indicator(foothold_solver* solver, int32_t trigger, int active_value,
                                     double lower, double upper, int32_t count,
                                     const int32_t* columns, const double* values,
                                     const char* name) {
  return guarded(solver, [&] {
    require(active_value == 0 || active_value == 1, "the active value must be 0 or 1");
    solver->builder.add_indicator(trigger, active_value == 1, entries_of(count, columns, values),
                                  {lower, upper, or_empty(name)});
  });
}

foothold_code foothold_add_ordered_set(foothold_solver* solver, int type, int32_t count,
                                       const int32_t* columns, const char* name) {
  return guarded(solver, [&] {
    require_array(count, columns);
    solver->builder.add_ordered_set({or_empty(name), type, std::vector(columns, columns + count)});
  });
}

foothold_code foothold_set_maximize(foothold_solver* solver, int maximize) {
  return guarded(solver, [&] {
    solver->builder.set_sense(maximize != 0 ? mip::Sense::maximize : mip::Sense::minimize);
  });
}

foothold_code foothold_set_constant(foothold_solver* solver, double constant) {
  return guarded(solver, [&] { solver->builder.set_constant(constant); });
}

foothold_code foothold_set_cost(foothold_solver* solver, int32_t column, double cost) {
  return guarded(solver, [&] { solver->builder.set_cost(column, cost); });
}

foothold_code foothold_set_column_bounds(foothold_solver* solver, int32_t column, double lower,
                                         double upper) {
  return guarded(solver, [&] { solver->builder.set_column_bounds(column, lower, upper); });
}

foothold_code foothold_set_row_bounds(foothold_solver* solver, int32_t row, double lower,
                                      double upper) {
  return guarded(solver, [&] { solver->builder.set_row_bounds(row, lower, upper); });
}

int32_t foothold_column_count(const foothold_solver* solver) {
  return solver == nullptr ? 0 : solver->builder.column_count();
}

int32_t foothold_row_count(const foothold_solver* solver) {
  return solver == nullptr ? 0 : solver->builder.row_count();
}

foothold_code foothold_column_name(foothold_solver* solver, int32_t column, const char** name) {
  return guarded(solver, [&] {
    require(name != nullptr, "the place for the name is null");
    if (column < 0 || column >= solver->builder.column_count()) {
      throw std::invalid_argument("there is no column " + std::to_string(column));
    }
    solver->name = solver->builder.model().column_name(column);
    *name = solver->name.c_str();
  });
}

foothold_code foothold_read_model(foothold_solver* solver, const char* path) {
  return read_into(solver, path, std::nullopt);
}

foothold_code foothold_read_model_with_sense(foothold_solver* solver, const char* path,
                                             int maximize) {
  return read_into(solver, path, maximize != 0 ? mip::Sense::maximize : mip::Sense::minimize);
}

foothold_code foothold_write_model(foothold_solver* solver, const char* path) {
  return guarded(solver, [&] {
    const mip::Model& model = solver->builder.model();
    std::string lines;
    for (const std::string& line : model.warnings) lines += line + '\n';
    io::write_model(required(path, "the path"), model, warnings_for(*solver, lines));
    solver->warnings = std::move(lines);
  });
}

const char* foothold_warnings(const foothold_solver* solver) {
  return solver == nullptr ? "" : solver->warnings.c_str();
}

foothold_code foothold_write_solution(foothold_solver* solver, const char* path) {
  return guarded(solver, [&] {
    const std::vector<double>& point = solution_of(*solver);
    const mip::Model& model = solver->builder.model();
    require(size_of(point) == model.column_count(),
            "columns were added since the last solve; solve again");
    const mip::Verdict verdict = mip::verify(model, point);
    require(verdict.feasible(), "the last solution violates the changed model; solve again");
    io::write_solution(required(path, "the path"), model, point, verdict.objective);
  });
}

foothold_code foothold_set_option(foothold_solver* solver, const char* key, const char* value) {
  return guarded(solver, [&] {
    const std::string name = required(key, "the key");
    heuristics::set_named_option(name, required(value, "the value"), solver->options,
                                 solver->limits);
  });
}

foothold_code foothold_set_start(foothold_solver* solver, int32_t count, const int32_t* columns,
                                 const double* values) {
  return guarded(solver, [&] {
    require_array(count, values);
    SparseVector start;
    for (Index k = 0; k < count; ++k) start.add(columns == nullptr ? k : columns[k], values[k]);
    heuristics::validate_start(solver->builder.model(), start);
    solver->options.start = std::move(start);
  });
}

foothold_code foothold_on_incumbent(foothold_solver* solver, foothold_incumbent_callback callback,
                                    void* data) {
  return guarded(solver, [&] {
    solver->options.on_incumbent = nullptr;
    if (callback == nullptr) return;
    solver->options.on_incumbent = [callback, data](const Incumbent& incumbent) {
      callback(data, incumbent.objective, incumbent.point.data(),
               std::string(incumbent.source).c_str());
    };
  });
}

foothold_code foothold_on_log(foothold_solver* solver, foothold_log_callback callback, void* data) {
  return guarded(solver, [&] {
    solver->options.on_log = nullptr;
    if (callback == nullptr) return;
    solver->options.on_log = [callback, data](LogLevel level, std::string_view line) {
      callback(data, level == LogLevel::warning ? 1 : 0, std::string(line).c_str());
    };
  });
}

foothold_code foothold_solve(foothold_solver* solver) {
  return guarded(solver, [&] {
    solver->limits.stop = &solver->stop;
    try {
      solver->result = solve(solver->builder.model(), solver->options, solver->limits);
    } catch (...) {
      solver->stop = false;
      throw;
    }
    solver->stop = false;
  });
}

void foothold_stop(foothold_solver* solver) {
  if (solver != nullptr) solver->stop = true;
}

foothold_status foothold_get_status(const foothold_solver* solver) {
  if (solver == nullptr || !solver->result) return FOOTHOLD_UNKNOWN;
  return static_cast<foothold_status>(solver->result->status);
}

double foothold_get_objective(const foothold_solver* solver) {
  if (solver == nullptr || !solver->result) return std::nan("");
  return solver->result->objective.value_or(std::nan(""));
}

double foothold_get_bound(const foothold_solver* solver) {
  return solver == nullptr || !solver->result ? std::nan("") : solver->result->bound;
}

foothold_code foothold_get_values(foothold_solver* solver, int32_t count, double* values) {
  return guarded(solver, [&] { copy_point(solution_of(*solver), count, values); });
}

int32_t foothold_pool_count(const foothold_solver* solver) {
  return solver == nullptr || !solver->result ? 0 : size_of(solver->result->pool);
}

foothold_code foothold_get_pool_solution(foothold_solver* solver, int32_t place, double* objective,
                                         int32_t count, double* values) {
  return guarded(solver, [&] {
    if (!solver->result || place < 0 || place >= size_of(solver->result->pool)) {
      throw std::invalid_argument("the pool has no solution " + std::to_string(place));
    }
    const Result::Solution& solution = solver->result->pool[place];
    copy_point(solution.point, count, values);
    if (objective != nullptr) *objective = solution.objective;
  });
}
