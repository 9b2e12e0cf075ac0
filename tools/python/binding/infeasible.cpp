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

nb::dict to_dict(const Explanation& found, const mip::Model& model) {
  nb::list rows;
  for (const Row i : found.rows) rows.append(to_str(model.row_name(i)));
  nb::list bounds;
  nb::list bound_columns;
  for (const auto [j, side] : found.bounds) {
    bounds.append(nb::make_tuple(to_str(model.column_name(j)), to_str(to_string(side))));
    bound_columns.append(j);
  }
  nb::list semi_continuous;
  for (const Column j : found.semi_continuous) semi_continuous.append(to_str(model.column_name(j)));
  const auto names_of = [](const auto& all, std::span<const Index> chosen, const char* kind) {
    nb::list names;
    for (const Index k : chosen) {
      names.append(to_str(all[k].name.empty() ? kind + std::to_string(k) : all[k].name));
    }
    return names;
  };
  return to_fields(
      {{"status", to_str(to_string(found.status))},
       {"rows", rows},
       {"bounds", bounds},
       {"irreducible", nb::cast(found.irreducible)},
       {"undecided", nb::cast(found.undecided)},
       {"indicators", names_of(model.indicators, found.indicators, "indicator ")},
       {"ordered_sets", names_of(model.ordered_sets, found.ordered_sets, "ordered set ")},
       {"semi_continuous", semi_continuous},
       {"row_indices", to_numbers(found.rows)},
       {"bound_indices", bound_columns}});
}

nb::dict explain_model(const Run& run, ModelData& data, const Array<Index>& keep, bool keep_bounds,
                       nb::handle on_progress) {
  Budget budget(run.from_now());
  const Snapshot snapshot = data.snapshot(/*with_names=*/true);
  const mip::Model& model = *snapshot.model;
  ExplainOptions options;
  options.seed = run.options.seed;
  options.keep.rows.assign(view(keep).begin(), view(keep).end());
  for (Column j = 0; keep_bounds && j < model.column_count(); ++j) {
    options.keep.bounds.push_back({j, BoundSide::lower});
    options.keep.bounds.push_back({j, BoundSide::upper});
  }
  if (!on_progress.is_none()) {
    options.on_progress = [&](const Explanation& found) {
      const nb::gil_scoped_acquire acquire;
      on_progress(to_dict(found, model));
    };
  }
  return to_dict(without_gil([&] { return explain(model, options, budget); }), model);
}

}  // namespace

void bind_infeasible(nb::module_& module) {
  module.def("repair", repair_model);
  module.def("explain", explain_model, nb::arg(), nb::arg(), nb::arg(), nb::arg(),
             nb::arg().none());
}

}  // namespace foothold::python
