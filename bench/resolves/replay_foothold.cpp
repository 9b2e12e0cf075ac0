#include "foothold/lp/simplex.hpp"
#include "scripts.hpp"

namespace foothold::bench {

Replay replay_in_foothold(const lp::LinearProgram& program, const Script& script) {
  lp::Simplex simplex(program);
  Budget budget;
  simplex.solve(budget, lp::Method::dual);

  Replay replay{-processor_seconds(), -simplex.iterations(), {}};
  for (const Step& step : script.steps) {
    for (const auto [j, lower, upper] : step.bounds) simplex.set_column_bounds(j, lower, upper);
    for (const auto [j, cost] : step.costs) simplex.set_cost(j, cost);
    const bool optimal = simplex.solve(budget, script.method) == lp::Status::optimal;
    // The objective is computed together with the point.
    replay.objectives.push_back(optimal ? simplex.objective() - program.offset : kInfinity);
  }
  replay.seconds += processor_seconds();
  replay.iterations += simplex.iterations();
  return replay;
}

}  // namespace foothold::bench
