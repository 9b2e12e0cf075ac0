/* The shortest tour through a grid of street corners. The model only gives each corner two edges,
 * and a callback adds a row against each subtour that a candidate has. */

#include <foothold/foothold.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { kSide = 5, kCorners = kSide * kSide, kEdges = kCorners * (kCorners - 1) / 2 };

typedef struct {
  int32_t ends[kEdges][2];
} Graph;

/* Gives the corners of each cycle the same label, which is one of them. */
static void label_cycles(const Graph* graph, const double* chosen, int* labels) {
  for (int corner = 0; corner < kCorners; ++corner) labels[corner] = corner;
  for (int edge = 0; edge < kEdges; ++edge) {
    if (chosen[edge] < 0.5) continue;
    const int from = labels[graph->ends[edge][0]];
    const int to = labels[graph->ends[edge][1]];
    for (int corner = 0; corner < kCorners; ++corner) {
      if (labels[corner] == from) labels[corner] = to;
    }
  }
}

/* A tour has fewer edges within a part of the corners than that has corners. */
static int forbid_subtours(void* data, const double* chosen, foothold_rows* rows) {
  const Graph* graph = data;
  int labels[kCorners];
  label_cycles(graph, chosen, labels);
  for (int label = 0; label < kCorners; ++label) {
    int32_t within[kEdges];
    double ones[kEdges];
    int32_t count = 0;
    int size = 0;
    for (int corner = 0; corner < kCorners; ++corner) size += labels[corner] == label;
    if (size == 0 || size == kCorners) continue;
    for (int32_t edge = 0; edge < kEdges; ++edge) {
      if (labels[graph->ends[edge][0]] != label || labels[graph->ends[edge][1]] != label) continue;
      ones[count] = 1;
      within[count++] = edge;
    }
    if (foothold_rows_add(rows, -INFINITY, size - 1, count, within, ones)) return 1;
  }
  return 0;
}

static int blocks_between(int a, int b) {
  return abs(a / kSide - b / kSide) + abs(a % kSide - b % kSide);
}

int main(void) {
  const double ones[] = {1, 1};
  Graph graph;
  foothold_solver* solver = foothold_create();
  int failed = 0;
  for (int a = 0, edge = 0; a < kCorners && !failed; ++a) {
    failed = foothold_add_row(solver, 2, 2, 0, NULL, NULL, NULL) != FOOTHOLD_OK;
    for (int b = 0; b < a && !failed; ++b, ++edge) {
      graph.ends[edge][0] = a;
      graph.ends[edge][1] = b;
      failed =
          foothold_add_column_with_entries(solver, blocks_between(a, b), 0, 1, FOOTHOLD_INTEGER, 2,
                                           graph.ends[edge], ones, NULL) != FOOTHOLD_OK;
    }
  }
  failed =
      failed || foothold_on_lazy_rows(solver, forbid_subtours, &graph) || foothold_solve(solver);
  if (failed) {
    fprintf(stderr, "%s\n", foothold_error(solver));
  } else {
    printf("%g blocks, with %d lazy rows\n", foothold_get_objective(solver),
           (int)foothold_lazy_row_count(solver));
  }
  foothold_destroy(solver);
  return failed;
}
