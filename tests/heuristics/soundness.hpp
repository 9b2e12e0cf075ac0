#pragma once

#include <cmath>

#include "heuristics/recorded_solve.hpp"
#include "support/catch.hpp"
#include "support/random_mip.hpp"

namespace foothold::test {

inline void require_sound_incumbents(const mip::Model& model, const RecordedSolve& run) {
  double last = kInfinity;
  for (Index k = 0; k < size_of(run.points); ++k) {
    const std::vector<double>& point = run.points[k];
    REQUIRE(mip_feasibility_fault(model, point).empty());
    for (Column j = 0; j < model.column_count(); ++j) {
      if (model.is_integer(j) && point[j] != std::rint(point[j])) FAIL("an integer is not exact");
    }
    const double objective = model.in_own_sense(run.objectives[k]);
    REQUIRE(objective == Approx(model.relaxation.objective(point)).margin(1e-9));
    REQUIRE(objective < last);
    last = objective;
  }
  REQUIRE(run.result.objective.has_value() == !run.points.empty());
  if (!run.points.empty()) REQUIRE(run.result.point == run.points.back());
}

/// A `complete` search must prove the truth; any other must at least find a solution if one exists.
inline void require_agreement(const mip::Model& model, const Enumeration& truth,
                              const RecordedSolve& run, bool complete) {
  using Truth = Enumeration::Status;
  INFO(run.log);
  require_sound_incumbents(model, run);
  const SolveStatus status = run.result.status;
  const double bound = model.in_own_sense(run.result.bound);
  if (truth.status == Truth::infeasible) {
    REQUIRE(status == SolveStatus::infeasible);
  } else if (truth.status == Truth::unbounded) {
    REQUIRE((status == SolveStatus::unbounded || (!complete && status == SolveStatus::feasible)));
    REQUIRE(bound == -kInfinity);
  } else {
    REQUIRE((status == SolveStatus::optimal || (!complete && status == SolveStatus::feasible)));
    REQUIRE(bound <= truth.objective + 1e-5);
    if (status != SolveStatus::optimal) return;
    REQUIRE(model.in_own_sense(*run.result.objective) == Approx(truth.objective).margin(1e-5));
  }
}

/// A search that may end without a solution reports the status that its points and its bound earn.
inline void require_true_claims(const mip::Model& model, const Enumeration& truth,
                                const RecordedSolve& run) {
  INFO(run.log);
  require_sound_incumbents(model, run);
  const double bound = model.in_own_sense(run.result.bound);
  REQUIRE(bound <= truth.objective + 1e-5);
  if (run.points.empty()) {
    REQUIRE(run.result.status ==
            (bound == kInfinity ? SolveStatus::infeasible : SolveStatus::unknown));
  } else if (run.result.status == SolveStatus::unbounded) {
    REQUIRE(truth.status == Enumeration::Status::unbounded);
  } else {
    const double objective = model.in_own_sense(*run.result.objective);
    REQUIRE(objective >= truth.objective - 1e-5);
    const bool is_closed = objective - bound <= std::max(1e-6, Options().gap * std::abs(objective));
    REQUIRE(run.result.status == (is_closed ? SolveStatus::optimal : SolveStatus::feasible));
  }
}

inline mip::Model larger_mip(int seed) {
  Random random(seed);
  return random_mip(random, {.binaries = 40, .generals = 8, .continuous = 4, .rows = 30});
}

}  // namespace foothold::test
