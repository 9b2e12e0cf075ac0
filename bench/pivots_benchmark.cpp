#include "foothold/lp/simplex.hpp"
#include "workload.hpp"

namespace foothold::bench {
namespace {

/// A cold solve without presolve.
template <lp::Method kMethod>
void solve_cold(benchmark::State& state, const Workload& workload) {
  Budget budget;
  std::int64_t pivots = 0;
  while (state.KeepRunning()) {
    lp::Simplex simplex(workload.program);
    simplex.solve(budget, kMethod);
    pivots = simplex.iterations();
  }
  state.counters["pivots"] = static_cast<double>(pivots);
  state.counters["per_pivot"] = {
      static_cast<double>(pivots),
      benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
  report_work(state, budget.spent());
}

const Registration kPivotBenchmarks{{"dual_pivots", solve_cold<lp::Method::dual>},
                                    {"primal_pivots", solve_cold<lp::Method::primal>}};

}  // namespace
}  // namespace foothold::bench
