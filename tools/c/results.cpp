// What the last solve has found.

#include <cmath>
#include <string>

#include "arguments.hpp"
#include "handle.hpp"

namespace foothold::c {
namespace {

/// Null before the first solve.
const Result* last_result(const foothold_solver* solver) {
  return solver != nullptr && solver->solved ? &solver->solved->result : nullptr;
}

template <class Value>
Value field_or(const foothold_solver* solver, Value Result::*field, Value otherwise) {
  const Result* result = last_result(solver);
  return result == nullptr ? otherwise : result->*field;
}

}  // namespace
}  // namespace foothold::c

using namespace foothold;
using namespace foothold::c;

foothold_status foothold_get_status(const foothold_solver* solver) {
  return status_for(field_or(solver, &Result::status, SolveStatus::unknown));
}

double foothold_get_objective(const foothold_solver* solver) {
  return field_or(solver, &Result::objective, {}).value_or(std::nan(""));
}

double foothold_get_bound(const foothold_solver* solver) {
  return field_or(solver, &Result::bound, std::nan(""));
}

double foothold_get_gap(const foothold_solver* solver) {
  return field_or(solver, &Result::gap, kInfinity);
}

double foothold_get_seconds(const foothold_solver* solver) {
  return field_or(solver, &Result::seconds, {});
}

int64_t foothold_get_nodes(const foothold_solver* solver) {
  return field_or(solver, &Result::nodes, {});
}

int64_t foothold_get_iterations(const foothold_solver* solver) {
  return field_or(solver, &Result::iterations, {});
}

int64_t foothold_get_work(const foothold_solver* solver) {
  return field_or(solver, &Result::work, {});
}

foothold_code foothold_get_values(foothold_solver* solver, int32_t count, double* values) {
  return guarded(solver,
                 [&] { give_all(with_solution(*solver).result.point, "values", count, values); });
}

foothold_code foothold_get_objective_values(foothold_solver* solver, int32_t count,
                                            double* values) {
  return guarded(solver, [&] {
    give_all(with_solution(*solver).result.objective_values, "objective values", count, values);
  });
}

int32_t foothold_pool_count(const foothold_solver* solver) {
  const Result* result = last_result(solver);
  return result == nullptr ? 0 : size_of(result->pool);
}

foothold_code foothold_get_pool_solution(foothold_solver* solver, int32_t place, double* objective,
                                         int32_t count, double* values) {
  return guarded(solver, [&] {
    if (place < 0 || place >= foothold_pool_count(solver)) {
      refuse("the pool has no solution " + std::to_string(place));
    }
    const Result::Solution& solution = last_result(solver)->pool[place];
    give_all(solution.point, "values", count, values);
    give(objective, solution.objective);
  });
}

int32_t foothold_lazy_row_count(const foothold_solver* solver) {
  const Result* result = last_result(solver);
  return result == nullptr ? 0 : size_of(result->lazy_rows);
}

foothold_code foothold_get_lazy_row(foothold_solver* solver, int32_t place, double* lower,
                                    double* upper, int32_t capacity, int32_t* count,
                                    int32_t* columns, double* values) {
  return guarded(solver, [&] {
    check_index(place, foothold_lazy_row_count(solver), "lazy row");
    const LinearRow& row = last_result(solver)->lazy_rows[place];
    EntryOutput{capacity, count, columns, values}.take(row.entries);
    give(lower, row.lower);
    give(upper, row.upper);
  });
}
