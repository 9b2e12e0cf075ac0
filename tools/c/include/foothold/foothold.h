/* The C interface of foothold, for C99 and later.
 *
 * A function that returns a foothold_code has changed nothing unless that is FOOTHOLD_OK, and
 * foothold_error then tells why. No exception leaves any function. Strings and arrays are copied.
 * Columns and rows count from 0 in the order in which they were added, and a missing bound is
 * INFINITY or -INFINITY, or any number of size 1e20 or more. An array of length 0 may be null.
 *
 * A solver belongs to one thread at a time, except for foothold_stop. Solvers share nothing. */
#ifndef FOOTHOLD_FOOTHOLD_H
#define FOOTHOLD_FOOTHOLD_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A model, its options, the result of its last solve, and what its solves have learned. */
typedef struct foothold_solver foothold_solver;

typedef enum foothold_code {
  FOOTHOLD_OK = 0,
  FOOTHOLD_INVALID_ARGUMENT = 1, /* Also a null solver, or a call that a callback may not make. */
  FOOTHOLD_INPUT_ERROR = 2,      /* A file cannot be read, or is wrong. */
  FOOTHOLD_OUTPUT_ERROR = 3,     /* A file cannot be written. */
  FOOTHOLD_OUT_OF_MEMORY = 4,    /* The model may be incomplete: destroy the solver. */
  FOOTHOLD_INTERNAL_ERROR = 5,
  FOOTHOLD_CALLBACK_ERROR = 6, /* A callback has reported a failure, or given a bad row or point. */
  FOOTHOLD_INTERRUPTED = 7     /* A limit or foothold_stop came before the duals or their ranges. */
} foothold_code;

typedef enum foothold_status {
  FOOTHOLD_OPTIMAL = 0,    /* Within the gap. */
  FOOTHOLD_FEASIBLE = 1,   /* A solution, with no proof. */
  FOOTHOLD_INFEASIBLE = 2, /* Proved. */
  FOOTHOLD_UNBOUNDED = 3,  /* There are solutions of any quality. */
  FOOTHOLD_UNKNOWN = 4     /* No solution and no proof. */
} foothold_status;

/* The kind of a column. The last two may be joined with |. */
enum {
  FOOTHOLD_CONTINUOUS = 0,
  FOOTHOLD_INTEGER = 1,
  FOOTHOLD_SEMI_CONTINUOUS = 2 /* It may also be zero, where its bounds exclude that. */
};

/* The layout of a compressed matrix. Its vector k, a column or a row, has the entries starts[k] to
 * starts[k + 1] - 1 of `indices` and `values`. So n vectors have n + 1 starts, from 0 up. */
enum { FOOTHOLD_BY_COLUMNS = 0, FOOTHOLD_BY_ROWS = 1 };

/* "MAJOR.MINOR.PATCH". */
const char* foothold_version(void);

/* A solver with an empty model that minimizes; null if memory has run out. */
foothold_solver* foothold_create(void);
/* Accepts null. It does nothing if a callback of this solver calls it. */
void foothold_destroy(foothold_solver* solver);
/* The cause of the last failure on this solver; it holds until the next one. Never null. */
const char* foothold_error(const foothold_solver* solver);

/* Building a model. Names may be null. Entries that repeat an index are added up. */

/* A whole model. Each null array stands for the default that is given here. */
typedef struct foothold_model {
  int32_t column_count;
  int32_t row_count;
  int maximize;
  double constant;
  const double* costs;     /* 0 */
  const double* lower;     /* 0 */
  const double* upper;     /* INFINITY */
  const int* kinds;        /* FOOTHOLD_CONTINUOUS */
  const double* row_lower; /* -INFINITY */
  const double* row_upper; /* INFINITY */
  int layout;              /* FOOTHOLD_BY_COLUMNS or FOOTHOLD_BY_ROWS. */
  const int32_t* starts;   /* No entries; then `indices` and `values` must be null too. */
  const int32_t* indices;
  const double* values;
  const char* const* column_names; /* No names. */
  const char* const* row_names;
} foothold_model;

/* Replaces the model. The options and callbacks stay. The start, the priorities, the objectives,
 * the lazy rows, the result and all that was learned are gone. */
foothold_code foothold_load_model(foothold_solver* solver, const foothold_model* model);

/* A column without entries, for later rows to fill. */
foothold_code foothold_add_column(foothold_solver* solver, double cost, double lower, double upper,
                                  int kind, const char* name);
/* A column with entries in the rows that exist. */
foothold_code foothold_add_column_with_entries(foothold_solver* solver, double cost, double lower,
                                               double upper, int kind, int32_t count,
                                               const int32_t* rows, const double* values,
                                               const char* name);
/* lower <= values[0] x[columns[0]] + ... <= upper. */
foothold_code foothold_add_row(foothold_solver* solver, double lower, double upper, int32_t count,
                               const int32_t* columns, const double* values, const char* name);
/* `count` columns or rows, with their entries as a compressed matrix. Null arrays mean what they do
 * in foothold_model. */
foothold_code foothold_add_columns(foothold_solver* solver, int32_t count, const double* costs,
                                   const double* lower, const double* upper, const int* kinds,
                                   const int32_t* starts, const int32_t* rows, const double* values,
                                   const char* const* names);
foothold_code foothold_add_rows(foothold_solver* solver, int32_t count, const double* lower,
                                const double* upper, const int32_t* starts, const int32_t* columns,
                                const double* values, const char* const* names);
/* A row that must hold only while the binary column `trigger` equals `active_value`, 0 or 1. */
foothold_code foothold_add_indicator(foothold_solver* solver, int32_t trigger, int active_value,
                                     double lower, double upper, int32_t count,
                                     const int32_t* columns, const double* values,
                                     const char* name);
/* At most `type` (1 or 2) of the columns are nonzero, and two must be neighbours in the list. */
foothold_code foothold_add_ordered_set(foothold_solver* solver, int type, int32_t count,
                                       const int32_t* columns, const char* name);

/* Changing a model. */

/* The list may be in any order and may repeat. The others keep their order and move up. */
foothold_code foothold_remove_rows(foothold_solver* solver, int32_t count, const int32_t* rows);
/* The same. They also leave the indicator rows, ordered sets, lazy rows, start, priorities and
 * objectives. An indicator row goes with its trigger, and an ordered set with its last column. */
foothold_code foothold_remove_columns(foothold_solver* solver, int32_t count,
                                      const int32_t* columns);

/* Optimizes the same objective function in this direction. */
foothold_code foothold_set_maximize(foothold_solver* solver, int maximize);
/* The objective's constant term. */
foothold_code foothold_set_constant(foothold_solver* solver, double constant);
/* A column's coefficient in the objective. */
foothold_code foothold_set_cost(foothold_solver* solver, int32_t column, double cost);
/* A semi-continuous column becomes an ordinary one with these bounds. */
foothold_code foothold_set_column_bounds(foothold_solver* solver, int32_t column, double lower,
                                         double upper);
/* Equal bounds make an equation. */
foothold_code foothold_set_row_bounds(foothold_solver* solver, int32_t row, double lower,
                                      double upper);
/* `integer` is 0 or 1. A semi-continuous column stays so. */
foothold_code foothold_set_integer(foothold_solver* solver, int32_t column, int integer);
/* Zero removes the entry. */
foothold_code foothold_set_coefficient(foothold_solver* solver, int32_t row, int32_t column,
                                       double value);

/* The same for `count` columns or rows; if their list is null, for the first `count`. Of two values
 * for one index, the later holds. */
foothold_code foothold_set_costs(foothold_solver* solver, int32_t count, const int32_t* columns,
                                 const double* costs);
foothold_code foothold_set_bounds_of_columns(foothold_solver* solver, int32_t count,
                                             const int32_t* columns, const double* lower,
                                             const double* upper);
foothold_code foothold_set_bounds_of_rows(foothold_solver* solver, int32_t count,
                                          const int32_t* rows, const double* lower,
                                          const double* upper);
foothold_code foothold_set_integers(foothold_solver* solver, int32_t count, const int32_t* columns,
                                    const int* integers);
/* Here neither list may be null. */
foothold_code foothold_set_coefficients(foothold_solver* solver, int32_t count, const int32_t* rows,
                                        const int32_t* columns, const double* values);

/* Reading a model. Where a function has several outputs, those that are null are left out. */

/* 0 for a null solver. */
int32_t foothold_column_count(const foothold_solver* solver);
int32_t foothold_row_count(const foothold_solver* solver);
/* The numbers of entries in the matrix, of indicator rows and of ordered sets. */
foothold_code foothold_get_counts(foothold_solver* solver, int32_t* nonzeros, int32_t* indicators,
                                  int32_t* ordered_sets);
/* 1 or 0. */
int foothold_get_maximize(const foothold_solver* solver);
/* The objective's constant term. */
double foothold_get_constant(const foothold_solver* solver);

/* The name holds until the same function is called again. A column or row that was given none is
 * called x or r and its present index. */
foothold_code foothold_column_name(foothold_solver* solver, int32_t column, const char** name);
foothold_code foothold_row_name(foothold_solver* solver, int32_t row, const char** name);
/* Fails unless exactly one has this name. */
foothold_code foothold_column_index(foothold_solver* solver, const char* name, int32_t* column);
foothold_code foothold_row_index(foothold_solver* solver, const char* name, int32_t* row);

/* Of `count` columns or rows; if their list is null, of the first `count`. A column whose bounds
 * include zero does not count as semi-continuous. */
foothold_code foothold_get_columns(foothold_solver* solver, int32_t count, const int32_t* columns,
                                   double* costs, double* lower, double* upper, int* kinds);
foothold_code foothold_get_rows(foothold_solver* solver, int32_t count, const int32_t* rows,
                                double* lower, double* upper);
/* Zero where there is no entry. */
foothold_code foothold_get_coefficient(foothold_solver* solver, int32_t row, int32_t column,
                                       double* value);

/* Below, `capacity` is the room in each array for entries, and too little is a failure. To learn
 * only the `count`, pass null for those arrays. */

/* Sorted by index. */
foothold_code foothold_get_column_entries(foothold_solver* solver, int32_t column, int32_t capacity,
                                          int32_t* count, int32_t* rows, double* values);
foothold_code foothold_get_row_entries(foothold_solver* solver, int32_t row, int32_t capacity,
                                       int32_t* count, int32_t* columns, double* values);
/* In either layout. `starts` needs one more place than there are columns, or rows. The entries of a
 * column need not be sorted. */
foothold_code foothold_get_matrix(foothold_solver* solver, int layout, int32_t* starts,
                                  int32_t capacity, int32_t* count, int32_t* indices,
                                  double* values);
/* What was passed to add it. The name may be "", and holds until the next such call. */
foothold_code foothold_get_indicator(foothold_solver* solver, int32_t indicator, int32_t* trigger,
                                     int* active_value, double* lower, double* upper,
                                     int32_t capacity, int32_t* count, int32_t* columns,
                                     double* values, const char** name);
foothold_code foothold_get_ordered_set(foothold_solver* solver, int32_t set, int* type,
                                       int32_t capacity, int32_t* count, int32_t* columns,
                                       const char** name);

/* Files. */

/* Replaces the model by an MPS, LP or .nl file, plain or compressed; see foothold_load_model. */
foothold_code foothold_read_model(foothold_solver* solver, const char* path);
/* The same, whatever sense the file has. A file that leaves its sense in doubt needs this. */
foothold_code foothold_read_model_with_sense(foothold_solver* solver, const char* path,
                                             int maximize);
/* The path ends in .mps or .lp, which .gz or .bz2 may follow. */
foothold_code foothold_write_model(foothold_solver* solver, const char* path);
/* The warnings of reading the present model and of its last writing, one on each line, or "". They
 * tell where a file has more than one meaning, and go to the log callback too. The text holds until
 * a model is read or written again. */
const char* foothold_warnings(const foothold_solver* solver);
/* Writes the last solution with its objective in the present model. Fails if it does not solve that
 * model, or if the names would not read back, such as two equal ones. */
foothold_code foothold_write_solution(foothold_solver* solver, const char* path);

/* Solving. */

/* The keys are those of docs/options.md, such as time-limit, threads and tree.cuts. */
foothold_code foothold_set_option(foothold_solver* solver, const char* key, const char* value);
/* Values for some columns; if `columns` is null, for the first `count`. It replaces the last start.
 */
foothold_code foothold_set_start(foothold_solver* solver, int32_t count, const int32_t* columns,
                                 const double* values);
/* Branching priorities, likewise for some columns and in place of the last. The others have 0. The
 * tree branches among the fractional columns of the highest. */
foothold_code foothold_set_priorities(foothold_solver* solver, int32_t count,
                                      const int32_t* columns, const int* priorities);

/* Adds one of several objectives, which together replace the model's own and have its sense. Its
 * costs are for some columns, or for the first `count`; the others, also later ones, have 0. Those
 * of one priority are added up by weight, and the highest priority is optimized first. Later
 * priorities may worsen its optimum z by max(absolute_tolerance, relative_tolerance |z|). */
foothold_code foothold_add_objective(foothold_solver* solver, int32_t count, const int32_t* columns,
                                     const double* costs, double constant, int priority,
                                     double weight, double absolute_tolerance,
                                     double relative_tolerance);
/* The model's own objective holds again. */
foothold_code foothold_clear_objectives(foothold_solver* solver);

/* A lazy row that is known beforehand. It holds as the model's own rows do, but is not one of them,
 * and enters an LP only once that violates it. */
foothold_code foothold_add_lazy_row(foothold_solver* solver, double lower, double upper,
                                    int32_t count, const int32_t* columns, const double* values);

/* FOOTHOLD_OK whatever the status, also after a limit or foothold_stop. An LP goes on from its last
 * basis. A MIP keeps its solutions, which it mends if they no longer hold, its root basis, its
 * pseudocosts and its lazy rows. Only the lazy rows bear on the answer. */
foothold_code foothold_solve(foothold_solver* solver);
/* Ends the running solve, or else the next one; a repair, an explanation and the computing of duals
 * count as solves. Any thread or a signal handler may call it. */
void foothold_stop(foothold_solver* solver);
/* Drops all lazy rows, for when a change of the model or the callback means that they need not
 * hold. */
foothold_code foothold_forget_lazy_rows(foothold_solver* solver);
/* Drops all that solves have learned, so that the next is as the first. The result stays, and so do
 * the rows of foothold_add_lazy_row. */
foothold_code foothold_forget(foothold_solver* solver);

/* The status of a column, or of a row's activity, in a basis. */
enum {
  FOOTHOLD_BASIC = 0,
  FOOTHOLD_AT_LOWER = 1,
  FOOTHOLD_AT_UPPER = 2,
  FOOTHOLD_BETWEEN = 3 /* Nonbasic, but on no bound, as a free column at zero. */
};
/* The basis from which the next solve of the LP, or of the MIP's relaxation, starts. The counts are
 * those of the present model. Fails if there is none. */
foothold_code foothold_get_basis(foothold_solver* solver, int32_t column_count, int* columns,
                                 int32_t row_count, int* rows);
/* Too many, too few or dependent basic variables are repaired. Two counts of 0 make for a cold
 * start. */
foothold_code foothold_set_basis(foothold_solver* solver, int32_t column_count, const int* columns,
                                 int32_t row_count, const int* rows);

/* Callbacks. They may run on any thread of the solve, and what they are passed holds during the
 * call. `values` has one for each column. Of the functions that take this solver, they may call
 * foothold_stop and those for which it is const; the others are refused. A null callback removes
 * the last one. */

/* Calls of these three never overlap. */
typedef void (*foothold_incumbent_callback)(void* data, double objective, const double* values,
                                            const char* source);
typedef void (*foothold_log_callback)(void* data, int is_warning, const char* line);
typedef struct foothold_progress {
  double seconds;
  double objective; /* Of the incumbent, or NaN. */
  double bound;
  double gap; /* As foothold_get_gap. */
  int64_t nodes;
} foothold_progress;
/* Returns 0 to go on, and anything else to stop the solve as a limit would. */
typedef int (*foothold_progress_callback)(void* data, const foothold_progress* progress);
/* For each verified solution that is better than all before it. */
foothold_code foothold_on_incumbent(foothold_solver* solver, foothold_incumbent_callback callback,
                                    void* data);
/* For each line of the log. */
foothold_code foothold_on_log(foothold_solver* solver, foothold_log_callback callback, void* data);
/* After each new incumbent, about ten times a second, and at the end. */
foothold_code foothold_on_progress(foothold_solver* solver, foothold_progress_callback callback,
                                   void* data);

/* Collects the rows of one call of a row callback. */
typedef struct foothold_rows foothold_rows;
/* Adds rows that the point violates; any others are kept for later. Returns 0, or anything else to
 * make the solve fail with FOOTHOLD_CALLBACK_ERROR. Calls of row callbacks never overlap each
 * other, but may overlap those of other kinds. */
typedef int (*foothold_row_callback)(void* data, const double* values, foothold_rows* rows);
/* Sees each candidate before it counts as a solution, and accepts it by adding no violated row. Its
 * rows hold in all later solves, with or without a callback. */
foothold_code foothold_on_lazy_rows(foothold_solver* solver, foothold_row_callback callback,
                                    void* data);
/* Sees fractional LP points of the tree. Its rows must hold for every solution. */
foothold_code foothold_on_cuts(foothold_solver* solver, foothold_row_callback callback, void* data);
/* After a bad row the solve fails, whatever the callback returns, and foothold_error then tells
 * why. */
foothold_code foothold_rows_add(foothold_rows* rows, double lower, double upper, int32_t count,
                                const int32_t* columns, const double* values);

/* What a heuristic of your own sees of the solve during one step. */
typedef struct foothold_turn foothold_turn;
/* Does a short step. Returns 0 to get further turns, and anything else if it wants none in this
 * solve. Calls of one heuristic never overlap each other, but may overlap any other callback. */
typedef int (*foothold_heuristic_callback)(void* data, foothold_turn* turn);
/* Adds, replaces or removes the heuristic of this name. It takes turns with the others, and earns
 * more by finding solutions. The name is their source, and the option `heuristic` may list it. */
foothold_code foothold_set_heuristic(foothold_solver* solver, const char* name,
                                     foothold_heuristic_callback callback, void* data);
/* If one of the next three fails, so does the solve, and foothold_error then tells why. `count` is
 * the number of columns. */
/* The best solution so far. Without one, `objective` becomes NaN and the values stay. */
foothold_code foothold_turn_incumbent(foothold_turn* turn, double* objective, int32_t count,
                                      double* values);
/* An optimum of the relaxation. Until that is solved, `is_known` becomes 0 and the values stay. */
foothold_code foothold_turn_relaxed_point(foothold_turn* turn, int* is_known, int32_t count,
                                          double* values);
/* Rounds the integers, solves for the continuous columns if it must, and checks the point.
 * `objective`, which may be null, becomes that of the solution that this gives, or NaN. */
foothold_code foothold_turn_offer(foothold_turn* turn, double* objective, int32_t count,
                                  const double* values);
/* 1 once the solve is waiting to end. A long step should ask now and then. */
int foothold_turn_must_stop(const foothold_turn* turn);

/* The result of the last solve, in the model's own sense. Changing the model leaves it as it is. */

/* FOOTHOLD_UNKNOWN before the first solve. */
foothold_status foothold_get_status(const foothold_solver* solver);
/* NaN without a solution. Of several objectives, it and the bound are of the highest priority. */
double foothold_get_objective(const foothold_solver* solver);
/* No solution is better. It may be infinite, and is NaN before the first solve. */
double foothold_get_bound(const foothold_solver* solver);
/* |objective - bound| / |objective|: 0 if they are equal, and infinite without both. */
double foothold_get_gap(const foothold_solver* solver);
/* What it took, or 0 before the first: time on the clock, nodes of the tree, simplex pivots, and
 * the units of the option work-limit. */
double foothold_get_seconds(const foothold_solver* solver);
int64_t foothold_get_nodes(const foothold_solver* solver);
int64_t foothold_get_iterations(const foothold_solver* solver);
int64_t foothold_get_work(const foothold_solver* solver);
/* Fails without a solution, or unless that has `count` columns. */
foothold_code foothold_get_values(foothold_solver* solver, int32_t count, double* values);
/* The values of the `count` objectives that were added, in that order and without their weights. */
foothold_code foothold_get_objective_values(foothold_solver* solver, int32_t count, double* values);
/* How many solutions the option pool has kept. Any two differ in an integer column. */
int32_t foothold_pool_count(const foothold_solver* solver);
/* One of them; place 0 is the best. `objective` may be null. */
foothold_code foothold_get_pool_solution(foothold_solver* solver, int32_t place, double* objective,
                                         int32_t count, double* values);
/* How many lazy rows it ended with: known ones, the callback's, and those of earlier solves. */
int32_t foothold_lazy_row_count(const foothold_solver* solver);
/* One of them, over the columns as they were. The outputs are as for foothold_get_indicator. */
foothold_code foothold_get_lazy_row(foothold_solver* solver, int32_t place, double* lower,
                                    double* upper, int32_t capacity, int32_t* count,
                                    int32_t* columns, double* values);

/* Activities, duals and ranges of the last solution. Each `count` is the number of rows or columns
 * that the model had then. They are computed on first use, which fails once the model or its
 * objectives have changed; an optimal solve of a plain LP leaves all but the ranges at hand.
 *
 * Duals and ranges are those of the LP that is left when the integers and all other choices are
 * fixed as in the solution, with the lazy rows. time-limit and work-limit hold anew for computing
 * them. If the continuous columns are not the best for that LP, as after a limit, the duals belong
 * to the better ones, and the log callback gets a warning. With a lazy callback or several
 * priorities there are no duals then. */

/* The matrix times the solution. This alone needs no LP, and moves nothing. */
foothold_code foothold_get_activities(foothold_solver* solver, int32_t count, double* activities);
/* For each row or column, how fast the objective changes with the bound on which it rests. */
foothold_code foothold_get_duals(foothold_solver* solver, int32_t count, double* duals);
foothold_code foothold_get_reduced_costs(foothold_solver* solver, int32_t count,
                                         double* reduced_costs);
/* The basis to which they belong. */
foothold_code foothold_get_result_basis(foothold_solver* solver, int32_t column_count, int* columns,
                                        int32_t row_count, int* rows);
/* How far each cost may move, while all others stay, with the solution still optimal. */
foothold_code foothold_get_cost_ranges(foothold_solver* solver, int32_t count, double* lowest,
                                       double* highest);
/* How far a bound may move with the duals as they are: that on which the row or column rests, or
 * else the nearer one. Two equal bounds move together. */
foothold_code foothold_get_row_bound_ranges(foothold_solver* solver, int32_t count, double* lowest,
                                            double* highest);
foothold_code foothold_get_column_bound_ranges(foothold_solver* solver, int32_t count,
                                               double* lowest, double* highest);

/* Models without a solution. Both calls obey time-limit, work-limit, seed and foothold_stop, and
 * return FOOTHOLD_OK whatever the status. They look at the model alone, without lazy rows, and
 * leave it and the result as they are. The arrays of an answer belong to the solver, and hold until
 * the same function next succeeds. */

/* The kind of a constraint. Integrality is none: it always holds. */
enum {
  FOOTHOLD_ROW = 0,
  FOOTHOLD_LOWER_BOUND = 1, /* Of a column. */
  FOOTHOLD_UPPER_BOUND = 2,
  FOOTHOLD_INDICATOR = 3, /* It includes that its trigger is 0 or 1. */
  FOOTHOLD_ORDERED_SET = 4,
  FOOTHOLD_ZERO_OR_RANGE = 5 /* The condition on a semi-continuous column. */
};
typedef struct foothold_constraint {
  int kind;
  int32_t index; /* Of the row, column, indicator row or ordered set. */
} foothold_constraint;

typedef struct foothold_explanation {
  /* FOOTHOLD_INFEASIBLE, which is proved for the members with the kept constraints;
   * FOOTHOLD_FEASIBLE if the model has a solution; FOOTHOLD_UNKNOWN if a limit came first. */
  foothold_status status;
  int32_t count; /* 0 unless it is infeasible, and also if the kept ones alone are. */
  /* Rows, bounds and the other kinds, each in the model's order. */
  const foothold_constraint* members;
  int irreducible;   /* Without any one member the others can hold. 0 if a limit came first. */
  int32_t undecided; /* The number of members for which that is not shown. */
  int64_t iterations;
} foothold_explanation;

/* Looks for an irreducible infeasible subset (IIS); at a limit it gives the smallest infeasible set
 * so far. The constraints in `keep` are taken as given, and not listed. */
foothold_code foothold_explain(foothold_solver* solver, int32_t keep_count,
                               const foothold_constraint* keep, foothold_explanation* explanation);

/* What a repair minimizes: the sum over the violated rows of weight, or of weight |violation|. */
enum { FOOTHOLD_COUNT = 0, FOOTHOLD_AMOUNT = 1 };

typedef struct foothold_repair_result {
  /* FOOTHOLD_FEASIBLE if the point is a solution; otherwise FOOTHOLD_INFEASIBLE, which is proved,
   * or FOOTHOLD_UNKNOWN. */
  foothold_status status;
  const double* values; /* A point that solves the model without the dropped rows, or null. */
  double cost;          /* Its measure, or NaN. */
  int32_t dropped_count;
  const int32_t* dropped_rows; /* In order. The point violates just these. */
  const double* violations;    /* For each, its activity minus the bound that it misses. */
  int32_t crossed_count;
  const int32_t* crossed_columns; /* Those whose bounds admit no value. */
  int minimal;    /* It is proved that no point has a lower cost, within a gap of 1e-4. */
  int impossible; /* It is proved that there is no point, whatever rows may be dropped. */
  int64_t iterations;
} foothold_repair_result;

/* Looks for a solution near the start, or else for the rows whose removal gives one at the least
 * cost. The rows in `keep` are never dropped. There is one positive weight for each row, or none
 * for all to be 1. Without a proof it goes on until a limit, so set one. */
foothold_code foothold_repair(foothold_solver* solver, int measure, int32_t keep_count,
                              const int32_t* keep, int32_t weight_count, const double* weights,
                              foothold_repair_result* result);

#ifdef __cplusplus
}
#endif

#endif
