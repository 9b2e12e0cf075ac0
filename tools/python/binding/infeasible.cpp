// Both searches work on a copy of the model, which a callback or another thread may change.

#include "binding.hpp"
#include "foothold/heuristics/explain.hpp"
#include "foothold/heuristics/repair.hpp"
#include "page.hpp"

namespace foothold::python {
namespace {

nb::tuple repair_model(const Run& run, ModelData& data, const Array<Index>& keep,
                       const Array<double>& weights, bool by_amount) {
  Budget budget(run.from_now());
  const Snapshot snapshot = data.snapshot(/*with_names=*/true);
  const mip::Model& model = *snapshot.model;
  const Page page(run, model);
  report::RepairRecord record;
  record.start = run.options.start;
  RepairOptions options{run.options.seed, run.options.start};
  options.on_progress = [&](std::span<const Row> rows) {
    record.progress.add({page.seconds(), size_of(rows)});
  };
  options.keep.assign(view(keep).begin(), view(keep).end());
  options.weights.assign(view(weights).begin(), view(weights).end());
  options.measure = by_amount ? RepairMeasure::amount : RepairMeasure::count;
  const RepairResult& repaired = record.result;
  std::vector<std::string> warnings;
  without_gil([&] {
    record.result = repair(model, options, budget);
    page.write("repair", model, report::as_result(model, repaired), budget.spent(),
               {.repair = &record}, warnings);
  });
  const nb::dict fields =
      to_fields({{"status", to_str(to_string(repaired.status))},
                 {"x", repaired.point ? to_array(*repaired.point) : nb::none()},
                 {"dropped_rows", to_numbers(repaired.dropped_rows)},
                 {"crossed_columns", to_numbers(repaired.crossed_columns)},
                 {"violations", nb::tuple(to_numbers(repaired.violations))},
                 {"cost", repaired.point ? nb::cast(repaired.cost) : nb::none()},
                 {"minimal", nb::cast(repaired.minimal)},
                 {"impossible", nb::cast(repaired.impossible)}});
  return nb::make_tuple(fields, to_list(warnings));
}

}  // namespace

void bind_infeasible(nb::module_& module) {
  module.def("repair", repair_model);
}

}  // namespace foothold::python
