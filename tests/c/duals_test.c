/* Duals, ranges, the basis and warm solves. */

#include "check.h"

static void an_lp_has_duals_and_ranges(void) {
  foothold_solver* solver = furniture();
  double values[3], highest[3];
  int columns[3], rows[2];
  REFUSES(foothold_get_duals(solver, 2, values), "no solution");
  CHECK(has_optimum(solver, 2200));
  OK(foothold_get_duals(solver, 2, values));
  NEAR(values, 1, 4);
  OK(foothold_get_reduced_costs(solver, 3, values));
  NEAR(values, 0, 0, -10);
  OK(foothold_get_activities(solver, 2, values));
  NEAR(values, 400, 450);
  OK(foothold_get_result_basis(solver, 3, columns, 2, rows));
  SAME(columns, FOOTHOLD_BASIC, FOOTHOLD_BASIC, FOOTHOLD_AT_LOWER);
  SAME(rows, FOOTHOLD_AT_UPPER, FOOTHOLD_AT_UPPER);

  /* For profits c and t, the prices (8t - 12c)/100 and (16c - 4t)/100 must not be negative. */
  OK(foothold_get_cost_ranges(solver, 3, values, highest));
  NEAR(values, 20, 67.5, -INFINITY);
  NEAR(highest, 160.0 / 3, 180, 30);
  /* Nor, for b boards and h hours, may (20h - 15b)/125 chairs and (10b - 5h)/125 tables. */
  OK(foothold_get_row_bound_ranges(solver, 2, values, highest));
  NEAR(values, 225, 300);
  NEAR(highest, 600, 800);
  OK(foothold_get_column_bound_ranges(solver, 3, values, highest));
  NEAR(values, -INFINITY, -INFINITY, -60);
  NEAR(highest, 24, 14, 70.0 / 3);

  REFUSES(foothold_get_duals(solver, 3, values), "2 rows, not 3");
  REFUSES(foothold_get_reduced_costs(solver, -1, values), "3 columns, not -1");
  REFUSES(foothold_get_cost_ranges(solver, 3, values, NULL), "'highest' is null");
  OK(foothold_add_column(solver, 1, 0, INFINITY, FOOTHOLD_CONTINUOUS, NULL));
  OK(foothold_solve(solver));
  REFUSES(foothold_get_duals(solver, 2, values), "the model is unbounded");
  foothold_destroy(solver);
}

/* With whole chairs and two more boards the plan is the same, but only the hours limit the tables.
 */
static foothold_solver* whole_chairs(void) {
  foothold_solver* solver = furniture();
  OK(foothold_set_integer(solver, 0, 1));
  OK(foothold_set_row_bounds(solver, 0, -INFINITY, 402));
  return solver;
}

static void a_mip_has_them_with_its_integers_fixed(void) {
  foothold_solver* solver = whole_chairs();
  double values[3], highest[3];
  CHECK(has_optimum(solver, 2200));
  REFUSES(foothold_set_cost(solver, 0, NAN), "cost"); /* That is no change. */
  foothold_stop(solver);
  FAILS(foothold_get_duals(solver, 2, values), FOOTHOLD_INTERRUPTED, "came before the duals");
  OK(foothold_get_duals(solver, 2, values));
  NEAR(values, 0, 16.0 / 3);

  OK(foothold_set_cost(solver, 2, 0));
  OK(foothold_get_reduced_costs(solver, 3, values));
  NEAR(values, -25.0 / 3, 0, -20.0 / 3);
  REFUSES(foothold_get_cost_ranges(solver, 3, values, highest), "the model has changed");

  CHECK(has_optimum(solver, 2200));
  OK(foothold_add_row(solver, 0, 1, 1, kAll, kWeights, NULL));
  REFUSES(foothold_get_duals(solver, 2, values), "the model has changed");
  REFUSES(foothold_get_activities(solver, 2, values), "the model has changed");
  foothold_destroy(solver);
}

static void count_warning(void* data, int is_warning, const char* line) {
  if (is_warning && strstr(line, "whose objective is 2200") != NULL) ++*(int*)data;
}

static int accept_all(void* data, const double* values, foothold_rows* rows) {
  (void)values;
  (void)rows;
  ++*(int*)data;
  return 0;
}

static void duals_leave_a_solution_as_it_is(void) {
  foothold_solver* solver = whole_chairs();
  double values[3];
  int warnings = 0, calls = 0;
  OK(foothold_on_log(solver, count_warning, &warnings));
  OK(foothold_set_start(solver, 3, NULL, DOUBLES(24, 0, 0)));
  OK(foothold_set_option(solver, "solution-limit", "1"));
  OK(foothold_solve(solver));
  OK(foothold_get_activities(solver, 2, values));
  NEAR(values, 120, 240);
  REFUSES(foothold_get_duals(solver, 2, NULL), "null");
  CHECK(foothold_get_objective(solver) == 1080 && warnings == 0);
  OK(foothold_get_duals(solver, 2, values));
  OK(foothold_get_values(solver, 3, values));
  NEAR(values, 24, 0, 0);
  OK(foothold_get_activities(solver, 2, values));
  NEAR(values, 120, 240);
  CHECK(foothold_get_objective(solver) == 1080 && warnings == 1);

  OK(foothold_forget(solver));
  OK(foothold_on_lazy_rows(solver, accept_all, &calls));
  OK(foothold_solve(solver));
  calls = 0;
  REFUSES(foothold_get_duals(solver, 2, values), "not optimal with its integers fixed");
  CHECK(foothold_get_objective(solver) == 1080 && calls == 0);
  foothold_destroy(solver);
}

static void an_lp_goes_on_from_its_basis(void) {
  foothold_solver* solver = furniture();
  foothold_solver* other = furniture();
  int columns[4], rows[2];
  REFUSES(foothold_get_basis(solver, 3, columns, 2, rows), "there is no basis");
  CHECK(has_optimum(solver, 2200));
  const int64_t cold_pivots = foothold_get_iterations(solver);
  CHECK(cold_pivots >= 2);
  OK(foothold_set_row_bounds(solver, 0, -INFINITY, 300));
  CHECK(has_optimum(solver, 2100) && foothold_get_iterations(solver) == 0);
  OK(foothold_set_row_bounds(solver, 0, -INFINITY, 400));
  OK(foothold_forget(solver));
  CHECK(has_optimum(solver, 2200) && foothold_get_iterations(solver) == cold_pivots);

  OK(foothold_get_basis(solver, 3, columns, 2, rows));
  OK(foothold_set_basis(other, 3, columns, 2, rows));
  CHECK(has_optimum(other, 2200) && foothold_get_iterations(other) == 0);
  OK(foothold_set_basis(other, 0, NULL, 0, NULL));
  CHECK(has_optimum(other, 2200) && foothold_get_iterations(other) == cold_pivots);
  OK(foothold_set_basis(other, 3, INTS(0, 0, 0), 2, INTS(0, 0))); /* Too many are basic. */
  CHECK(has_optimum(other, 2200));

  /* A bench earns 1 more than its price. 2 fit, in place of 0.8 chairs and 0.8 tables. */
  OK(foothold_add_column_with_entries(solver, 51, 0, 2, 0, 2, kAll, DOUBLES(10, 10), "benches"));
  REFUSES(foothold_get_basis(solver, 3, columns, 2, rows), "4 columns, not 3");
  REFUSES(foothold_set_basis(solver, 3, columns, 2, rows), "the basis has 3 columns");
  REFUSES(foothold_set_basis(solver, 3, columns, 2, INTS(0, 7)), "row 1 has the status 7");
  CHECK(has_optimum(solver, 2202) && foothold_get_iterations(solver) <= 1);
  OK(foothold_get_basis(solver, 4, columns, 2, rows));
  SAME(columns, FOOTHOLD_BASIC, FOOTHOLD_BASIC, FOOTHOLD_AT_LOWER, FOOTHOLD_AT_UPPER);
  foothold_destroy(solver);
  foothold_destroy(other);
}

void test_duals(void) {
  an_lp_has_duals_and_ranges();
  a_mip_has_them_with_its_integers_fixed();
  duals_leave_a_solution_as_it_is();
  an_lp_goes_on_from_its_basis();
}
