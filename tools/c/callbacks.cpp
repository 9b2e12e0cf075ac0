// The caller's functions. No exception may pass through one of them, so a call that it makes keeps
// its failure, and that is thrown once the function has returned.

#include <algorithm>
#include <cmath>
#include <exception>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "arguments.hpp"
#include "foothold/heuristics/turn.hpp"
#include "handle.hpp"
#include "lazy/checked_row.hpp"

namespace foothold::c {

/// One call of a callback.
struct CallbackScope {
  const mip::Model& model;
  const std::string& origin;     ///< "the lazy callback".
  std::exception_ptr failure{};  ///< The first.

  void throw_any_failure() const {
    if (failure) std::rethrow_exception(failure);
  }
};

}  // namespace foothold::c

struct foothold_rows {
  foothold::c::CallbackScope scope;
  std::vector<foothold::LinearRow> added{};
};

struct foothold_turn {
  foothold::c::CallbackScope scope;
  foothold::Turn& turn;
};

namespace foothold::c {
namespace {

/// What `guarded` is to a solver, for the rows or the turn of a callback.
template <class Handle, class Action>
foothold_code deferring(Handle* handle, const Action& action) noexcept {
  if (handle == nullptr) return FOOTHOLD_INVALID_ARGUMENT;
  try {
    action();
    return FOOTHOLD_OK;
  } catch (...) {
    if (!handle->scope.failure) handle->scope.failure = std::current_exception();
    return present_failure().code;
  }
}

/// Runs checks of what a callback has passed. A fault is the callback's, at the place that
/// `prefix()` describes.
template <class Prefix, class Check>
auto blaming_callback(const Prefix& prefix, const Check& check) {
  try {
    return check();
  } catch (const std::invalid_argument& error) {
    throw CodedError(FOOTHOLD_CALLBACK_ERROR, prefix() + error.what());
  }
}

/// For checks that name the place themselves.
template <class Check>
auto blaming_callback(const Check& check) {
  return blaming_callback([] { return std::string(); }, check);
}

template <class Check>
auto blaming_heuristic(const foothold_turn& turn, const Check& check) {
  return blaming_callback([&] { return turn.scope.origin + ": "; }, check);
}

/// Throws unless the array has a place for each column.
template <class Value>
std::span<Value> point_array(const foothold_turn& turn, int32_t count, Value* values) {
  check_size("the model", turn.scope.model.column_count(), "columns", count);
  return array_of(count, values, "values");
}

RowCallback row_callback(const foothold_solver* solver, foothold_row_callback callback, void* data,
                         std::string origin) {
  if (callback == nullptr) return nullptr;
  return [solver, callback, data, origin = std::move(origin)](std::span<const double> point) {
    foothold_rows rows{{*solver->running_model, origin}};
    const int returned = callback(data, point.data(), &rows);
    rows.scope.throw_any_failure();
    if (returned != 0) {
      throw CodedError(FOOTHOLD_CALLBACK_ERROR, origin + " returned " + std::to_string(returned));
    }
    return std::move(rows.added);
  };
}

CustomHeuristic custom_heuristic(const foothold_solver* solver, const std::string& name,
                                 foothold_heuristic_callback callback, void* data) {
  return {name, [solver, callback, data, origin = "the heuristic " + name](Turn& given) {
            foothold_turn turn{{*solver->running_model, origin}, given};
            const int returned = callback(data, &turn);
            turn.scope.throw_any_failure();
            return returned == 0;
          }};
}

}  // namespace
}  // namespace foothold::c

using namespace foothold;
using namespace foothold::c;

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

foothold_code foothold_on_progress(foothold_solver* solver, foothold_progress_callback callback,
                                   void* data) {
  return guarded(solver, [&] {
    solver->options.on_progress = nullptr;
    if (callback == nullptr) return;
    solver->options.on_progress = [callback, data](const SolveProgress& state) {
      const foothold_progress progress{.seconds = state.seconds,
                                       .objective = state.objective.value_or(std::nan("")),
                                       .bound = state.bound,
                                       .gap = state.gap,
                                       .nodes = state.nodes};
      return callback(data, &progress) == 0;
    };
  });
}

foothold_code foothold_on_lazy_rows(foothold_solver* solver, foothold_row_callback callback,
                                    void* data) {
  return guarded(solver, [&] {
    solver->options.lazy_rows = row_callback(solver, callback, data, "the lazy callback");
  });
}

foothold_code foothold_on_cuts(foothold_solver* solver, foothold_row_callback callback,
                               void* data) {
  return guarded(solver, [&] {
    solver->options.cuts = row_callback(solver, callback, data, "the callback for cuts");
  });
}

foothold_code foothold_rows_add(foothold_rows* rows, double lower, double upper, int32_t count,
                                const int32_t* columns, const double* values) {
  return deferring(rows, [&] {
    const CallbackScope& scope = rows->scope;
    const Index number = size_of(rows->added);
    std::vector<Entry> entries = blaming_callback(
        [&] { return "row " + std::to_string(number) + " of " + scope.origin + ": "; },
        [&] { return entries_of(count, columns, values, "columns"); });
    const mip::SparseRow row = blaming_callback([&] {
      return heuristics::checked_row({std::move(entries), lower, upper}, scope.model, scope.origin,
                                     number);
    });
    rows->added.push_back(heuristics::as_linear_row(row));
  });
}

foothold_code foothold_set_heuristic(foothold_solver* solver, const char* name,
                                     foothold_heuristic_callback callback, void* data) {
  return guarded(solver, [&] {
    const std::string given = not_null(name, "name");
    Options changed = solver->options;
    std::erase_if(changed.custom_heuristics,
                  [&](const CustomHeuristic& old) { return old.name == given; });
    if (callback != nullptr) {
      changed.custom_heuristics.push_back(custom_heuristic(solver, given, callback, data));
    }
    validate(changed);
    solver->options = std::move(changed);
  });
}

foothold_code foothold_turn_incumbent(foothold_turn* turn, double* objective, int32_t count,
                                      double* values) {
  return deferring(turn, [&] {
    blaming_heuristic(*turn, [&] {
      const std::span places = point_array(*turn, count, values);
      const std::optional<Result::Solution> incumbent = turn->turn.incumbent();
      *not_null(objective, "objective") = incumbent ? incumbent->objective : std::nan("");
      if (incumbent) std::ranges::copy(incumbent->point, places.begin());
    });
  });
}

foothold_code foothold_turn_relaxed_point(foothold_turn* turn, int* is_known, int32_t count,
                                          double* values) {
  return deferring(turn, [&] {
    blaming_heuristic(*turn, [&] {
      const std::span places = point_array(*turn, count, values);
      const std::optional<std::vector<double>> point = turn->turn.relaxed_point();
      *not_null(is_known, "is_known") = point ? 1 : 0;
      if (point) std::ranges::copy(*point, places.begin());
    });
  });
}

foothold_code foothold_turn_offer(foothold_turn* turn, double* objective, int32_t count,
                                  const double* values) {
  return deferring(turn, [&] {
    const std::span point =
        blaming_heuristic(*turn, [&] { return point_array(*turn, count, values); });
    give(objective,
         blaming_callback([&] { return turn->turn.offer(point); }).value_or(std::nan("")));
  });
}

int foothold_turn_must_stop(const foothold_turn* turn) {
  return turn == nullptr || turn->scope.failure || turn->turn.must_stop() ? 1 : 0;
}
