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

nb::object indicator_name(const mip::Model& model, Index k) {
  const std::string& name = model.indicators[k].name;
  return to_str(name.empty() ? "indicator" + std::to_string(k) : name);
}

nb::object set_name(const mip::Model& model, Index k) {
  const std::string& name = model.ordered_sets[k].name;
  return to_str(name.empty() ? "sos" + std::to_string(k) : name);
}

/// Of the indicator rows and then the ordered sets, which `explain_model` numbers after the rows.
nb::list disjunction_names(ModelData& data) {
  const mip::Model& model = data.model();
  nb::list names;
  for (Index k = 0; k < size_of(model.indicators); ++k) names.append(indicator_name(model, k));
  for (Index k = 0; k < size_of(model.ordered_sets); ++k) names.append(set_name(model, k));
  return names;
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
  nb::list indicators;
  for (const Index k : found.indicators) indicators.append(indicator_name(model, k));
  nb::list ordered_sets;
  for (const Index k : found.ordered_sets) ordered_sets.append(set_name(model, k));
  return to_fields({{"status", to_str(to_string(found.status))},
                    {"rows", rows},
                    {"bounds", bounds},
                    {"irreducible", nb::cast(found.irreducible)},
                    {"undecided", nb::cast(found.undecided)},
                    {"indicators", indicators},
                    {"ordered_sets", ordered_sets},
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
  const Index first_set = model.row_count() + size_of(model.indicators);
  for (const Index k : view(keep)) {
    if (k < model.row_count()) {
      options.keep.rows.push_back(k);
    } else if (k < first_set) {
      options.keep.indicators.push_back(k - model.row_count());
    } else {
      options.keep.ordered_sets.push_back(k - first_set);
    }
  }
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
  module.def("disjunction_names", disjunction_names);
  module.def("explain", explain_model, nb::arg(), nb::arg(), nb::arg(), nb::arg(),
             nb::arg().none());
}

}  // namespace foothold::python
