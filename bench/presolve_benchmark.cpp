// Presolve, with the size of what it leaves.
#include "foothold/io/model_file.hpp"
#include "presolve/lp_presolve.hpp"
#include "presolve/mip_presolve.hpp"
#include "workload.hpp"

namespace foothold::bench {
namespace {

void report_size(benchmark::State& state, const lp::LinearProgram& program) {
  state.counters["rows"] = program.row_count();
  state.counters["columns"] = program.column_count();
  state.counters["nonzeros"] = program.columns.nonzeros();
}

void presolve_relaxation(benchmark::State& state, const Workload& workload) {
  Budget budget;
  for ([[maybe_unused]] auto iteration : state) {
    report_size(state, lp::presolve(workload.program, budget, lp::Method::dual).program);
  }
  report_work(state, budget.spent());
}

/// Without a solver for components.
void presolve_with_integers(benchmark::State& state, const Workload& workload) {
  const mip::Model model = io::read_model(workload.path);
  Budget budget;
  for ([[maybe_unused]] auto iteration : state) {
    report_size(state, mip::presolve(model, {}, budget).model.relaxation);
  }
  report_work(state, budget.spent());
}

const Registration kPresolveRegistration{{"presolve_lp", presolve_relaxation},
                                         {"presolve_mip", presolve_with_integers}};

}  // namespace
}  // namespace foothold::bench
