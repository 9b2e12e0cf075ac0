#include "binding.hpp"
#include "foothold/lp/center.hpp"
#include "foothold/lp/solve.hpp"
#include "foothold/mip/verifier.hpp"

namespace foothold::python {
namespace {

// Methods arrive as their places in this enumeration.
static_assert(static_cast<int>(lp::Method::interior) == 3);

mip::Model relaxation_of(mip::ModelBuilder& builder) {
  mip::Model relaxed;
  relaxed.relaxation = builder.model().relaxation;
  relaxed.sense = builder.model().sense;
  relaxed.column_types.resize(relaxed.column_count(), mip::ColumnType::continuous);
  return relaxed;
}

bool satisfies(const mip::Model& relaxed, std::span<const double> point) {
  return size_of(point) == relaxed.column_count() && mip::verify(relaxed, point).feasible();
}

nb::tuple solve_relaxation(const Run& run, mip::ModelBuilder& builder, int method) {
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
  if (solution.status != lp::Status::optimal) {
    return nb::make_tuple(name_of(solution.status), solution.iterations, nb::none());
  }
  return nb::make_tuple(
      name_of(solution.status), solution.iterations,
      nb::make_tuple(mip::verify(relaxed, solution.values).objective, to_array(solution.values),
                     in_own_sense(relaxed.sense, solution.duals),
                     in_own_sense(relaxed.sense, solution.reduced_costs)));
}

nb::tuple find_center(const Run& run, mip::ModelBuilder& builder) {
  Budget budget(run.from_now());
  const mip::Model relaxed = relaxation_of(builder);
  lp::AnalyticCenter center(relaxed.relaxation, run.options.threads);
  const lp::Status status = without_gil([&] { return center.solve(budget); });
  if (status != lp::Status::optimal && status != lp::Status::unbounded) {
    return nb::make_tuple(name_of(status), nb::none());
  }
  if (!satisfies(relaxed, center.values())) return nb::make_tuple("failed", nb::none());
  return nb::make_tuple(name_of(status), to_array(center.values()));
}

}  // namespace

void bind_relaxation(nb::module_& module) {
  module.def("solve_relaxation", solve_relaxation);
  module.def("center", find_center);
}

}  // namespace foothold::python
