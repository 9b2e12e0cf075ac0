/* Cuts rolls of width 100 into pieces, by column generation. Each column of the master is a
 * pattern, and a knapsack prices new ones by its duals. Both solvers go on from their last solve.
 */

#include <foothold/foothold.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { kSizes = 4 };
static const int32_t kEverySize[kSizes] = {0, 1, 2, 3};
static const double kWidths[kSizes] = {45, 36, 31, 14};
static const double kDemands[kSizes] = {97, 610, 395, 211};
static const double kRollWidth = 100;

static void must(const foothold_solver* solver, foothold_code code) {
  if (code == FOOTHOLD_OK) return;
  fprintf(stderr, "%s\n", foothold_error(solver));
  exit(1);
}

static void add_pattern(foothold_solver* master, const double* pieces) {
  must(master, foothold_add_column_with_entries(master, 1, 0, INFINITY, FOOTHOLD_CONTINUOUS, kSizes,
                                                kEverySize, pieces, NULL));
}

int main(void) {
  foothold_solver* master = foothold_create();
  foothold_solver* pricing = foothold_create();
  double pattern[kSizes] = {0};
  double prices[kSizes];

  must(master, foothold_add_rows(master, kSizes, kDemands, NULL, NULL, NULL, NULL, NULL));
  must(pricing, foothold_set_maximize(pricing, 1));
  must(pricing, foothold_set_option(pricing, "gap", "0"));
  for (int size = 0; size < kSizes; ++size) {
    pattern[size] = 1;
    add_pattern(master, pattern);
    pattern[size] = 0;
    must(pricing, foothold_add_column(pricing, 0, 0, INFINITY, FOOTHOLD_INTEGER, NULL));
  }
  must(pricing, foothold_add_row(pricing, 0, kRollWidth, kSizes, kEverySize, kWidths, NULL));

  for (;;) {
    must(master, foothold_solve(master));
    must(master, foothold_get_duals(master, kSizes, prices));
    must(pricing, foothold_set_costs(pricing, kSizes, NULL, prices));
    must(pricing, foothold_solve(pricing));
    if (foothold_get_objective(pricing) < 1 + 1e-6)
      break; /* No pattern is worth more than its roll. */
    must(pricing, foothold_get_values(pricing, kSizes, pattern));
    add_pattern(master, pattern);
  }
  const double bound = foothold_get_objective(master);

  for (int32_t column = 0; column < foothold_column_count(master); ++column) {
    must(master, foothold_set_integer(master, column, 1));
  }
  must(master, foothold_solve(master));
  printf("%g rolls; the LP needs %g\n", foothold_get_objective(master), bound);
  foothold_destroy(master);
  foothold_destroy(pricing);
  return 0;
}
