#include "base/infinite_bounds.hpp"
#include "binding.hpp"
#include "foothold/lp/center.hpp"
#include "foothold/lp/solve.hpp"
#include "foothold/mip/verifier.hpp"

namespace foothold::python {
namespace {

// Methods and pricing rules arrive as their places in these enumerations.
static_assert(static_cast<int>(lp::Method::interior) == 3 &&
              static_cast<int>(lp::Pricing::bland) == 4);

const char* name_of(lp::Status status) {
  switch (status) {
    case lp::Status::optimal: return "optimal";
    case lp::Status::infeasible: return "infeasible";
    case lp::Status::unbounded: return "unbounded";
    case lp::Status::failed: return "failed";
    default: return "unknown";
  }
}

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

/// A simplex in the model's own sense. The package lets one thread at a time use it.
struct SteppedSimplex {
  /// As in `foothold pivots`, the textbook rules see the model unscaled, and Bland's needs no
  /// perturbation against cycling.
  SteppedSimplex(const Run& run, mip::ModelBuilder& builder, int pricing)
      : sense(builder.model().sense),
        simplex(builder.model().relaxation,
                {.pricing = static_cast<lp::Pricing>(pricing),
                 .scale = pricing < static_cast<int>(lp::Pricing::dantzig),
                 .crash = false,
                 .perturb = pricing != static_cast<int>(lp::Pricing::bland),
                 .seed = run.options.seed}) {}

  [[nodiscard]] double turned(double value) const {
    return sense == mip::Sense::minimize ? value : 0.0 - value;
  }

  const char* solve(const Run& run, int method) {
    Budget budget(run.from_now());
    simplex.set_observer({});
    return name_of(
        without_gil([&] { return simplex.solve(budget, static_cast<lp::Method>(method)); }));
  }

  /// Goes on until a pivot has been made, and returns it with the status.
  nb::tuple step(int method) {
    Budget unlimited;
    nb::list pivots;
    simplex.set_observer([&](const lp::Pivot& pivot) {
      const nb::gil_scoped_acquire acquire;
      pivots.append(nb::make_tuple(pivot.iteration, pivot.phase, pivot.entering, pivot.leaving,
                                   pivot.step, turned(pivot.objective), to_array(pivot.point)));
      return false;
    });
    const lp::Status status =
        without_gil([&] { return simplex.solve(unlimited, static_cast<lp::Method>(method)); });
    simplex.set_observer({});
    return nb::make_tuple(name_of(status), pivots);
  }

  [[nodiscard]] nb::object basic_variables() const {
    std::vector<lp::Variable> basic;
    for (lp::Variable v = 0; v < simplex.column_count() + simplex.row_count(); ++v) {
      if (simplex.status(v) == lp::BasisStatus::basic) basic.push_back(v);
    }
    return to_array(basic);
  }

  mip::Sense sense;
  lp::Simplex simplex;
};

}  // namespace

void bind_relaxation(nb::module_& module) {
  using Self = SteppedSimplex;
  module.def("solve_relaxation", solve_relaxation);
  module.def("center", find_center);
  nb::class_<Self>(module, "Simplex")
      .def(nb::init<const Run&, mip::ModelBuilder&, int>())
      .def("solve", &Self::solve)
      .def("step", &Self::step)
      .def("basic_variables", &Self::basic_variables)
      .def("iterations", [](Self& self) { return self.simplex.iterations(); })
      .def("objective", [](Self& self) { return self.turned(self.simplex.objective()); })
      .def("values", [](Self& self) { return to_array(self.simplex.values()); })
      .def("duals", [](Self& self) { return in_own_sense(self.sense, self.simplex.duals()); })
      .def("reduced_costs",
           [](Self& self) { return in_own_sense(self.sense, self.simplex.reduced_costs()); })
      .def("set_cost", [](Self& self, Column column,
                          double cost) { self.simplex.set_cost(column, self.turned(cost)); })
      .def("set_column_bounds",
           [](Self& self, Column column, double lower, double upper) {
             lp::remove_huge_bounds(lower, upper);
             self.simplex.set_column_bounds(column, lower, upper);
           })
      .def("set_row_bounds", [](Self& self, Row row, double lower, double upper) {
        lp::remove_huge_bounds(lower, upper);
        self.simplex.set_row_bounds(row, lower, upper);
      });
}

}  // namespace foothold::python
