/* Lazy rows, cuts, progress and heuristics of one's own. */

#include "check.h"

enum { kItems = 12, kHiddenRows = 4, kCapacity = 100 };

/* A knapsack with several rows, of which the model has only row 0. */
static double weight_of(int row, int item) {
  return 5 + (7 * item * item + 13 * row * item + 29 * row) % 37;
}
static double profit_of(int item) { return 10 + 11 * item % 17; }

static int fits(int row, const double* values) {
  double load = 0;
  for (int j = 0; j < kItems; ++j) load += weight_of(row, j) * values[j];
  return load <= kCapacity + 1e-6;
}

static double best_by_enumeration(int row_count) {
  double best = 0;
  for (int set = 0; set < 1 << kItems; ++set) {
    double values[kItems], profit = 0;
    int row = 0;
    for (int j = 0; j < kItems; ++j) values[j] = set >> j & 1;
    for (int j = 0; j < kItems; ++j) profit += profit_of(j) * values[j];
    while (row < row_count && fits(row, values)) ++row;
    if (row == row_count && profit > best) best = profit;
  }
  return best;
}

static foothold_solver* packing(void) {
  foothold_solver* solver = foothold_create();
  OK(foothold_set_maximize(solver, 1));
  OK(foothold_add_row(solver, -INFINITY, kCapacity, 0, NULL, NULL, NULL));
  for (int j = 0; j < kItems; ++j) {
    OK(foothold_add_column_with_entries(solver, profit_of(j), 0, 1, FOOTHOLD_INTEGER, 1, kAll,
                                        DOUBLES(weight_of(0, j)), NULL));
  }
  return solver;
}

static const int32_t kEveryItem[kItems] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};

static int hidden_rows(void* data, const double* values, foothold_rows* rows) {
  (void)data;
  for (int row = 1; row <= kHiddenRows; ++row) {
    double weights[kItems];
    if (fits(row, values)) continue;
    for (int j = 0; j < kItems; ++j) weights[j] = weight_of(row, j);
    if (foothold_rows_add(rows, -INFINITY, kCapacity, kItems, kEveryItem, weights)) return 1;
  }
  return 0;
}

static void count_misfit(void* data, double objective, const double* values, const char* source) {
  (void)objective;
  (void)source;
  for (int row = 0; row <= kHiddenRows; ++row) *(int*)data += !fits(row, values);
}

static void lazy_rows_give_the_optimum_of_all_rows(const char* threads) {
  foothold_solver* solver = packing();
  const double with = best_by_enumeration(1 + kHiddenRows), without = best_by_enumeration(1);
  int misfits = 0;
  CHECK(with < without && optimum(solver) == without); /* The solver keeps that solution. */
  OK(foothold_set_option(solver, "threads", threads));
  OK(foothold_on_lazy_rows(solver, hidden_rows, NULL));
  OK(foothold_on_incumbent(solver, count_misfit, &misfits));
  CHECK(optimum(solver) == with && misfits == 0);
  CHECK(foothold_lazy_row_count(solver) >= 1 && foothold_lazy_row_count(solver) <= kHiddenRows);
  OK(foothold_on_lazy_rows(solver, NULL, NULL));
  OK(foothold_on_incumbent(solver, NULL, NULL));
  CHECK(optimum(solver) == with);
  OK(foothold_forget_lazy_rows(solver));
  CHECK(optimum(solver) == without && foothold_lazy_row_count(solver) == 0);
  foothold_destroy(solver);
}

static void known_lazy_rows_follow_their_columns(void) {
  foothold_solver* solver = knapsack();
  double lower = 0, upper = 0, values[2];
  int32_t count = 0, columns[2];
  OK(foothold_add_lazy_row(solver, -INFINITY, 1, 2, INDICES(0, 2), DOUBLES(1, 1)));
  REFUSES(foothold_add_lazy_row(solver, 0, 1, 1, INDICES(3), kWeights),
          "row 1 of the known lazy rows: there is no column 3");
  REFUSES(foothold_add_lazy_row(solver, 0, 1, 1, kAll, DOUBLES(NAN)), "coefficient of a is NaN");
  REFUSES(foothold_add_lazy_row(solver, NAN, 1, 1, kAll, kWeights), "a bound is NaN");
  CHECK(foothold_row_count(solver) == 1 && optimum(solver) == 10);
  OK(foothold_add_lazy_row(solver, -INFINITY, 2, 1, INDICES(2), DOUBLES(3)));
  OK(foothold_remove_columns(solver, 1, kAll));
  OK(foothold_forget(solver));
  CHECK(optimum(solver) == 6 && foothold_lazy_row_count(solver) == 2);
  OK(foothold_get_lazy_row(solver, 1, &lower, &upper, 2, &count, columns, values));
  CHECK(lower == -INFINITY && upper == 2 && count == 1 && columns[0] == 1 && values[0] == 3);
  REFUSES(foothold_get_lazy_row(solver, 2, NULL, NULL, 0, NULL, NULL, NULL), "no lazy row 2");
  OK(foothold_forget_lazy_rows(solver));
  CHECK(optimum(solver) == 8);
  foothold_destroy(solver);
}

/* Eleven binaries of weight 2 with a capacity of 11: the LP takes 5.5, and the cut allows 5. */
static int rounding_cut(void* data, const double* values, foothold_rows* rows) {
  const double ones[] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
  double sum = 0;
  for (int j = 0; j < 11; ++j) sum += values[j];
  if (sum < 5.1) return 0;
  ++*(int*)data;
  return (int)foothold_rows_add(rows, -INFINITY, 5, 11, kEveryItem, ones);
}

static void a_cut_spares_the_branching(void) {
  foothold_solver* solver = foothold_create();
  int cuts = 0;
  OK(foothold_add_row(solver, -INFINITY, 11, 0, NULL, NULL, NULL));
  for (int j = 0; j < 11; ++j) {
    OK(foothold_add_column_with_entries(solver, -100 - j, 0, 1, FOOTHOLD_INTEGER, 1, kAll,
                                        DOUBLES(2), NULL));
  }
  OK(foothold_set_option(solver, "presolve", "off"));
  OK(foothold_set_option(solver, "heuristic", "tree"));
  OK(foothold_set_option(solver, "tree.cuts", "off"));
  OK(foothold_set_option(solver, "tree.propagation", "off"));
  OK(foothold_set_option(solver, "tree.pseudocosts", "off"));
  CHECK(optimum(solver) == -540 && foothold_get_nodes(solver) > 1);
  OK(foothold_forget(solver));
  OK(foothold_on_cuts(solver, rounding_cut, &cuts));
  CHECK(optimum(solver) == -540 && foothold_get_nodes(solver) <= 1 && cuts >= 1);
  CHECK(foothold_lazy_row_count(solver) == 0);
  foothold_destroy(solver);
}

typedef struct {
  int32_t count;
  const int32_t* columns;
  double value;
  int returned;
  foothold_code code; /* What adding the row has returned. */
} Fault;

static int faulty_rows(void* data, const double* values, foothold_rows* rows) {
  Fault* fault = data;
  (void)values;
  foothold_rows_add(rows, -INFINITY, 0, 1, kAll, kWeights);
  fault->code = foothold_rows_add(rows, 0, 1, fault->count, fault->columns, &fault->value);
  return fault->returned;
}

static void a_fault_fails_one_solve(Fault fault, const char* cause) {
  foothold_solver* solver = knapsack();
  CHECK(optimum(solver) == 12);
  OK(foothold_set_option(solver, "threads", "2"));
  OK(foothold_on_lazy_rows(solver, faulty_rows, &fault));
  FAILS(foothold_solve(solver), FOOTHOLD_CALLBACK_ERROR, cause);
  CHECK(fault.code == (fault.returned == 0 ? FOOTHOLD_CALLBACK_ERROR : FOOTHOLD_OK));
  CHECK(foothold_get_objective(solver) == 12);
  OK(foothold_on_lazy_rows(solver, NULL, NULL));
  CHECK(optimum(solver) == 12); /* The sound row, which forbids a, was not kept. */
  foothold_destroy(solver);
}

static int meddle(void* data, const double* values, foothold_rows* rows) {
  foothold_solver* solver = data;
  double x[3];
  (void)values;
  (void)rows;
  REFUSES(foothold_add_row(solver, 0, 0, 1, kAll, kWeights, NULL), "a callback may not");
  REFUSES(foothold_solve(solver), "a callback may not");
  REFUSES(foothold_forget(solver), "a callback may not");
  REFUSES(foothold_get_values(solver, 3, x), "a callback may not");
  REFUSES(foothold_on_lazy_rows(solver, NULL, NULL), "a callback may not");
  foothold_destroy(solver);
  CHECK(foothold_column_count(solver) == 3 && foothold_get_maximize(solver) == 1);
  return 0;
}

static void a_callback_cannot_touch_its_solver(void) {
  foothold_solver* solver = knapsack();
  OK(foothold_on_lazy_rows(solver, meddle, solver));
  CHECK(optimum(solver) == 12 && strstr(foothold_error(solver), "callback") != NULL);
  CHECK(foothold_rows_add(NULL, 0, 1, 0, NULL, NULL) == FOOTHOLD_INVALID_ARGUMENT);
  CHECK(foothold_turn_offer(NULL, NULL, 0, NULL) == FOOTHOLD_INVALID_ARGUMENT);
  foothold_destroy(solver);
}

static int note_progress(void* data, const foothold_progress* progress) {
  *(foothold_progress*)data = *progress;
  return 0;
}

static int stop_at_a_solution(void* data, const foothold_progress* progress) {
  (void)data;
  return !isnan(progress->objective);
}

static void progress_sees_the_end_and_can_stop(void) {
  foothold_solver* solver = knapsack();
  foothold_progress last = {.seconds = -1};
  OK(foothold_set_start(solver, 3, NULL, DOUBLES(0, 1, 0)));
  OK(foothold_on_progress(solver, stop_at_a_solution, NULL));
  OK(foothold_solve(solver));
  CHECK(foothold_get_status(solver) == FOOTHOLD_FEASIBLE && foothold_get_objective(solver) == 6);
  OK(foothold_on_progress(solver, note_progress, &last));
  CHECK(optimum(solver) == 12 && last.objective == 12 && last.bound == foothold_get_bound(solver));
  CHECK(last.gap == foothold_get_gap(solver) && last.nodes == foothold_get_nodes(solver));
  CHECK(last.seconds >= 0 && last.seconds <= foothold_get_seconds(solver));
  foothold_destroy(solver);
}

/* Offers b alone, then all three items, which do not fit, and then adds a to the incumbent. */
static int guess(void* data, foothold_turn* turn) {
  double objective = 0, x[3] = {-1, -1, -1};
  ++*(int*)data;
  CHECK(!foothold_turn_must_stop(turn));
  OK(foothold_turn_incumbent(turn, &objective, 3, x));
  CHECK(isnan(objective) && x[0] == -1);
  OK(foothold_turn_offer(turn, &objective, 3, DOUBLES(0, 1, 0)));
  CHECK(objective == 6);
  OK(foothold_turn_offer(turn, &objective, 3, DOUBLES(1, 1, 1)));
  CHECK(isnan(objective));
  OK(foothold_turn_incumbent(turn, &objective, 3, x));
  CHECK(objective == 6);
  x[0] = 1;
  OK(foothold_turn_offer(turn, NULL, 3, x));
  return 1;
}

static int await_relaxation(void* data, foothold_turn* turn) {
  int is_known = 0;
  OK(foothold_turn_relaxed_point(turn, &is_known, kItems, data));
  return is_known;
}

static int offer_nan(void* data, foothold_turn* turn) {
  CHECK(foothold_turn_offer(turn, NULL, *(int32_t*)data, DOUBLES(0, NAN, 0)) ==
        FOOTHOLD_CALLBACK_ERROR);
  CHECK(foothold_turn_must_stop(turn));
  return 0;
}

static void a_heuristic_of_ones_own_takes_turns(void) {
  foothold_solver* solver = knapsack();
  int turns = 0;
  int32_t count = 3;
  OK(foothold_set_heuristic(solver, "guess", offer_nan, &count));
  REFUSES(foothold_set_heuristic(solver, "tree", guess, NULL), "'tree'");
  OK(foothold_set_option(solver, "presolve", "off"));
  OK(foothold_set_option(solver, "heuristic", "guess"));
  FAILS(foothold_solve(solver), FOOTHOLD_CALLBACK_ERROR, "'guess' must offer one finite value");
  count = 2;
  FAILS(foothold_solve(solver), FOOTHOLD_CALLBACK_ERROR,
        "the heuristic guess: the model has 3 columns, not 2");
  OK(foothold_set_heuristic(solver, "guess", guess, &turns));
  OK(foothold_solve(solver));
  CHECK(foothold_get_objective(solver) == 10 && turns == 1);
  REFUSES(foothold_set_heuristic(solver, "guess", NULL, NULL),
          "'guess'"); /* The option lists it. */
  OK(foothold_set_option(solver, "heuristic", "tree"));
  OK(foothold_set_heuristic(solver, "guess", NULL, NULL));
  REFUSES(foothold_set_option(solver, "heuristic", "guess"), "'guess'");
  foothold_destroy(solver);
}

/* Its optimum fills the knapsack, with one item in part. */
static void a_heuristic_sees_the_relaxation(void) {
  foothold_solver* solver = packing();
  double point[kItems] = {0}, load = 0;
  int fractions = 0;
  OK(foothold_set_heuristic(solver, "watch", await_relaxation, point));
  OK(foothold_set_option(solver, "presolve", "off"));
  OK(foothold_set_option(solver, "heuristic", "watch"));
  OK(foothold_set_option(solver, "work-limit", "100000000"));
  OK(foothold_solve(solver));
  for (int j = 0; j < kItems; ++j) {
    load += weight_of(0, j) * point[j];
    fractions += point[j] > 1e-6 && point[j] < 1 - 1e-6;
  }
  CHECK(fabs(load - kCapacity) < 1e-6 && fractions == 1);
  foothold_destroy(solver);
}

void test_callbacks(void) {
  lazy_rows_give_the_optimum_of_all_rows("1");
  lazy_rows_give_the_optimum_of_all_rows("2");
  known_lazy_rows_follow_their_columns();
  a_cut_spares_the_branching();
  a_fault_fails_one_solve((Fault){.count = 1, .columns = INDICES(3), .value = 1},
                          "row 1 of the lazy callback: there is no column 3");
  a_fault_fails_one_solve((Fault){.count = 1, .columns = kAll, .value = NAN},
                          "row 1 of the lazy callback: the coefficient of a is NaN");
  a_fault_fails_one_solve((Fault){.count = 1}, "row 1 of the lazy callback: 'columns' is null");
  a_fault_fails_one_solve((Fault){.count = -1}, "negative");
  a_fault_fails_one_solve((Fault){.returned = 42}, "the lazy callback returned 42");
  a_callback_cannot_touch_its_solver();
  progress_sees_the_end_and_can_stop();
  a_heuristic_of_ones_own_takes_turns();
  a_heuristic_sees_the_relaxation();
}
