#include "binding.hpp"
#include "foothold/lp/center.hpp"
#include "foothold/lp/solve.hpp"
#include "foothold/mip/verifier.hpp"

namespace foothold::python {
namespace {

// Methods arrive as their places in this enumeration.
static_assert(static_cast<int>(lp::Method::interior) == 3);

mip::Model relaxation_of(ModelData& builder) {
  mip::Model relaxed;
  relaxed.relaxation = builder.model().relaxation;
  relaxed.sense = builder.model().sense;
  relaxed.column_types.resize(relaxed.column_count(), mip::ColumnType::continuous);
  return relaxed;
}

bool satisfies(const mip::Model& relaxed, std::span<const double> point) {
  return size_of(point) == relaxed.column_count() && mip::verify(relaxed, point).feasible();
}

nb::dict solve_relaxation(const Run& run, ModelData& builder, int method) {
  Budget budget(run.from_now());
  const mip::Model relaxed = relaxation_of(builder);
  const lp::SolveOptions options{static_cast<lp::Method>(method),
                                 run.options.presolve,
                                 run.options.threads,
                                 {.seed = run.options.seed}};
  lp::Solution solution =
      without_gil([&] { return lp::solve(relaxed.relaxation, options, budget); });
  if (solution.status == lp::Status::optimal && !satisfies(relaxed, solution.values)) {
    solution.status = lp::Status::failed;
  }
  nb::dict fields = to_fields({{"status", to_str(name_of(solution.status))},
                               {"iterations", nb::cast(solution.iterations)}});
  if (solution.status != lp::Status::optimal) return fields;
  fields["objective"] = mip::verify(relaxed, solution.values).objective;
  fields["x"] = to_array(solution.values);
  fields["duals"] = in_own_sense(relaxed.sense, solution.duals);
  fields["reduced_costs"] = in_own_sense(relaxed.sense, solution.reduced_costs);
  return fields;
}

nb::dict find_center(const Run& run, ModelData& builder) {
  Budget budget(run.from_now());
  const mip::Model relaxed = relaxation_of(builder);
  lp::AnalyticCenter center(relaxed.relaxation, run.options.threads);
  lp::Status status = without_gil([&] { return center.solve(budget); });
  const auto has_point = [&] {
    return status == lp::Status::optimal || status == lp::Status::unbounded;
  };
  if (has_point() && !satisfies(relaxed, center.values())) status = lp::Status::failed;
  return to_fields({{"status", to_str(name_of(status))},
                    {"x", has_point() ? to_array(center.values()) : nb::none()}});
}

}  // namespace

void bind_relaxation(nb::module_& module) {
  module.def("solve_relaxation", solve_relaxation);
  module.def("center", find_center);
}

}  // namespace foothold::python
