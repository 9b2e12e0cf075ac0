#include "foothold/heuristics/duals.hpp"

#include "binding.hpp"

namespace foothold::python {
namespace {

/// The callback of a solve is not kept, so no other point can pass it.
struct NoCallback : std::exception {};

/// `solved` is the package's `Solved`.
Result result_of(nb::handle solved, const Options& options) {
  const auto point = nb::cast<Array<double>>(solved.attr("fixed_x"));
  Result result;
  result.objective = 0;
  result.point.assign(view(point).begin(), view(point).end());
  result.lazy_rows = to_rows(solved.attr("lazy_rows"));
  result.objective_values.resize(options.objectives.size());
  if (const nb::object duals = solved.attr("duals"); !duals.is_none()) {
    result.basis = to_basis(nb::cast<Array<Index>>(duals["basis"]), size_of(result.point));
  }
  return result;
}

/// The duals, and the better point to which they belong if it is not the given one.
nb::object find_duals(const Run& run, nb::handle solved) {
  Budget budget(run.from_now());
  const auto snapshot = nb::cast<Snapshot>(solved.attr("model"));
  Options options = run.options;
  options.feasibility_tolerance = 1;  // Above any solve's, since the point is the model's.
  if (nb::cast<bool>(solved.attr("had_callback"))) {
    options.lazy_rows = [](std::span<const double>) -> std::vector<LinearRow> {
      throw NoCallback();
    };
  }
  Result result = result_of(solved, options);
  const std::vector<double> given = result.point;
  try {
    if (!without_gil([&] { return add_duals(*snapshot.model, options, result, budget); })) {
      return nb::none();
    }
  } catch (const NoCallback&) {
    return nb::none();
  }
  if (result.point == given) return nb::make_tuple(dual_fields(result), nb::none());
  return nb::make_tuple(dual_fields(result),
                        to_fields({{"x", to_array(result.point)},
                                   {"objective", nb::cast(result.objective.value_or(0))}}));
}

/// The ends of each interval in turn.
nb::object to_ends(std::span<const lp::Interval> intervals) {
  std::vector<double> ends;
  ends.reserve(2 * intervals.size());
  for (const auto [lower, upper] : intervals) ends.insert(ends.end(), {lower, upper});
  return to_array(ends);
}

nb::object find_ranges(const Run& run, nb::handle solved) {
  Budget budget(run.from_now());
  const auto snapshot = nb::cast<Snapshot>(solved.attr("model"));
  const Result result = result_of(solved, run.options);
  const std::optional<Ranging> ranges =
      without_gil([&] { return ranging(*snapshot.model, run.options, result, budget); });
  if (!ranges) return nb::none();
  return to_fields({{"costs", to_ends(ranges->costs)},
                    {"row_bounds", to_ends(ranges->row_bounds)},
                    {"column_bounds", to_ends(ranges->column_bounds)}});
}

}  // namespace

nb::dict dual_fields(const Result& result) {
  return to_fields({{"duals", to_array(result.duals)},
                    {"reduced_costs", to_array(result.reduced_costs)},
                    {"basis", to_codes(result.basis)}});
}

void bind_duals(nb::module_& module) {
  nb::class_<Snapshot>(module, "Snapshot")
      .def("__init__",
           [](Snapshot* self, ModelData& data) {
             new (self) Snapshot(data.snapshot(/*with_names=*/false));
           })
      .def("model",
           [](const Snapshot& self) { return ModelData(ModelData::without_names(*self.model)); })
      .def("activities", [](const Snapshot& self, const Array<double>& point) {
        require_sizes({point.size(), self.model->column_types.size()});
        return to_array(self.model->relaxation.activities(view(point)));
      });
  module.def("duals", find_duals);
  module.def("ranging", find_ranges);
}

}  // namespace foothold::python
