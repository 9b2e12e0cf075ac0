/* Checks and models for the tests of the C interface, which are in C. */
#ifndef FOOTHOLD_TESTS_CHECK_H
#define FOOTHOLD_TESTS_CHECK_H

#include <foothold/foothold.h>
#include <math.h>
#include <string.h>

void check(int holds, const char* claim, const char* file, int line);
/* Within 1e-7, or the same infinity. */
int are_near(const double* values, const double* expected, size_t count);

#define CHECK(claim) check((claim), #claim, __FILE__, __LINE__)
#define OK(call) CHECK((call) == FOOTHOLD_OK)
/* These two read the error of the variable `solver`. */
#define FAILS(call, code, cause) \
  CHECK((call) == (code) && strstr(foothold_error(solver), (cause)) != NULL)
#define REFUSES(call, cause) FAILS(call, FOOTHOLD_INVALID_ARGUMENT, cause)

#define DOUBLES(...) ((const double[]){__VA_ARGS__})
#define INDICES(...) ((const int32_t[]){__VA_ARGS__})
#define INTS(...) ((const int[]){__VA_ARGS__})
/* An array begins with these. */
#define NEAR(array, ...) \
  CHECK(are_near(array, DOUBLES(__VA_ARGS__), sizeof DOUBLES(__VA_ARGS__) / sizeof(double)))
#define SAME(array, ...) \
  CHECK(memcmp(array, INDICES(__VA_ARGS__), sizeof INDICES(__VA_ARGS__)) == 0)

extern const int32_t kAll[3];
extern const double kWeights[3];

/* max 1 + 4a + 5b + 7c with 3a + 4b + 5c <= 8 over binaries: a and c give 12. */
foothold_solver* knapsack(void);
/* The LP max 45 chairs + 80 tables + 20 stools with
 *    5 chairs + 20 tables + 10 stools <= 400 boards,
 *   10 chairs + 15 tables +  5 stools <= 450 hours.
 * 24 chairs and 14 tables give 2200, as do the prices 1 for a board and 4 for an hour. */
foothold_solver* furniture(void);
/* Solves, and gives NaN unless that is optimal. */
double optimum(foothold_solver* solver);
int has_optimum(foothold_solver* solver, double expected);

void test_interface(void);
void test_model(void);
void test_duals(void);
void test_controls(void);
void test_callbacks(void);
void test_infeasible(void);

#endif
