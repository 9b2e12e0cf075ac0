#include <ClpSimplex.hpp>
#include <algorithm>

#include "scripts.hpp"

namespace foothold::bench {
namespace {

// Keep the work arrays and the factors, and skip what initialization can be skipped.
constexpr int kKeepEverything = 1 | 2 | 4;
// As in branch-and-bound: no sanity checks, and no refactorization to confirm a short solve.
constexpr unsigned kShortCuts = 128U | 1024U | 2048U | 4096U | 32768U | 262144U;
constexpr int kAlwaysPerturb = 50;

double finite(double bound) { return std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX); }

}  // namespace

Replay replay_in_clp(const lp::LinearProgram& program, const Script& script, int setting) {
  ClpSimplex clp;
  clp.setLogLevel(0);
  const SparseMatrix& matrix = program.columns;
  clp.loadProblem(program.column_count(), program.row_count(), matrix.starts.data(),
                  matrix.indices.data(), matrix.values.data(), program.column_lower.data(),
                  program.column_upper.data(), program.cost.data(), program.row_lower.data(),
                  program.row_upper.data());
  clp.setPerturbation(kAlwaysPerturb);
  clp.dual();
  clp.setPerturbation(setting == 2 ? kAlwaysPerturb : 100);
  if (setting > 0) clp.setSpecialOptions(clp.specialOptions() | kShortCuts);
  clp.dual(0, kKeepEverything);

  Replay replay{-processor_seconds(), 0, {}};
  for (const Step& step : script.steps) {
    for (const auto [j, lower, upper] : step.bounds)
      clp.setColumnBounds(j, finite(lower), finite(upper));
    for (const auto [j, cost] : step.costs) clp.setObjectiveCoefficient(j, cost);
    if (script.method == lp::Method::dual) {
      clp.dual(0, kKeepEverything);
    } else {
      clp.primal(0, kKeepEverything);
    }
    replay.iterations += clp.numberIterations();
    replay.objectives.push_back(clp.isProvenOptimal() ? clp.objectiveValue() : kInfinity);
  }
  replay.seconds += processor_seconds();
  return replay;
}

}  // namespace foothold::bench
