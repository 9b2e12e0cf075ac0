#pragma once

#include <atomic>
#include <exception>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "foothold/foothold.h"
#include "foothold/heuristics/duals.hpp"
#include "foothold/heuristics/repair.hpp"
#include "foothold/heuristics/solver.hpp"

namespace foothold::c {

/// The last solve, and what has been computed from it since.
struct Solved {
  Result result;
  Index row_count = 0;  ///< Of the model that was solved.
  bool had_lazy_callback = false;
  bool has_duals = false;
  bool has_activities = false;
  bool has_model_changed = false;  ///< Or its objectives.
  std::optional<Ranging> ranges{};
  std::vector<double> fixed_point{};  ///< The optimum of the fixed LP, if it is not the solution.
};

/// What the caller has been given pointers into: one member for each function that does so.
struct Lent {
  std::string column_name;
  std::string row_name;
  std::string indicator_name;
  std::string ordered_set_name;
  std::vector<foothold_constraint> explanation;
  RepairResult repair;
};

}  // namespace foothold::c

struct foothold_solver {
  foothold::Solver model;
  /// Priorities and the objectives' costs may lack the latest columns until the next solve.
  foothold::Options options;
  foothold::Limits limits;
  std::optional<foothold::c::Solved> solved;
  foothold::c::Lent lent;
  std::string warnings;

  /// `error_text`, or a literal. Callbacks on several threads may be refused at once.
  std::atomic<const char*> error = "";
  std::string error_text;
  std::atomic<bool> stop = false;
  bool is_busy = false;
  const foothold::mip::Model* running_model = nullptr;  ///< Valid during a solve.
};

namespace foothold::c {

/// A failure that has a code of its own.
class CodedError : public std::runtime_error {
 public:
  CodedError(foothold_code code, const std::string& cause) : runtime_error(cause), code_(code) {}
  [[nodiscard]] foothold_code code() const { return code_; }

 private:
  foothold_code code_;
};

struct Failure {
  foothold_code code;
  const char* cause;  ///< It lives as long as the exception.
};

/// For the exception that is being handled.
[[nodiscard]] Failure present_failure() noexcept;
/// Makes that the solver's error, and returns its code.
foothold_code note_failure(foothold_solver& solver) noexcept;
/// True, with an error, if the call comes from one of the solver's callbacks.
bool refuses_callback(foothold_solver& solver) noexcept;

/// The one way into the library: no exception gets out, and no callback gets back in.
template <class Action>
foothold_code guarded(foothold_solver* solver, const Action& action) noexcept {
  if (solver == nullptr || refuses_callback(*solver)) return FOOTHOLD_INVALID_ARGUMENT;
  solver->is_busy = true;
  foothold_code code = FOOTHOLD_OK;
  try {
    action();
  } catch (...) {
    code = note_failure(*solver);
  }
  solver->is_busy = false;
  return code;
}

/// For an action that changes the model or its objectives, unless it throws.
template <class Action>
foothold_code changing(foothold_solver* solver, const Action& action) noexcept {
  return guarded(solver, [&] {
    action();
    if (solver->solved) solver->solved->has_model_changed = true;
  });
}

/// The solver's limits from now on. The call that has this budget uses up a `foothold_stop`.
class CallBudget : public Budget {
 public:
  explicit CallBudget(foothold_solver& solver);
  ~CallBudget() { stop_ = false; }

 private:
  std::atomic<bool>& stop_;
};

/// Drops all that belonged to the last model.
void replace_model(foothold_solver& solver, mip::ModelBuilder model, std::string warnings);

/// Throws unless the last solve found a solution.
[[nodiscard]] Solved& with_solution(foothold_solver& solver);

[[nodiscard]] foothold_status status_for(SolveStatus status);

}  // namespace foothold::c
