// Explaining and repairing a model without a solution.

#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "arguments.hpp"
#include "foothold/heuristics/explain.hpp"
#include "handle.hpp"

namespace foothold::c {
namespace {

Constraints sorted_by_kind(std::span<const foothold_constraint> list) {
  Constraints constraints;
  for (Index k = 0; k < size_of(list); ++k) {
    const auto [kind, index] = list[k];
    switch (kind) {
      case FOOTHOLD_ROW: constraints.rows.push_back(index); break;
      case FOOTHOLD_LOWER_BOUND: constraints.bounds.push_back({index, BoundSide::lower}); break;
      case FOOTHOLD_UPPER_BOUND: constraints.bounds.push_back({index, BoundSide::upper}); break;
      case FOOTHOLD_INDICATOR: constraints.indicators.push_back(index); break;
      case FOOTHOLD_ORDERED_SET: constraints.ordered_sets.push_back(index); break;
      case FOOTHOLD_ZERO_OR_RANGE: constraints.semi_continuous.push_back(index); break;
      default:
        refuse("keep[" + std::to_string(k) + "] has the kind " + std::to_string(kind) +
               ", which is not from 0 to 5");
    }
  }
  return constraints;
}

std::vector<foothold_constraint> as_one_list(const Constraints& constraints) {
  std::vector<foothold_constraint> list;
  list.reserve(constraints.size());
  for (const Row i : constraints.rows) list.push_back({FOOTHOLD_ROW, i});
  for (const auto [j, side] : constraints.bounds) {
    list.push_back({side == BoundSide::lower ? FOOTHOLD_LOWER_BOUND : FOOTHOLD_UPPER_BOUND, j});
  }
  for (const Index k : constraints.indicators) list.push_back({FOOTHOLD_INDICATOR, k});
  for (const Index k : constraints.ordered_sets) list.push_back({FOOTHOLD_ORDERED_SET, k});
  for (const Column j : constraints.semi_continuous) list.push_back({FOOTHOLD_ZERO_OR_RANGE, j});
  return list;
}

RepairMeasure measure_for(int measure) {
  if (measure != FOOTHOLD_COUNT && measure != FOOTHOLD_AMOUNT) {
    refuse("the measure is " + std::to_string(measure) + ", not FOOTHOLD_COUNT or FOOTHOLD_AMOUNT");
  }
  return measure == FOOTHOLD_COUNT ? RepairMeasure::count : RepairMeasure::amount;
}

foothold_repair_result view_of(RepairResult& repaired) {
  // A point without columns needs an address too, since null means that there is none.
  if (repaired.point) repaired.point->reserve(1);
  return {.status = status_for(repaired.status),
          .values = repaired.point ? repaired.point->data() : nullptr,
          .cost = repaired.point ? repaired.cost : std::nan(""),
          .dropped_count = size_of(repaired.dropped_rows),
          .dropped_rows = repaired.dropped_rows.data(),
          .violations = repaired.violations.data(),
          .crossed_count = size_of(repaired.crossed_columns),
          .crossed_columns = repaired.crossed_columns.data(),
          .minimal = repaired.minimal ? 1 : 0,
          .impossible = repaired.impossible ? 1 : 0,
          .iterations = repaired.iterations};
}

}  // namespace
}  // namespace foothold::c

using namespace foothold;
using namespace foothold::c;

foothold_code foothold_explain(foothold_solver* solver, int32_t keep_count,
                               const foothold_constraint* keep, foothold_explanation* explanation) {
  return guarded(solver, [&] {
    foothold_explanation& output = *not_null(explanation, "explanation");
    ExplainOptions options;
    options.keep = sorted_by_kind(array_of(keep_count, keep, "keep"));
    options.seed = solver->options.seed;
    CallBudget budget(*solver);
    const Explanation found = explain(solver->model.model(), options, budget);
    solver->lent.explanation = as_one_list(found);
    output = {.status = status_for(found.status),
              .count = found.size(),
              .members = solver->lent.explanation.data(),
              .irreducible = found.irreducible ? 1 : 0,
              .undecided = found.undecided,
              .iterations = found.iterations};
  });
}

foothold_code foothold_repair(foothold_solver* solver, int measure, int32_t keep_count,
                              const int32_t* keep, int32_t weight_count, const double* weights,
                              foothold_repair_result* result) {
  return guarded(solver, [&] {
    foothold_repair_result& output = *not_null(result, "result");
    const std::span kept_rows = array_of(keep_count, keep, "keep");
    const std::span row_weights = array_of(weight_count, weights, "weights");
    RepairOptions options;
    options.seed = solver->options.seed;
    options.start = solver->options.start;
    options.keep.assign(kept_rows.begin(), kept_rows.end());
    options.weights.assign(row_weights.begin(), row_weights.end());
    options.measure = measure_for(measure);
    CallBudget budget(*solver);
    solver->lent.repair = repair(solver->model.model(), options, budget);
    output = view_of(solver->lent.repair);
  });
}
