/* Loading, changing and reading back a model. */

#include "check.h"

/* Whether it still is what `furniture` makes. */
static void check_furniture(foothold_solver* solver) {
  double costs[3], lower[3], upper[3], values[6];
  int kinds[3];
  int32_t starts[4], indices[6], count = 0;
  CHECK(foothold_column_count(solver) == 3 && foothold_row_count(solver) == 2);
  CHECK(foothold_get_maximize(solver) == 1 && foothold_get_constant(solver) == 0);
  OK(foothold_get_columns(solver, 3, NULL, costs, lower, upper, kinds));
  NEAR(costs, 45, 80, 20);
  NEAR(lower, 0, 0, 0);
  NEAR(upper, INFINITY, INFINITY, INFINITY);
  SAME(kinds, FOOTHOLD_CONTINUOUS, FOOTHOLD_CONTINUOUS, FOOTHOLD_CONTINUOUS);
  OK(foothold_get_rows(solver, 2, NULL, lower, upper));
  NEAR(lower, -INFINITY, -INFINITY);
  NEAR(upper, 400, 450);
  OK(foothold_get_matrix(solver, FOOTHOLD_BY_ROWS, starts, 6, &count, indices, values));
  CHECK(count == 6);
  SAME(starts, 0, 3, 6);
  SAME(indices, 0, 1, 2, 0, 1, 2);
  NEAR(values, 5, 20, 10, 10, 15, 5);
  CHECK(has_optimum(solver, 2200));
}

static void every_way_builds_the_same_model(void) {
  foothold_solver* solver = furniture();
  int32_t starts[4], indices[6];
  double values[6];
  check_furniture(solver);

  /* The 20 is split in two, and out of order. */
  foothold_model model = {.column_count = 3,
                          .row_count = 2,
                          .maximize = 1,
                          .costs = DOUBLES(45, 80, 20),
                          .row_upper = DOUBLES(400, 450),
                          .layout = FOOTHOLD_BY_ROWS,
                          .starts = INDICES(0, 4, 7),
                          .indices = INDICES(1, 0, 2, 1, 0, 1, 2),
                          .values = DOUBLES(12, 5, 10, 8, 10, 15, 5)};
  OK(foothold_load_model(solver, &model));
  CHECK(foothold_get_status(solver) == FOOTHOLD_UNKNOWN);
  check_furniture(solver);
  OK(foothold_get_matrix(solver, FOOTHOLD_BY_COLUMNS, starts, 6, NULL, indices, values));
  SAME(starts, 0, 2, 4, 6);

  const foothold_model empty = {.maximize = 1};
  OK(foothold_load_model(solver, &empty));
  OK(foothold_add_columns(solver, 3, model.costs, NULL, NULL, NULL, NULL, NULL, NULL, NULL));
  OK(foothold_add_rows(solver, 2, NULL, model.row_upper, model.starts, model.indices, model.values,
                       NULL));
  check_furniture(solver);

  OK(foothold_load_model(solver, &empty));
  OK(foothold_add_rows(solver, 2, NULL, model.row_upper, NULL, NULL, NULL, NULL));
  OK(foothold_add_columns(solver, 2, model.costs, NULL, NULL, NULL, starts, indices, values, NULL));
  OK(foothold_add_column_with_entries(solver, 20, 0, 1e20, 0, 2, INDICES(1, 0), DOUBLES(5, 10),
                                      NULL));
  check_furniture(solver);

  model.constant = 7;
  model.lower = DOUBLES(0, 0, 1);
  model.upper = DOUBLES(20.5, 99, 99);
  model.kinds = INTS(FOOTHOLD_INTEGER, 0, 0);
  model.row_lower = DOUBLES(1, 2);
  OK(foothold_load_model(solver, &model));
  CHECK(foothold_get_constant(solver) == 7 && has_optimum(solver, 7 + 900 + 80 * 14.5 + 20));
  OK(foothold_get_rows(solver, 2, INDICES(1, 0), values, NULL));
  NEAR(values, 2, 1);
  foothold_destroy(solver);
}

static void each_change_moves_the_optimum(void) {
  foothold_solver* solver = furniture();
  double value = 0, values[3];
  int32_t count = 0, indices[3];
  OK(foothold_set_coefficient(solver, 1, 1, 0)); /* Tables take no time: 45 chairs, 8.75 tables. */
  CHECK(has_optimum(solver, 2725));
  OK(foothold_get_row_entries(solver, 1, 2, &count, indices, values));
  CHECK(count == 2);
  SAME(indices, 0, 2);
  NEAR(values, 10, 5);
  OK(foothold_set_integer(solver, 1, 1)); /* 44 chairs and 9 tables. */
  CHECK(has_optimum(solver, 2700));
  OK(foothold_set_integers(solver, 2, NULL, INTS(0, 0)));
  OK(foothold_set_coefficients(solver, 2, INDICES(1, 1), INDICES(1, 1), DOUBLES(1, 15)));
  OK(foothold_get_coefficient(solver, 1, 1, &value));
  CHECK(value == 15);
  check_furniture(solver);

  OK(foothold_set_bounds_of_rows(solver, 2, INDICES(1, 0), DOUBLES(0, 0), DOUBLES(900, 800)));
  CHECK(has_optimum(solver, 4400));
  OK(foothold_set_costs(solver, 3, NULL, DOUBLES(1, 2, 3)));
  CHECK(has_optimum(solver, 240)); /* 80 stools. */
  OK(foothold_set_bounds_of_columns(solver, 2, INDICES(0, 2), DOUBLES(0, 0), DOUBLES(0, 10)));
  CHECK(has_optimum(solver, 100)); /* 35 tables and 10 stools. */
  OK(foothold_remove_rows(solver, 2, INDICES(0, 0)));
  CHECK(foothold_row_count(solver) == 1 && has_optimum(solver, 30 + 2 * 850.0 / 15));
  OK(foothold_remove_columns(solver, 2, INDICES(1, 0)));
  CHECK(foothold_column_count(solver) == 1 && has_optimum(solver, 30));
  OK(foothold_get_column_entries(solver, 0, 0, &count, NULL, NULL));
  CHECK(count == 1);
  OK(foothold_get_column_entries(solver, 0, 1, NULL, indices, values));
  CHECK(indices[0] == 0 && values[0] == 5);
  foothold_destroy(solver);
}

static void names_follow_their_owners(void) {
  foothold_solver* solver = furniture();
  const char *column = "", *row = "";
  int32_t index = -1;
  OK(foothold_add_rows(solver, 2, NULL, NULL, NULL, NULL, NULL, (const char*[]){NULL, "hours"}));
  OK(foothold_column_name(solver, 2, &column));
  OK(foothold_row_name(solver, 2, &row));
  CHECK(strcmp(column, "stools") == 0 && strcmp(row, "r2") == 0);
  REFUSES(foothold_row_index(solver, "hours", &index), "2 rows have the name hours");
  OK(foothold_remove_rows(solver, 1, INDICES(1)));
  OK(foothold_remove_columns(solver, 1, INDICES(0)));
  REFUSES(foothold_column_index(solver, "chairs", &index), "no column has the name chairs");
  CHECK(index == -1);
  CHECK(foothold_row_index(solver, "hours", &index) == FOOTHOLD_OK && index == 2);
  CHECK(foothold_row_index(solver, "r1", &index) == FOOTHOLD_OK && index == 1);
  CHECK(foothold_column_index(solver, "tables", &index) == FOOTHOLD_OK && index == 0);
  foothold_destroy(solver);
}

static void disjunctions_read_back(void) {
  foothold_solver* solver = knapsack();
  const int semi_integer = FOOTHOLD_INTEGER | FOOTHOLD_SEMI_CONTINUOUS;
  int32_t counts[3], trigger = -1, count = 0, columns[2];
  int active = -1, type = 0, kinds[2];
  double lower[2], upper[2], values[2];
  const char *name = "", *set_name = "?";
  OK(foothold_add_column(solver, 0, 2, 5, semi_integer, NULL));
  OK(foothold_add_indicator(solver, 1, 0, -1, 6, 2, INDICES(2, 3), DOUBLES(7, 8), "unless"));
  OK(foothold_add_ordered_set(solver, 2, 3, INDICES(3, 0, 1), NULL));
  OK(foothold_remove_columns(solver, 1, INDICES(0)));
  OK(foothold_get_counts(solver, counts, counts + 1, counts + 2));
  SAME(counts, 2, 1, 1);
  OK(foothold_get_columns(solver, 2, INDICES(2, 0), NULL, lower, upper, kinds));
  SAME(kinds, semi_integer, FOOTHOLD_INTEGER);
  NEAR(lower, 2, 0);
  NEAR(upper, 5, 1);
  OK(foothold_get_indicator(solver, 0, &trigger, &active, lower, upper, 2, &count, columns, values,
                            &name));
  CHECK(trigger == 0 && active == 0 && lower[0] == -1 && upper[0] == 6 && count == 2);
  SAME(columns, 1, 2);
  NEAR(values, 7, 8);
  OK(foothold_get_ordered_set(solver, 0, &type, 2, &count, columns, &set_name));
  CHECK(type == 2 && count == 2 && strcmp(set_name, "") == 0 && strcmp(name, "unless") == 0);
  SAME(columns, 2, 0);
  REFUSES(foothold_get_ordered_set(solver, 1, NULL, 0, NULL, NULL, NULL), "no ordered set 1");
  REFUSES(foothold_get_indicator(solver, -1, NULL, NULL, NULL, NULL, 0, NULL, NULL, NULL, NULL),
          "no indicator row -1");
  foothold_destroy(solver);
}

static void a_bad_load_changes_nothing(void) {
  foothold_solver* solver = furniture();
  foothold_model model = {.column_count = 2, .row_count = -1, .values = DOUBLES(1, NAN)};
  CHECK(has_optimum(solver, 2200));
  REFUSES(foothold_load_model(solver, NULL), "'model' is null");
  REFUSES(foothold_load_model(solver, &model), "the count of 'rows' is negative");
  model.row_count = 1;
  REFUSES(foothold_load_model(solver, &model), "'starts' is null");
  model.starts = INDICES(1, 2, 3);
  REFUSES(foothold_load_model(solver, &model), "starts[0] is 1, not 0");
  model.starts = INDICES(0, 9, 2);
  REFUSES(foothold_load_model(solver, &model), "starts[2] is less than starts[1]");
  model.starts = INDICES(0, 1, 2);
  REFUSES(foothold_load_model(solver, &model), "'indices' is null");
  model.indices = INDICES(0, 1);
  REFUSES(foothold_load_model(solver, &model), "column 1 refers to row 1");
  model.indices = INDICES(0, 0);
  REFUSES(foothold_load_model(solver, &model), "column 1 has a coefficient that is not finite");
  model.layout = 2;
  REFUSES(foothold_load_model(solver, &model), "the layout is 2");
  model.kinds = INTS(0, 4);
  REFUSES(foothold_load_model(solver, &model), "column 1 has the kind 4");
  CHECK(foothold_get_status(solver) == FOOTHOLD_OPTIMAL);
  check_furniture(solver);
  foothold_destroy(solver);
}

/* Where there are two items, the first is sound. */
static void a_bad_array_changes_nothing(void) {
  foothold_solver* solver = furniture();
  const double* ones = DOUBLES(1, 1, 1, 1);
  const double* nan = DOUBLES(1, NAN);
  const int32_t* beyond = INDICES(0, 3);
  double values[3] = {-1, -1, -1};
  int32_t count = -1;
  REFUSES(foothold_add_columns(solver, 2, nan, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
          "column 4 has a cost");
  REFUSES(foothold_add_columns(solver, -1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
          "negative");
  REFUSES(foothold_add_rows(solver, 2, NULL, NULL, kAll, beyond, ones, NULL),
          "row 3 refers to column 3");
  REFUSES(foothold_add_column_with_entries(solver, 0, 0, 1, 0, 1, NULL, ones, NULL),
          "'rows' is null");
  REFUSES(foothold_remove_rows(solver, 2, beyond), "row 3");
  REFUSES(foothold_remove_columns(solver, 2, beyond), "column 3");
  REFUSES(foothold_remove_columns(solver, 1, NULL), "'columns' is null");
  REFUSES(foothold_set_costs(solver, 2, NULL, nan), "column tables has a cost");
  REFUSES(foothold_set_costs(solver, 4, NULL, ones), "no column 3");
  REFUSES(foothold_set_costs(solver, -2, kAll, ones), "negative");
  REFUSES(foothold_set_bounds_of_columns(solver, 2, NULL, ones, nan), "tables has a bound");
  REFUSES(foothold_set_bounds_of_rows(solver, 2, NULL, NULL, ones), "'lower' is null");
  REFUSES(foothold_set_integers(solver, 2, NULL, INTS(1, 2)), "tables must be 0 or 1, not 2");
  REFUSES(foothold_set_coefficients(solver, 2, kAll, kAll, nan), "row hours has a coefficient");
  REFUSES(foothold_set_coefficient(solver, 2, 0, 1), "row 2");

  REFUSES(foothold_get_columns(solver, 2, beyond, values, NULL, NULL, NULL), "no column 3");
  REFUSES(foothold_get_rows(solver, 3, NULL, values, NULL), "no row 2");
  REFUSES(foothold_get_row_entries(solver, 0, 2, &count, NULL, values),
          "3 entries, but the capacity is 2");
  REFUSES(foothold_get_column_entries(solver, 0, -1, &count, NULL, NULL), "negative");
  REFUSES(foothold_get_matrix(solver, FOOTHOLD_BY_COLUMNS, NULL, 3, &count, NULL, values),
          "6 entries");
  REFUSES(foothold_get_coefficient(solver, 0, 0, NULL), "'value' is null");
  REFUSES(foothold_row_index(solver, NULL, &count), "'name' is null");
  REFUSES(foothold_row_name(solver, 0, NULL), "'name' is null");
  CHECK(count == -1 && values[0] == -1);
  check_furniture(solver);
  foothold_destroy(solver);
}

void test_model(void) {
  every_way_builds_the_same_model();
  each_change_moves_the_optimum();
  names_follow_their_owners();
  disjunctions_read_back();
  a_bad_load_changes_nothing();
  a_bad_array_changes_nothing();
}
