// Removing from a model, and changing its numbers.

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "arguments.hpp"
#include "handle.hpp"

namespace foothold::c {
namespace {

/// For each of `count` columns, its index once these are removed, or kNone.
std::vector<Column> indices_without(std::span<const Column> removed, Column count) {
  std::vector<Column> indices(count, 0);
  for (const Column j : removed) indices[j] = kNone;
  Column next = 0;
  for (Column& index : indices) index = index == kNone ? kNone : next++;
  return indices;
}

/// The values may be for the first columns only.
template <class Value>
void close_up(std::span<const Column> indices, std::vector<Value>& values) {
  Index kept = 0;
  for (Column j = 0; j < size_of(values); ++j) {
    if (indices[j] != kNone) values[kept++] = values[j];
  }
  values.resize(kept);
}

bool refers_to_columns(const Options& options) {
  return options.start.size() > 0 || !options.priorities.empty() || !options.objectives.empty() ||
         !options.known_lazy_rows.empty();
}

void renumber_columns(std::span<const Column> indices, Options& options) {
  SparseVector start;
  for (const auto [j, value] : options.start) {
    if (indices[j] != kNone) start.add(indices[j], value);
  }
  options.start = std::move(start);
  close_up(indices, options.priorities);
  for (Objective& objective : options.objectives) close_up(indices, objective.cost);
  for (LinearRow& row : options.known_lazy_rows) {
    for (Entry& entry : row.entries) entry.index = indices[entry.index];
    std::erase_if(row.entries, [](Entry entry) { return entry.index == kNone; });
  }
}

}  // namespace
}  // namespace foothold::c

using namespace foothold;
using namespace foothold::c;

foothold_code foothold_remove_rows(foothold_solver* solver, int32_t count, const int32_t* rows) {
  return changing(solver, [&] {
    const std::span removed = array_of(count, rows, "rows");
    solver->model.remove_rows(std::vector(removed.begin(), removed.end()));
  });
}

foothold_code foothold_remove_columns(foothold_solver* solver, int32_t count,
                                      const int32_t* columns) {
  return changing(solver, [&] {
    const std::span removed = array_of(count, columns, "columns");
    const Column earlier_count = solver->model.column_count();
    solver->model.remove_columns(std::vector(removed.begin(), removed.end()));
    if (refers_to_columns(solver->options)) {
      renumber_columns(indices_without(removed, earlier_count), solver->options);
    }
  });
}

foothold_code foothold_set_maximize(foothold_solver* solver, int maximize) {
  return changing(solver, [&] { solver->model.set_sense(sense_for(maximize)); });
}

foothold_code foothold_set_constant(foothold_solver* solver, double constant) {
  return changing(solver, [&] { solver->model.set_constant(constant); });
}

foothold_code foothold_set_cost(foothold_solver* solver, int32_t column, double cost) {
  return changing(solver, [&] { solver->model.set_cost(column, cost); });
}

foothold_code foothold_set_column_bounds(foothold_solver* solver, int32_t column, double lower,
                                         double upper) {
  return changing(solver, [&] { solver->model.set_column_bounds(column, lower, upper); });
}

foothold_code foothold_set_row_bounds(foothold_solver* solver, int32_t row, double lower,
                                      double upper) {
  return changing(solver, [&] { solver->model.set_row_bounds(row, lower, upper); });
}

foothold_code foothold_set_integer(foothold_solver* solver, int32_t column, int integer) {
  return foothold_set_integers(solver, 1, &column, &integer);
}

foothold_code foothold_set_coefficient(foothold_solver* solver, int32_t row, int32_t column,
                                       double value) {
  return changing(solver, [&] { solver->model.set_coefficient(row, column, value); });
}

foothold_code foothold_set_costs(foothold_solver* solver, int32_t count, const int32_t* columns,
                                 const double* costs) {
  return changing(solver, [&] {
    const std::vector<Column> list = chosen(count, columns, solver->model.column_count(), "column");
    solver->model.set_costs(list, array_of(count, costs, "costs"));
  });
}

foothold_code foothold_set_bounds_of_columns(foothold_solver* solver, int32_t count,
                                             const int32_t* columns, const double* lower,
                                             const double* upper) {
  return changing(solver, [&] {
    const std::vector<Column> list = chosen(count, columns, solver->model.column_count(), "column");
    solver->model.set_bounds_of_columns(list, array_of(count, lower, "lower"),
                                        array_of(count, upper, "upper"));
  });
}

foothold_code foothold_set_bounds_of_rows(foothold_solver* solver, int32_t count,
                                          const int32_t* rows, const double* lower,
                                          const double* upper) {
  return changing(solver, [&] {
    const std::vector<Row> list = chosen(count, rows, solver->model.row_count(), "row");
    solver->model.set_bounds_of_rows(list, array_of(count, lower, "lower"),
                                     array_of(count, upper, "upper"));
  });
}

foothold_code foothold_set_integers(foothold_solver* solver, int32_t count, const int32_t* columns,
                                    const int* integers) {
  return changing(solver, [&] {
    const std::vector<Column> list = chosen(count, columns, solver->model.column_count(), "column");
    std::vector<mip::ColumnType> types;
    for (const int integer : array_of(count, integers, "integers")) {
      // A kind with FOOTHOLD_SEMI_CONTINUOUS must not pass for "true".
      if (integer != 0 && integer != 1) {
        refuse("the integrality of column " + solver->model.column(list[types.size()]).name +
               " must be 0 or 1, not " + std::to_string(integer));
      }
      types.push_back(integer == 1 ? mip::ColumnType::integer : mip::ColumnType::continuous);
    }
    solver->model.set_types(list, types);
  });
}

foothold_code foothold_set_coefficients(foothold_solver* solver, int32_t count, const int32_t* rows,
                                        const int32_t* columns, const double* values) {
  return changing(solver, [&] {
    solver->model.set_coefficients(array_of(count, rows, "rows"),
                                   array_of(count, columns, "columns"),
                                   array_of(count, values, "values"));
  });
}
