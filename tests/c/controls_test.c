/* The options that end a solve, priorities and several objectives. */

#include <stdio.h>

#include "check.h"

static foothold_status status_with(foothold_solver* solver, const char* key, const char* value) {
  OK(foothold_forget(solver));
  OK(foothold_set_option(solver, key, value));
  OK(foothold_solve(solver));
  return foothold_get_status(solver);
}

static void the_controls_are_options(void) {
  foothold_solver* solver = knapsack();
  CHECK(isinf(foothold_get_gap(solver)) && foothold_get_seconds(solver) == 0);
  CHECK(foothold_get_work(solver) == 0 && foothold_get_nodes(NULL) == 0);
  CHECK(status_with(solver, "cutoff", "12.5") == FOOTHOLD_INFEASIBLE);
  CHECK(status_with(solver, "cutoff", "none") == FOOTHOLD_OPTIMAL);
  CHECK(foothold_get_gap(solver) <= 1e-4 && foothold_get_work(solver) > 0);
  CHECK(foothold_get_seconds(solver) > 0);

  OK(foothold_set_start(solver, 3, NULL, DOUBLES(0, 1, 0)));
  CHECK(status_with(solver, "target", "6") == FOOTHOLD_FEASIBLE);
  CHECK(foothold_get_objective(solver) == 6);
  OK(foothold_set_option(solver, "target", "none"));
  CHECK(status_with(solver, "integrality-tolerance", "0.1") == FOOTHOLD_OPTIMAL);
  CHECK(foothold_get_objective(solver) == 12);
  REFUSES(foothold_set_option(solver, "integrality-tolerance", "0.5"), "0.1");
  REFUSES(foothold_set_option(solver, "abs-gap", "-1"), "0 or more");
  foothold_destroy(solver);
}

static void a_wide_tolerance_admits_a_near_solution(void) {
  foothold_solver* solver = foothold_create();
  OK(foothold_add_column(solver, 1, 0, 9, FOOTHOLD_CONTINUOUS, NULL));
  OK(foothold_add_row(solver, 1.001, INFINITY, 1, kAll, DOUBLES(1), NULL));
  OK(foothold_add_row(solver, -INFINITY, 1, 1, kAll, DOUBLES(1), NULL));
  CHECK(status_with(solver, "feasibility-tolerance", "1e-6") == FOOTHOLD_INFEASIBLE);
  CHECK(status_with(solver, "feasibility-tolerance", "0.01") == FOOTHOLD_OPTIMAL);
  CHECK(fabs(foothold_get_objective(solver) - 1) <= 0.01);
  double duals[2];
  REFUSES(foothold_get_duals(solver, 2, duals), "only within the feasibility-tolerance");
  OK(foothold_write_solution(solver, "test_c_near.sol"));
  CHECK(remove("test_c_near.sol") == 0);
  foothold_destroy(solver);
}

/* Each of twenty binaries is 0 at the optimum, and gains 0.5 in the LP. The plain tree that this
 * solver uses cannot prove that in 50 nodes. */
static foothold_solver* twenty_blocks(void) {
  foothold_solver* solver = foothold_create();
  const char* const off[] = {"presolve", "tree.cuts", "tree.propagation", "tree.pseudocosts",
                             "tree.diving"};
  for (int32_t j = 0; j < 40; j += 2) {
    OK(foothold_add_column(solver, -1, 0, 1, FOOTHOLD_INTEGER, NULL));
    OK(foothold_add_column(solver, 5, 0, INFINITY, FOOTHOLD_CONTINUOUS, NULL));
    OK(foothold_add_row(solver, -INFINITY, 1, 2, INDICES(j, j + 1), DOUBLES(2, -1), NULL));
  }
  for (int k = 0; k < 5; ++k) OK(foothold_set_option(solver, off[k], "off"));
  OK(foothold_set_option(solver, "heuristic", "tree"));
  return solver;
}

static void an_absolute_gap_ends_the_proof(void) {
  foothold_solver* solver = twenty_blocks();
  OK(foothold_set_constant(solver, 100));
  CHECK(status_with(solver, "node-limit", "50") == FOOTHOLD_FEASIBLE);
  CHECK(status_with(solver, "abs-gap", "10.5") == FOOTHOLD_OPTIMAL);
  CHECK(foothold_get_objective(solver) == 100 && foothold_get_bound(solver) < 99);
  CHECK(foothold_get_gap(solver) == (100 - foothold_get_bound(solver)) / 100);
  foothold_destroy(solver);
}

/* The added column must be 0.1, which one branching on it refutes. */
static void priorities_decide_where_the_tree_branches(void) {
  foothold_solver* solver = twenty_blocks();
  OK(foothold_add_column(solver, 0, 0, 1, FOOTHOLD_INTEGER, NULL));
  OK(foothold_add_row(solver, 1, 1, 1, INDICES(40), DOUBLES(10), NULL));
  CHECK(status_with(solver, "node-limit", "50") == FOOTHOLD_UNKNOWN);
  CHECK(foothold_get_nodes(solver) == 50);

  OK(foothold_set_priorities(solver, 1, INDICES(40), INTS(1)));
  REFUSES(foothold_set_priorities(solver, 1, INDICES(41), INTS(1)), "no column 41");
  OK(foothold_remove_columns(solver, 2, kAll));
  OK(foothold_add_columns(solver, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL));
  CHECK(status_with(solver, "node-limit", "50") == FOOTHOLD_INFEASIBLE);
  CHECK(foothold_get_nodes(solver) == 3);
  OK(foothold_set_priorities(solver, 0, NULL, NULL));
  CHECK(status_with(solver, "node-limit", "50") == FOOTHOLD_UNKNOWN);
  foothold_destroy(solver);
}

static void a_start_follows_its_columns(void) {
  foothold_solver* solver = knapsack();
  OK(foothold_set_start(solver, 3, NULL, DOUBLES(0, 1, 0)));
  OK(foothold_remove_columns(solver, 1, kAll));
  CHECK(status_with(solver, "solution-limit", "1") == FOOTHOLD_FEASIBLE);
  CHECK(foothold_get_objective(solver) == 6);
  foothold_destroy(solver);
}

/* The knapsack holds any one item, a with b, or a with c. */
static void objectives_go_by_priority_and_weight(void) {
  foothold_solver* solver = knapsack();
  double values[3];
  OK(foothold_add_objective(solver, 2, INDICES(0, 2), DOUBLES(-1, 3), 0, 1, 1, 0, 0));
  OK(foothold_add_objective(solver, 2, NULL, DOUBLES(1, 2), 10, 2, 1, 0, 0));
  CHECK(optimum(solver) == 13); /* a and b. */
  OK(foothold_get_objective_values(solver, 2, values));
  NEAR(values, -1, 13);
  REFUSES(foothold_get_objective_values(solver, 3, values), "2 objective values, not 3");

  OK(foothold_clear_objectives(solver));
  OK(foothold_add_objective(solver, 2, INDICES(0, 2), DOUBLES(-1, 3), 0, 1, 1, 0, 0));
  OK(foothold_add_objective(solver, 2, NULL, DOUBLES(1, 2), 10, 2, 1, 2, 0));
  OK(foothold_solve(solver)); /* The first may give up 2 of its 13, which allows a and c. */
  OK(foothold_get_objective_values(solver, 2, values));
  NEAR(values, 2, 11);

  OK(foothold_clear_objectives(solver));
  OK(foothold_add_objective(solver, 1, INDICES(1), DOUBLES(1), 0, 0, 5, 0, 0));
  OK(foothold_add_objective(solver, 1, INDICES(2), DOUBLES(2), 0, 0, 2, 0, 0));
  REFUSES(foothold_add_objective(solver, 1, NULL, DOUBLES(NAN), 0, 0, 1, 0, 0),
          "objective 2 has a cost that is not finite in column a");
  REFUSES(foothold_add_objective(solver, 0, NULL, NULL, 0, 0, 1, 0, -1), "a tolerance");
  REFUSES(foothold_add_objective(solver, 0, NULL, NULL, 0, 0, NAN, 0, 0), "a weight");
  OK(foothold_remove_columns(solver, 1, kAll));
  OK(foothold_add_columns(solver, 2, DOUBLES(1, 1), NULL, DOUBLES(1, 1), NULL, NULL, NULL, NULL,
                          NULL));
  CHECK(optimum(solver) == 5); /* b gives 5 * 1, and c only 2 * 2. */
  OK(foothold_get_objective_values(solver, 2, values));
  NEAR(values, 1, 0);
  OK(foothold_clear_objectives(solver));
  CHECK(optimum(solver) == 10);
  foothold_destroy(solver);
}

void test_controls(void) {
  the_controls_are_options();
  a_wide_tolerance_admits_a_near_solution();
  an_absolute_gap_ends_the_proof();
  priorities_decide_where_the_tree_branches();
  a_start_follows_its_columns();
  objectives_go_by_priority_and_weight();
}
