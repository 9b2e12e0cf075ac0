#include "check.h"

#include <stdio.h>

static int failures = 0;

void check(int holds, const char* claim, const char* file, int line) {
  if (holds) return;
  ++failures;
  printf("%s:%d: %s\n", file, line, claim);
}

int are_near(const double* values, const double* expected, size_t count) {
  for (size_t k = 0; k < count; ++k) {
    if (values[k] != expected[k] && !(fabs(values[k] - expected[k]) <= 1e-7)) return 0;
  }
  return 1;
}

const int32_t kAll[] = {0, 1, 2};
const double kWeights[] = {3, 4, 5};

foothold_solver* knapsack(void) {
  foothold_solver* solver = foothold_create();
  OK(foothold_add_column(solver, 4, 0, 1, FOOTHOLD_INTEGER, "a"));
  OK(foothold_set_maximize(solver, 1));
  OK(foothold_add_column(solver, 5, 0, 1, FOOTHOLD_INTEGER, NULL));
  OK(foothold_add_column(solver, 7, 0, 1, FOOTHOLD_INTEGER, "c"));
  OK(foothold_add_row(solver, -INFINITY, 8, 3, kAll, kWeights, "weight"));
  OK(foothold_set_constant(solver, 1));
  return solver;
}

foothold_solver* furniture(void) {
  const foothold_model model = {.column_count = 3,
                                .row_count = 2,
                                .maximize = 1,
                                .costs = DOUBLES(45, 80, 20),
                                .row_upper = DOUBLES(400, 450),
                                .starts = INDICES(0, 2, 4, 6),
                                .indices = INDICES(0, 1, 0, 1, 0, 1),
                                .values = DOUBLES(5, 10, 20, 15, 10, 5),
                                .column_names = (const char*[]){"chairs", "tables", "stools"},
                                .row_names = (const char*[]){"boards", "hours"}};
  foothold_solver* solver = foothold_create();
  OK(foothold_load_model(solver, &model));
  return solver;
}

double optimum(foothold_solver* solver) {
  OK(foothold_solve(solver));
  return foothold_get_status(solver) == FOOTHOLD_OPTIMAL ? foothold_get_objective(solver) : NAN;
}

int has_optimum(foothold_solver* solver, double expected) {
  const double found = optimum(solver);
  return are_near(&found, &expected, 1);
}

int main(void) {
  test_interface();
  test_model();
  test_duals();
  test_controls();
  test_callbacks();
  test_infeasible();
  return failures == 0 ? 0 : 1;
}
