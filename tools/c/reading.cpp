// Reading a model back.

#include <algorithm>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "handle.hpp"

using namespace foothold;
using namespace foothold::c;

int32_t foothold_column_count(const foothold_solver* solver) {
  return solver == nullptr ? 0 : solver->model.column_count();
}

int32_t foothold_row_count(const foothold_solver* solver) {
  return solver == nullptr ? 0 : solver->model.row_count();
}

foothold_code foothold_get_counts(foothold_solver* solver, int32_t* nonzeros, int32_t* indicators,
                                  int32_t* ordered_sets) {
  return guarded(solver, [&] {
    const mip::Model& model = solver->model.model();
    give(nonzeros, model.relaxation.columns.nonzeros());
    give(indicators, size_of(model.indicators));
    give(ordered_sets, size_of(model.ordered_sets));
  });
}

int foothold_get_maximize(const foothold_solver* solver) {
  return solver != nullptr && solver->model.sense() == mip::Sense::maximize ? 1 : 0;
}

double foothold_get_constant(const foothold_solver* solver) {
  return solver == nullptr ? 0 : solver->model.constant();
}

foothold_code foothold_column_name(foothold_solver* solver, int32_t column, const char** name) {
  return guarded(solver, [&] {
    const char*& output = *not_null(name, "name");
    check_index(column, solver->model.column_count(), "column");
    solver->lent.column_name = solver->model.column(column).name;
    output = solver->lent.column_name.c_str();
  });
}

foothold_code foothold_row_name(foothold_solver* solver, int32_t row, const char** name) {
  return guarded(solver, [&] {
    const char*& output = *not_null(name, "name");
    check_index(row, solver->model.row_count(), "row");
    solver->lent.row_name = solver->model.row(row).name;
    output = solver->lent.row_name.c_str();
  });
}

foothold_code foothold_column_index(foothold_solver* solver, const char* name, int32_t* column) {
  return guarded(solver, [&] {
    *not_null(column, "column") = solver->model.column_named(not_null(name, "name"));
  });
}

foothold_code foothold_row_index(foothold_solver* solver, const char* name, int32_t* row) {
  return guarded(solver,
                 [&] { *not_null(row, "row") = solver->model.row_named(not_null(name, "name")); });
}

foothold_code foothold_get_columns(foothold_solver* solver, int32_t count, const int32_t* columns,
                                   double* costs, double* lower, double* upper, int* kinds) {
  return guarded(solver, [&] {
    const std::vector<Column> list = chosen(count, columns, solver->model.column_count(), "column");
    for (Index k = 0; k < count; ++k) {
      const mip::NewColumn column = solver->model.column(list[k]);
      if (costs != nullptr) costs[k] = column.cost;
      if (lower != nullptr) lower[k] = column.lower;
      if (upper != nullptr) upper[k] = column.upper;
      if (kinds == nullptr) continue;
      kinds[k] = column.integer ? FOOTHOLD_INTEGER : FOOTHOLD_CONTINUOUS;
      if (column.semi_continuous) kinds[k] |= FOOTHOLD_SEMI_CONTINUOUS;
    }
  });
}

foothold_code foothold_get_rows(foothold_solver* solver, int32_t count, const int32_t* rows,
                                double* lower, double* upper) {
  return guarded(solver, [&] {
    const std::vector<Row> list = chosen(count, rows, solver->model.row_count(), "row");
    for (Index k = 0; k < count; ++k) {
      const mip::NewRow row = solver->model.row(list[k]);
      if (lower != nullptr) lower[k] = row.lower;
      if (upper != nullptr) upper[k] = row.upper;
    }
  });
}

foothold_code foothold_get_coefficient(foothold_solver* solver, int32_t row, int32_t column,
                                       double* value) {
  return guarded(solver,
                 [&] { *not_null(value, "value") = solver->model.coefficient(row, column); });
}

foothold_code foothold_get_column_entries(foothold_solver* solver, int32_t column, int32_t capacity,
                                          int32_t* count, int32_t* rows, double* values) {
  return guarded(solver, [&] {
    EntryOutput{capacity, count, rows, values}.take(solver->model.column_entries(column));
  });
}

foothold_code foothold_get_row_entries(foothold_solver* solver, int32_t row, int32_t capacity,
                                       int32_t* count, int32_t* columns, double* values) {
  return guarded(solver, [&] {
    EntryOutput{capacity, count, columns, values}.take(solver->model.row_entries(row));
  });
}

foothold_code foothold_get_matrix(foothold_solver* solver, int layout, int32_t* starts,
                                  int32_t capacity, int32_t* count, int32_t* indices,
                                  double* values) {
  return guarded(solver, [&] {
    const auto give_matrix = [&](const SparseMatrix& matrix) {
      const SparseView all{matrix.indices.data(), matrix.values.data(), matrix.nonzeros()};
      EntryOutput{capacity, count, indices, values}.take(all);
      if (starts != nullptr) std::ranges::copy(matrix.starts, starts);
    };
    const lp::LinearProgram& program = solver->model.model().relaxation;
    if (is_by_rows(layout)) {
      give_matrix(program.columns.transposed(program.row_count()));
    } else {
      give_matrix(program.columns);
    }
  });
}

foothold_code foothold_get_indicator(foothold_solver* solver, int32_t indicator, int32_t* trigger,
                                     int* active_value, double* lower, double* upper,
                                     int32_t capacity, int32_t* count, int32_t* columns,
                                     double* values, const char** name) {
  return guarded(solver, [&] {
    const std::vector<mip::IndicatorRow>& indicators = solver->model.model().indicators;
    check_index(indicator, size_of(indicators), "indicator row");
    const mip::IndicatorRow& row = indicators[indicator];
    EntryOutput{capacity, count, columns, values}.take(row.entries.view());
    solver->lent.indicator_name = row.name;
    give(trigger, row.trigger);
    give(active_value, row.active_value ? 1 : 0);
    give(lower, row.lower);
    give(upper, row.upper);
    give(name, solver->lent.indicator_name.c_str());
  });
}

foothold_code foothold_get_ordered_set(foothold_solver* solver, int32_t set, int* type,
                                       int32_t capacity, int32_t* count, int32_t* columns,
                                       const char** name) {
  return guarded(solver, [&] {
    const std::vector<mip::SpecialOrderedSet>& sets = solver->model.model().ordered_sets;
    check_index(set, size_of(sets), "ordered set");
    const SparseView members{sets[set].columns.data(), nullptr, size_of(sets[set].columns)};
    EntryOutput{capacity, count, columns, nullptr}.take(members);
    solver->lent.ordered_set_name = sets[set].name;
    give(type, sets[set].type);
    give(name, solver->lent.ordered_set_name.c_str());
  });
}
