// Loading a model from arrays, and adding to it.

#include <string>
#include <utility>
#include <vector>

#include "arguments.hpp"
#include "handle.hpp"

namespace foothold::c {
namespace {

template <class Value>
Value item_or(const Value* array, Index k, Value otherwise) {
  return array == nullptr ? otherwise : array[k];
}

mip::NewColumn new_column(Column index, double cost, double lower, double upper, int kind,
                          const char* name) {
  if (kind < 0 || kind > (FOOTHOLD_INTEGER | FOOTHOLD_SEMI_CONTINUOUS)) {
    refuse("column " + (or_empty(name).empty() ? std::to_string(index) : name) + " has the kind " +
           std::to_string(kind) + ", which is not from 0 to 3");
  }
  return {.cost = cost,
          .lower = lower,
          .upper = upper,
          .integer = (kind & FOOTHOLD_INTEGER) != 0,
          .semi_continuous = (kind & FOOTHOLD_SEMI_CONTINUOUS) != 0,
          .name = or_empty(name)};
}

/// The arrays' columns, of which the first will have the index `first`.
std::vector<mip::NewColumn> new_columns(const foothold_model& arrays, Column first) {
  check_count(arrays.column_count, "columns");
  std::vector<mip::NewColumn> columns;
  columns.reserve(arrays.column_count);
  for (Index k = 0; k < arrays.column_count; ++k) {
    columns.push_back(new_column(first + k, item_or(arrays.costs, k, 0.0),
                                 item_or(arrays.lower, k, 0.0), item_or(arrays.upper, k, kInfinity),
                                 item_or<int>(arrays.kinds, k, FOOTHOLD_CONTINUOUS),
                                 item_or<const char*>(arrays.column_names, k, nullptr)));
  }
  return columns;
}

std::vector<mip::NewRow> new_rows(const foothold_model& arrays) {
  check_count(arrays.row_count, "rows");
  std::vector<mip::NewRow> rows;
  rows.reserve(arrays.row_count);
  for (Index k = 0; k < arrays.row_count; ++k) {
    rows.push_back({item_or(arrays.row_lower, k, -kInfinity),
                    item_or(arrays.row_upper, k, kInfinity),
                    or_empty(item_or<const char*>(arrays.row_names, k, nullptr))});
  }
  return rows;
}

/// The starts are checked first, since they say how much of the other arrays may be read.
SparseMatrix matrix_of(Index count, const int32_t* starts, const int32_t* indices,
                       const double* values, const char* what) {
  SparseMatrix matrix;
  if (count == 0 || (starts == nullptr && indices == nullptr && values == nullptr)) return matrix;
  if (*not_null(starts, "starts") != 0) {
    refuse("starts[0] is " + std::to_string(starts[0]) + ", not 0");
  }
  for (Index k = 0; k < count; ++k) {
    if (starts[k + 1] >= starts[k]) continue;
    refuse("starts[" + std::to_string(k + 1) + "] is less than starts[" + std::to_string(k) + "]");
  }
  const std::span given_indices = array_of(starts[count], indices, what);
  const std::span given_values = array_of(starts[count], values, "values");
  matrix.starts.assign(starts, starts + count + 1);
  matrix.indices.assign(given_indices.begin(), given_indices.end());
  matrix.values.assign(given_values.begin(), given_values.end());
  return matrix;
}

mip::ModelBuilder built_from(const foothold_model& arrays) {
  const std::vector<mip::NewColumn> columns = new_columns(arrays, 0);
  const std::vector<mip::NewRow> rows = new_rows(arrays);
  const bool by_rows = is_by_rows(arrays.layout);
  const SparseMatrix matrix = matrix_of(by_rows ? arrays.row_count : arrays.column_count,
                                        arrays.starts, arrays.indices, arrays.values, "indices");
  mip::ModelBuilder builder(sense_for(arrays.maximize));
  builder.set_constant(arrays.constant);
  if (by_rows) {
    builder.add_columns(SparseMatrix(), columns);
    builder.add_rows(matrix, rows);
  } else {
    builder.add_rows(SparseMatrix(), rows);
    builder.add_columns(matrix, columns);
  }
  return builder;
}

}  // namespace
}  // namespace foothold::c

using namespace foothold;
using namespace foothold::c;

foothold_code foothold_load_model(foothold_solver* solver, const foothold_model* model) {
  return guarded(solver,
                 [&] { replace_model(*solver, built_from(*not_null(model, "model")), ""); });
}

foothold_code foothold_add_column(foothold_solver* solver, double cost, double lower, double upper,
                                  int kind, const char* name) {
  return foothold_add_column_with_entries(solver, cost, lower, upper, kind, 0, nullptr, nullptr,
                                          name);
}

foothold_code foothold_add_column_with_entries(foothold_solver* solver, double cost, double lower,
                                               double upper, int kind, int32_t count,
                                               const int32_t* rows, const double* values,
                                               const char* name) {
  return changing(solver, [&] {
    const mip::NewColumn column =
        new_column(solver->model.column_count(), cost, lower, upper, kind, name);
    solver->model.add_column(entries_of(count, rows, values, "rows"), column);
  });
}

foothold_code foothold_add_row(foothold_solver* solver, double lower, double upper, int32_t count,
                               const int32_t* columns, const double* values, const char* name) {
  return changing(solver, [&] {
    const mip::NewRow row{lower, upper, or_empty(name)};
    solver->model.add_row(entries_of(count, columns, values, "columns"), row);
  });
}

foothold_code foothold_add_columns(foothold_solver* solver, int32_t count, const double* costs,
                                   const double* lower, const double* upper, const int* kinds,
                                   const int32_t* starts, const int32_t* rows, const double* values,
                                   const char* const* names) {
  return changing(solver, [&] {
    foothold_model arrays{};
    arrays.column_count = count;
    arrays.costs = costs;
    arrays.lower = lower;
    arrays.upper = upper;
    arrays.kinds = kinds;
    arrays.column_names = names;
    const std::vector<mip::NewColumn> columns = new_columns(arrays, solver->model.column_count());
    solver->model.add_columns(matrix_of(count, starts, rows, values, "rows"), columns);
  });
}

foothold_code foothold_add_rows(foothold_solver* solver, int32_t count, const double* lower,
                                const double* upper, const int32_t* starts, const int32_t* columns,
                                const double* values, const char* const* names) {
  return changing(solver, [&] {
    foothold_model arrays{};
    arrays.row_count = count;
    arrays.row_lower = lower;
    arrays.row_upper = upper;
    arrays.row_names = names;
    const std::vector<mip::NewRow> rows = new_rows(arrays);
    solver->model.add_rows(matrix_of(count, starts, columns, values, "columns"), rows);
  });
}

foothold_code foothold_add_indicator(foothold_solver* solver, int32_t trigger, int active_value,
                                     double lower, double upper, int32_t count,
                                     const int32_t* columns, const double* values,
                                     const char* name) {
  return changing(solver, [&] {
    if (active_value != 0 && active_value != 1) refuse("the active value must be 0 or 1");
    solver->model.add_indicator(trigger, active_value == 1,
                                entries_of(count, columns, values, "columns"),
                                {lower, upper, or_empty(name)});
  });
}

foothold_code foothold_add_ordered_set(foothold_solver* solver, int type, int32_t count,
                                       const int32_t* columns, const char* name) {
  return changing(solver, [&] {
    const std::span members = array_of(count, columns, "columns");
    solver->model.add_ordered_set(
        {or_empty(name), type, std::vector(members.begin(), members.end())});
  });
}
