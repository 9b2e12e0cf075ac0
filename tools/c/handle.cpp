// The life of a solver, and its errors.

#include "handle.hpp"

#include <new>

#include "arguments.hpp"
#include "foothold/io/model_file.hpp"

namespace foothold::c {

Failure present_failure() noexcept {
  try {
    throw;
  } catch (const CodedError& error) {
    return {error.code(), error.what()};
  } catch (const std::invalid_argument& error) {
    return {FOOTHOLD_INVALID_ARGUMENT, error.what()};
  } catch (const io::InputError& error) {
    return {FOOTHOLD_INPUT_ERROR, error.what()};
  } catch (const io::OutputError& error) {
    return {FOOTHOLD_OUTPUT_ERROR, error.what()};
  } catch (const std::bad_alloc&) {
    return {FOOTHOLD_OUT_OF_MEMORY, "out of memory"};
  } catch (const std::exception& error) {
    return {FOOTHOLD_INTERNAL_ERROR, error.what()};
  } catch (...) {
    return {FOOTHOLD_INTERNAL_ERROR, "a callback threw an exception"};
  }
}

foothold_code note_failure(foothold_solver& solver) noexcept {
  const Failure failure = present_failure();
  try {
    solver.error_text = failure.cause;
    solver.error = solver.error_text.c_str();
  } catch (...) {
    solver.error = "out of memory";
  }
  return failure.code;
}

bool refuses_callback(foothold_solver& solver) noexcept {
  if (solver.is_busy) solver.error = "a callback may not call this function";
  return solver.is_busy;
}

CallBudget::CallBudget(foothold_solver& solver)
    : Budget(foothold::Limits{solver.limits.seconds, solver.limits.work, &solver.stop}.from_now()),
      stop_(solver.stop) {}

void replace_model(foothold_solver& solver, mip::ModelBuilder model, std::string warnings) {
  solver.model = Solver(std::move(model));
  solver.warnings = std::move(warnings);
  solver.options.start.clear();
  solver.options.priorities.clear();
  solver.options.objectives.clear();
  solver.options.known_lazy_rows.clear();
  solver.solved.reset();
}

Solved& with_solution(foothold_solver& solver) {
  if (!solver.solved || !solver.solved->result.objective) refuse("there is no solution");
  return *solver.solved;
}

foothold_status status_for(SolveStatus status) {
  static_assert(FOOTHOLD_OPTIMAL == static_cast<int>(SolveStatus::optimal) &&
                FOOTHOLD_FEASIBLE == static_cast<int>(SolveStatus::feasible) &&
                FOOTHOLD_INFEASIBLE == static_cast<int>(SolveStatus::infeasible) &&
                FOOTHOLD_UNBOUNDED == static_cast<int>(SolveStatus::unbounded) &&
                FOOTHOLD_UNKNOWN == static_cast<int>(SolveStatus::unknown));
  return static_cast<foothold_status>(status);
}

}  // namespace foothold::c

const char* foothold_version() { return FOOTHOLD_VERSION; }

foothold_solver* foothold_create() {
  try {
    return new foothold_solver;
  } catch (...) {
    return nullptr;
  }
}

void foothold_destroy(foothold_solver* solver) {
  if (solver != nullptr && !foothold::c::refuses_callback(*solver)) delete solver;
}

const char* foothold_error(const foothold_solver* solver) {
  return solver == nullptr ? "the solver is null" : solver->error.load();
}
