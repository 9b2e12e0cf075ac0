/* How many chairs and tables earn the most from 400 boards and 450 hours? */

#include <foothold/foothold.h>
#include <math.h>
#include <stdio.h>

int main(void) {
  const int32_t columns[] = {0, 1};
  const double boards[] = {5, 20};
  const double hours[] = {10, 15};
  double plan[2];

  foothold_solver* solver = foothold_create();
  const int failed = foothold_set_maximize(solver, 1) ||
                     foothold_add_column(solver, 45, 0, INFINITY, FOOTHOLD_INTEGER, "chairs") ||
                     foothold_add_column(solver, 80, 0, INFINITY, FOOTHOLD_INTEGER, "tables") ||
                     foothold_add_row(solver, -INFINITY, 400, 2, columns, boards, "boards") ||
                     foothold_add_row(solver, -INFINITY, 450, 2, columns, hours, "hours") ||
                     foothold_set_option(solver, "time-limit", "10") || foothold_solve(solver) ||
                     foothold_get_values(solver, 2, plan);
  if (failed) {
    fprintf(stderr, "%s\n", foothold_error(solver));
  } else {
    printf("%g chairs and %g tables earn %g\n", plan[0], plan[1], foothold_get_objective(solver));
  }
  foothold_destroy(solver);
  return failed;
}
