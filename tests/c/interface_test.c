/* Solving, files, starts and the pool. It writes to the current folder. */

#include <stdio.h>

#include "check.h"

static void changes_are_solved_again(void) {
  foothold_solver* solver = knapsack();
  double x[3];
  CHECK(optimum(solver) == 12 && foothold_get_bound(solver) < 12.01);
  OK(foothold_get_values(solver, 3, x));
  CHECK(x[0] == 1 && x[1] == 0 && x[2] == 1);
  OK(foothold_set_row_bounds(solver, 0, -INFINITY, 9));
  CHECK(optimum(solver) == 13);
  OK(foothold_set_cost(solver, 0, 6));
  CHECK(optimum(solver) == 14);
  OK(foothold_add_indicator(solver, 0, 1, 0, 0, 1, kAll + 2, kWeights, NULL)); /* a excludes c. */
  CHECK(optimum(solver) == 13);
  OK(foothold_add_ordered_set(solver, 1, 3, kAll, NULL));
  CHECK(optimum(solver) == 8);
  OK(foothold_add_column(solver, -1, 2, 3, FOOTHOLD_SEMI_CONTINUOUS, NULL));
  CHECK(optimum(solver) == 8);
  OK(foothold_set_column_bounds(solver, 3, -INFINITY, 0));
  OK(foothold_solve(solver));
  CHECK(foothold_get_status(solver) == FOOTHOLD_UNBOUNDED);
  OK(foothold_set_row_bounds(solver, 0, 1, 2));
  OK(foothold_solve(solver));
  CHECK(foothold_get_status(solver) == FOOTHOLD_INFEASIBLE);
  CHECK(isnan(foothold_get_objective(solver)));
  REFUSES(foothold_get_values(solver, 3, x), "no solution");
  foothold_destroy(solver);
}

static void bad_calls_change_nothing(void) {
  foothold_solver* solver = knapsack();
  const int32_t missing[] = {3};
  double x[2];
  REFUSES(foothold_add_column(solver, NAN, 0, 1, 0, "d"), "column d has a cost");
  REFUSES(foothold_add_column(solver, 1, 0, 1, 4, NULL), "kind");
  REFUSES(foothold_add_row(solver, 0, 1, 1, missing, kWeights, NULL), "refers to column 3");
  REFUSES(foothold_add_row(solver, 0, 1, -1, kAll, kWeights, NULL), "negative");
  REFUSES(foothold_add_row(solver, 0, 1, 1, NULL, kWeights, NULL), "null");
  REFUSES(foothold_set_start(solver, 1, missing, kWeights), "no column 3");
  REFUSES(foothold_set_option(solver, "time_limt", "1"), "did you mean 'time-limit'");
  REFUSES(foothold_set_option(solver, "colour", "1"), "there are time-limit");
  REFUSES(foothold_set_option(solver, "threads", "0"), "1 or more, not '0'");
  REFUSES(foothold_set_option(solver, "tree.cuts", "maybe"), "on, off");
  REFUSES(foothold_set_option(solver, "heuristic", "tree,guess"), "'guess'");
  REFUSES(foothold_set_option(solver, "pool", "-3"), "0 or more");
  REFUSES(foothold_set_option(solver, "gap", NULL), "null");
  FAILS(foothold_read_model(solver, "absent.mps"), FOOTHOLD_INPUT_ERROR, "absent.mps");
  FAILS(foothold_write_model(solver, "absent/a.mps"), FOOTHOLD_OUTPUT_ERROR, "absent/a.mps");
  CHECK(foothold_solve(NULL) == FOOTHOLD_INVALID_ARGUMENT);
  CHECK(foothold_column_count(solver) == 3 && foothold_row_count(solver) == 1);
  CHECK(optimum(solver) == 12);
  REFUSES(foothold_get_values(solver, 2, x), "3 values, not 2");
  foothold_destroy(solver);
}

static void doubts_about_a_file_are_kept(void) {
  foothold_solver* solver = foothold_create();
  FILE* file = fopen("test_c_doubts.mps", "w");
  CHECK(file && fputs("*SENSE:Maximize\nROWS\n N c\n N d\nCOLUMNS\n x c 2\n", file) >= 0);
  CHECK(file && fputs("BOUNDS\n UP b x 3\nENDATA\n", file) >= 0 && fclose(file) == 0);
  CHECK(strcmp(foothold_warnings(solver), "") == 0);
  FAILS(foothold_read_model(solver, "test_c_doubts.mps"), FOOTHOLD_INPUT_ERROR, "_with_sense");
  OK(foothold_read_model_with_sense(solver, "test_c_doubts.mps", 1));
  CHECK(optimum(solver) == 6);
  OK(foothold_write_model(solver, "test_c_doubts.mps"));
  CHECK(strstr(foothold_warnings(solver), ":4: 'd' is an N row") != NULL);
  OK(foothold_read_model(solver, "test_c_doubts.mps"));
  CHECK(strcmp(foothold_warnings(solver), "") == 0);
  CHECK(remove("test_c_doubts.mps") == 0);
  foothold_destroy(solver);
}

static void files_read_back(void) {
  foothold_solver* solver = knapsack();
  foothold_solver* other = foothold_create();
  const char* name = "";
  char line[32] = "";
  OK(foothold_write_model(solver, "test_c.lp"));
  OK(foothold_read_model(other, "test_c.lp"));
  CHECK(optimum(other) == 12);
  OK(foothold_column_name(other, 2, &name));
  CHECK(strcmp(name, "c") == 0);
  OK(foothold_write_solution(other, "test_c.sol"));
  FILE* file = fopen("test_c.sol", "r");
  CHECK(file && fgets(line, sizeof line, file) && fclose(file) == 0);
  CHECK(strcmp(line, "=obj= 12\n") == 0);
  CHECK(remove("test_c.lp") == 0 && remove("test_c.sol") == 0);
  foothold_destroy(solver);
  foothold_destroy(other);
}

static void a_written_solution_solves_the_present_model(void) {
  foothold_solver* solver = knapsack();
  char line[32] = "";
  CHECK(optimum(solver) == 12);
  OK(foothold_set_cost(solver, 0, 6));
  OK(foothold_write_solution(solver, "test_c.sol"));
  OK(foothold_set_row_bounds(solver, 0, 0, 7));
  REFUSES(foothold_write_solution(solver, "test_c.sol"), "violates the changed model");
  OK(foothold_add_column(solver, 1, 0, 1, 0, "a"));
  REFUSES(foothold_write_solution(solver, "test_c.sol"), "columns were added");
  CHECK(foothold_get_objective(solver) == 12);
  CHECK(optimum(solver) == 13);
  REFUSES(foothold_write_solution(solver, "test_c.sol"), "same name as column 0");
  FILE* file = fopen("test_c.sol", "r");
  CHECK(file && fgets(line, sizeof line, file) && fclose(file) == 0);
  CHECK(strcmp(line, "=obj= 14\n") == 0 && remove("test_c.sol") == 0);
  foothold_destroy(solver);
}

static void stop_at_start(void* data, double objective, const double* values, const char* source) {
  foothold_solver* solver = data;
  CHECK(objective == 6 && values[1] == 1 && strcmp(source, "start") == 0);
  REFUSES(foothold_set_cost(solver, 0, 1), "callback");
  foothold_stop(solver);
}

static void count_line(void* data, int is_warning, const char* line) {
  if (!is_warning && line[0] != '\0') ++*(int*)data;
}

static void a_callback_stops_one_solve(void) {
  foothold_solver* solver = knapsack();
  const double start[] = {0, 1, 0};
  int lines = 0;
  OK(foothold_set_start(solver, 3, NULL, start));
  OK(foothold_on_incumbent(solver, stop_at_start, solver));
  OK(foothold_solve(solver));
  CHECK(foothold_get_status(solver) == FOOTHOLD_FEASIBLE && foothold_get_objective(solver) == 6);
  OK(foothold_on_incumbent(solver, NULL, NULL));
  OK(foothold_on_log(solver, count_line, &lines));
  CHECK(optimum(solver) == 12 && lines > 0);
  OK(foothold_set_option(solver, "solution-limit", "1"));
  OK(foothold_solve(solver));
  CHECK(foothold_get_objective(solver) == 6);
  foothold_destroy(solver);
}

static void the_pool_holds_every_solution(void) {
  foothold_solver* solver = knapsack();
  const double objectives[] = {12, 10, 8, 6, 5, 1};
  double x[3];
  CHECK(optimum(solver) == 12 && foothold_pool_count(solver) == 0);
  OK(foothold_set_option(solver, "pool", "10"));
  CHECK(optimum(solver) == 12 && foothold_pool_count(solver) == 6);
  for (int32_t place = 0; place < 6; ++place) {
    double objective = 0;
    OK(foothold_get_pool_solution(solver, place, &objective, 3, x));
    CHECK(objective == objectives[place] && objective == 1 + 4 * x[0] + 5 * x[1] + 7 * x[2]);
  }
  REFUSES(foothold_get_pool_solution(solver, 6, NULL, 3, x), "no solution 6");
  REFUSES(foothold_get_pool_solution(solver, 0, NULL, 2, x), "3 values, not 2");
  foothold_destroy(solver);
}

void test_interface(void) {
  the_pool_holds_every_solution();
  changes_are_solved_again();
  bad_calls_change_nothing();
  files_read_back();
  doubts_about_a_file_are_kept();
  a_written_solution_solves_the_present_model();
  a_callback_stops_one_solve();
}
