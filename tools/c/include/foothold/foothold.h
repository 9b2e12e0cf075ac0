/* The C interface of foothold, for C99 and later.
 *
 * A function that returns a foothold_code has changed nothing unless that is FOOTHOLD_OK, and
 * foothold_error then tells why. No exception leaves any function. Strings and arrays are copied.
 * Columns and rows count from 0 in the order in which they were added, and a missing bound is
 * INFINITY or -INFINITY, or any number of size 1e20 or more.
 *
 * A solver belongs to one thread at a time, except for foothold_stop. Solvers share nothing. */
#ifndef FOOTHOLD_FOOTHOLD_H
#define FOOTHOLD_FOOTHOLD_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A model, its options and the result of its last solve. */
typedef struct foothold_solver foothold_solver;

typedef enum foothold_code {
  FOOTHOLD_OK = 0,
  FOOTHOLD_INVALID_ARGUMENT = 1, /* Also a null solver, or a call that a callback may not make. */
  FOOTHOLD_INPUT_ERROR = 2,      /* A file cannot be read, or is wrong. */
  FOOTHOLD_OUTPUT_ERROR = 3,     /* A file cannot be written. */
  FOOTHOLD_OUT_OF_MEMORY = 4,    /* The model may be incomplete: destroy the solver. */
  FOOTHOLD_INTERNAL_ERROR = 5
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

/* "MAJOR.MINOR.PATCH". */
const char* foothold_version(void);

/* A solver with an empty model that minimizes; null if memory has run out. */
foothold_solver* foothold_create(void);
/* Accepts null. Not during a solve. */
void foothold_destroy(foothold_solver* solver);
/* The cause of the last failure on this solver; it holds until the next one. Never null. */
const char* foothold_error(const foothold_solver* solver);

/* The model. Names may be null. Entries of a row that repeat a column are added up. */

foothold_code foothold_add_column(foothold_solver* solver, double cost, double lower, double upper,
                                  int kind, const char* name);
foothold_code foothold_add_row(foothold_solver* solver, double lower, double upper, int32_t count,
                               const int32_t* columns, const double* values, const char* name);
/* A row that must hold only while the binary column `trigger` equals `active_value`, 0 or 1. */
foothold_code foothold_add_indicator(foothold_solver* solver, int32_t trigger, int active_value,
                                     double lower, double upper, int32_t count,
                                     const int32_t* columns, const double* values,
                                     const char* name);
/* At most `type` (1 or 2) of the columns are nonzero, and two must be neighbours in the list. */
foothold_code foothold_add_ordered_set(foothold_solver* solver, int type, int32_t count,
                                       const int32_t* columns, const char* name);

foothold_code foothold_set_maximize(foothold_solver* solver, int maximize);
/* The objective's constant term. */
foothold_code foothold_set_constant(foothold_solver* solver, double constant);
foothold_code foothold_set_cost(foothold_solver* solver, int32_t column, double cost);
/* A semi-continuous column becomes an ordinary one with these bounds. */
foothold_code foothold_set_column_bounds(foothold_solver* solver, int32_t column, double lower,
                                         double upper);
foothold_code foothold_set_row_bounds(foothold_solver* solver, int32_t row, double lower,
                                      double upper);

int32_t foothold_column_count(const foothold_solver* solver);
int32_t foothold_row_count(const foothold_solver* solver);
/* The name holds until this function is called again. */
foothold_code foothold_column_name(foothold_solver* solver, int32_t column, const char** name);

/* Files. */

/* Replaces the model by an MPS, LP or .nl file, plain or compressed; forgets the start and the
 * result. */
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

/* Calls never overlap, but may come from any thread. Their arrays and strings hold during the call.
 * Of the functions that take this solver, they may call foothold_stop and the two counts. */
typedef void (*foothold_incumbent_callback)(void* data, double objective, const double* values,
                                            const char* source);
typedef void (*foothold_log_callback)(void* data, int is_warning, const char* line);
/* A null callback removes the last one. */
foothold_code foothold_on_incumbent(foothold_solver* solver, foothold_incumbent_callback callback,
                                    void* data);
foothold_code foothold_on_log(foothold_solver* solver, foothold_log_callback callback, void* data);

/* FOOTHOLD_OK whatever the status, also after a limit or foothold_stop. */
foothold_code foothold_solve(foothold_solver* solver);
/* Ends the running solve, or else the next one. Any thread or a signal handler may call it. */
void foothold_stop(foothold_solver* solver);

/* The result of the last solve, in the model's own sense. Changing the model leaves it as it is. */

foothold_status foothold_get_status(const foothold_solver* solver);
/* NaN without a solution. */
double foothold_get_objective(const foothold_solver* solver);
/* No solution is better. It may be infinite, and is NaN before the first solve. */
double foothold_get_bound(const foothold_solver* solver);
/* Fails without a solution, or unless that has `count` columns. */
foothold_code foothold_get_values(foothold_solver* solver, int32_t count, double* values);
/* How many solutions the option pool has kept. Any two differ in an integer column. */
int32_t foothold_pool_count(const foothold_solver* solver);
/* One of them; place 0 is the best. `objective` may be null. */
foothold_code foothold_get_pool_solution(foothold_solver* solver, int32_t place, double* objective,
                                         int32_t count, double* values);

#ifdef __cplusplus
}
#endif

#endif
