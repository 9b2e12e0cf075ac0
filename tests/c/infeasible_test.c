/* Explanations and repairs. */

#include "check.h"

#define CONSTRAINTS(...) ((const foothold_constraint[]){__VA_ARGS__})

static int is_member(const foothold_explanation* explanation, int32_t place, int kind,
                     int32_t index) {
  return place < explanation->count && explanation->members[place].kind == kind &&
         explanation->members[place].index == index;
}

/* Over 0 <= x <= 2 and y >= 0: x + y >= 6, a harmless row, and y <= 1. */
static foothold_solver* shortfall(void) {
  const foothold_model model = {.column_count = 2,
                                .row_count = 3,
                                .upper = DOUBLES(2, INFINITY),
                                .row_lower = DOUBLES(6, -50, -INFINITY),
                                .row_upper = DOUBLES(INFINITY, 50, 1),
                                .layout = FOOTHOLD_BY_ROWS,
                                .starts = INDICES(0, 2, 4, 5),
                                .indices = INDICES(0, 1, 0, 1, 1),
                                .values = DOUBLES(1, 1, 1, -1, 1)};
  foothold_solver* solver = foothold_create();
  OK(foothold_load_model(solver, &model));
  return solver;
}

static void an_explanation_lists_rows_and_bounds(void) {
  foothold_solver* solver = shortfall();
  foothold_explanation found;
  OK(foothold_explain(solver, 0, NULL, &found));
  CHECK(found.status == FOOTHOLD_INFEASIBLE && found.irreducible && found.undecided == 0);
  CHECK(found.count == 3 && is_member(&found, 0, FOOTHOLD_ROW, 0));
  CHECK(is_member(&found, 1, FOOTHOLD_ROW, 2) && is_member(&found, 2, FOOTHOLD_UPPER_BOUND, 0));
  CHECK(foothold_get_status(solver) == FOOTHOLD_UNKNOWN);

  OK(foothold_explain(solver, 2, CONSTRAINTS({FOOTHOLD_UPPER_BOUND, 0}, {FOOTHOLD_ROW, 0}),
                      &found));
  REFUSES(foothold_explain(solver, 1, CONSTRAINTS({6, 0}), &found), "keep[0] has the kind 6");
  REFUSES(foothold_explain(solver, 1, CONSTRAINTS({FOOTHOLD_ROW, 3}), &found), "row 3");
  REFUSES(foothold_explain(solver, -1, NULL, &found), "negative");
  REFUSES(foothold_explain(solver, 0, NULL, NULL), "'explanation' is null");
  CHECK(found.count == 1 && is_member(&found, 0, FOOTHOLD_ROW, 2));

  foothold_stop(solver);
  OK(foothold_explain(solver, 0, NULL, &found));
  CHECK(found.status == FOOTHOLD_UNKNOWN && found.count == 0 && !found.irreducible);
  OK(foothold_remove_rows(solver, 1, INDICES(2)));
  OK(foothold_explain(solver, 0, NULL, &found));
  CHECK(found.status == FOOTHOLD_FEASIBLE && found.count == 0);
  foothold_destroy(solver);
}

/* x >= 1 rules out y by the set, so z >= 1 by the row. Then z >= 4, which the indicator forbids. */
static void an_explanation_lists_disjunctions(void) {
  foothold_solver* solver = foothold_create();
  foothold_explanation found;
  OK(foothold_add_column(solver, 0, 1, 9, FOOTHOLD_CONTINUOUS, "x"));
  OK(foothold_add_column(solver, 0, 0, 9, FOOTHOLD_CONTINUOUS, "y"));
  OK(foothold_add_column(solver, 0, 4, 9, FOOTHOLD_SEMI_CONTINUOUS, "z"));
  OK(foothold_add_column(solver, 0, 1, 1, FOOTHOLD_INTEGER, "on"));
  OK(foothold_add_ordered_set(solver, 1, 2, kAll, NULL));
  OK(foothold_add_row(solver, 1, INFINITY, 2, INDICES(1, 2), DOUBLES(1, 1), NULL));
  OK(foothold_add_indicator(solver, 3, 1, -INFINITY, 3, 1, INDICES(2), DOUBLES(1), NULL));
  OK(foothold_explain(solver, 0, NULL, &found));
  CHECK(found.count == 6 && found.irreducible && is_member(&found, 0, FOOTHOLD_ROW, 0));
  CHECK(is_member(&found, 1, FOOTHOLD_LOWER_BOUND, 0) &&
        is_member(&found, 2, FOOTHOLD_LOWER_BOUND, 3));
  CHECK(is_member(&found, 3, FOOTHOLD_INDICATOR, 0) &&
        is_member(&found, 4, FOOTHOLD_ORDERED_SET, 0));
  CHECK(is_member(&found, 5, FOOTHOLD_ZERO_OR_RANGE, 2));
  /* What is kept may be a part of the last answer. */
  OK(foothold_explain(solver, found.count - 1, found.members + 1, &found));
  CHECK(found.count == 1 && is_member(&found, 0, FOOTHOLD_ROW, 0));
  foothold_destroy(solver);
}

static void a_repair_heeds_weights_and_kept_rows(void) {
  foothold_solver* solver = shortfall();
  foothold_repair_result found;
  OK(foothold_set_option(solver, "work-limit", "1000000000"));
  OK(foothold_repair(solver, FOOTHOLD_COUNT, 0, NULL, 3, DOUBLES(2, 3, 5), &found));
  CHECK(found.status == FOOTHOLD_INFEASIBLE && found.minimal && found.cost == 2);
  CHECK(found.dropped_count == 1 && found.dropped_rows[0] == 0 && found.values[1] <= 1 + 1e-6);
  OK(foothold_repair(solver, FOOTHOLD_COUNT, 0, NULL, 3, DOUBLES(5, 1, 2), &found));
  CHECK(found.cost == 2 && found.dropped_count == 1 && found.dropped_rows[0] == 2);

  OK(foothold_repair(solver, FOOTHOLD_AMOUNT, 1, kAll, 3, DOUBLES(2, 1, 5), &found));
  CHECK(found.dropped_count == 1 && found.dropped_rows[0] == 2 && !found.impossible);
  REFUSES(foothold_repair(solver, 2, 0, NULL, 0, NULL, &found), "the measure is 2");
  REFUSES(foothold_repair(solver, FOOTHOLD_COUNT, 1, INDICES(3), 0, NULL, &found), "row 3");
  REFUSES(foothold_repair(solver, FOOTHOLD_COUNT, 0, NULL, 2, kWeights, &found), "size 2");
  REFUSES(foothold_repair(solver, FOOTHOLD_COUNT, 0, NULL, 3, NULL, &found), "'weights' is null");
  REFUSES(foothold_repair(solver, FOOTHOLD_COUNT, 0, NULL, 0, NULL, NULL), "'result' is null");
  NEAR(found.values, 2, 4);
  NEAR(found.violations, 3);
  NEAR(&found.cost, 15);

  OK(foothold_repair(solver, FOOTHOLD_COUNT, 3, kAll, 0, NULL, &found));
  CHECK(found.impossible && found.values == NULL && isnan(found.cost));
  OK(foothold_set_column_bounds(solver, 0, 9, 8));
  OK(foothold_repair(solver, FOOTHOLD_COUNT, 0, NULL, 0, NULL, &found));
  CHECK(found.values == NULL && found.crossed_count == 1 && found.crossed_columns[0] == 0);
  OK(foothold_set_column_bounds(solver, 0, 0, 8));
  OK(foothold_set_start(solver, 2, NULL, DOUBLES(7, 0.5)));
  OK(foothold_repair(solver, FOOTHOLD_COUNT, 0, NULL, 0, NULL, &found));
  CHECK(found.status == FOOTHOLD_FEASIBLE && found.dropped_count == 0 && found.cost == 0);
  NEAR(found.values, 7, 0.5);
  foothold_destroy(solver);
}

void test_infeasible(void) {
  an_explanation_lists_rows_and_bounds();
  an_explanation_lists_disjunctions();
  a_repair_heeds_weights_and_kept_rows();
}
