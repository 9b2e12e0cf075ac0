// The package checks the sizes of arrays, and lets one thread at a time use a simplex.

#include <optional>

#include "binding.hpp"
#include "page.hpp"
#include "report/record/pivot_study.hpp"
#include "report/record/relaxed_result.hpp"
#include "report/record/study_options.hpp"
#include "studied_simplex.hpp"

namespace foothold::python {
namespace {

using Self = StudiedSimplex;
using Indices = Array<Index>;
using Floats = Array<double>;

/// Lends Python's observer and pricing rule to the simplex for one call. Kept for longer, they
/// could form a cycle with it that the garbage collector cannot see.
class Steering {
 public:
  Steering(Self& self, nb::handle observer, nb::handle rule,
           report::VertexFollower* follower = nullptr)
      : simplex_(self.simplex) {
    if (!rule.is_none()) simplex_.set_pricing_rule(ask(rule));
    if (observer.is_none() && follower == nullptr) return;
    simplex_.set_observer([&self, observer, follower](const lp::Pivot& pivot) {
      self.note_pivoting();
      if (follower != nullptr) follower->see(pivot, pivot.objective, self.simplex);
      if (observer.is_none()) return true;
      const nb::gil_scoped_acquire acquire;
      return nb::cast<bool>(observer(pivot.iteration, pivot.phase, pivot.entering, pivot.leaving,
                                     pivot.step, self.turned(pivot.objective),
                                     to_array(pivot.point)));
    });
  }
  Steering(const Steering&) = delete;
  Steering& operator=(const Steering&) = delete;
  ~Steering() {
    simplex_.set_observer({});
    simplex_.set_pricing_rule({});
  }

 private:
  static lp::PricingRule ask(nb::handle rule) {
    return [rule](std::span<const lp::PricingCandidate> candidates) {
      std::vector<lp::Variable> variables;
      std::vector<double> violations;
      for (const auto [variable, violation] : candidates) {
        variables.push_back(variable);
        violations.push_back(violation);
      }
      const nb::gil_scoped_acquire acquire;
      return nb::cast<lp::Variable>(rule(to_array(variables), to_array(violations)));
    };
  }

  lp::Simplex& simplex_;
};

nb::tuple solve_simplex(Self& self, const Run& run, int method_number, std::int64_t pivots,
                        nb::handle observer, nb::handle rule) {
  Budget budget(run.from_now());
  const auto method = static_cast<lp::Method>(method_number);
  std::vector<std::string> warnings;
  mip::Model model = run.report ? self.model() : mip::Model();
  const Page page(run, model);
  std::optional<report::VertexFollower> follower;
  if (page.is_wanted()) {
    follower.emplace(model, method == lp::Method::dual ? "dual" : "primal", /*records=*/true);
    report::relax(model);
  }
  const Steering steering(self, observer, rule, follower ? &*follower : nullptr);
  self.note_pivoting();
  const lp::Status status = without_gil([&] {
    if (!follower) return self.simplex.solve(budget, method, pivots);
    follower->see_start(self.simplex, method, budget);
    const lp::Status reached = self.simplex.solve(budget, method, pivots);
    const auto warn = [&](std::string_view line) { warnings.emplace_back(line); };
    page.write("pivots", model, report::checked_result(model, self.simplex.solution(), warn),
               budget.spent(), {.pivots = follower->record()}, warnings);
    return reached;
  });
  return nb::make_tuple(name_of(status), to_list(warnings));
}

SparseMatrix to_matrix(const Indices& starts, const Indices& indices, const Floats& values) {
  SparseVector entries = to_sparse(indices, values);
  return {{view(starts).begin(), view(starts).end()},
          std::move(entries.indices),
          std::move(entries.values)};
}

template <void (lp::Simplex::*kRead)(lp::Variable, SparseVector&)>
nb::tuple read_tableau(Self& self, lp::Variable variable) {
  SparseVector entries;
  (self.to_read().*kRead)(variable, entries);
  return nb::make_tuple(to_array(entries.indices), to_array(entries.values));
}

template <bool (lp::Simplex::*kPivot)(lp::Variable)>
void force_pivot(Self& self, lp::Variable variable, nb::handle observer) {
  const Steering steering(self, observer, nb::none());
  (self.simplex.*kPivot)(variable);
}

template <lp::Status (lp::Simplex::*kTest)(Budget&)>
const char* test_verdict(Self& self, const Run& run) {
  Budget budget(run.from_now());
  return name_of(without_gil([&] { return (self.simplex.*kTest)(budget); }));
}

nb::tuple to_pair(lp::Interval interval) { return nb::make_tuple(interval.lower, interval.upper); }

void bind_changes(nb::class_<Self>& type) {
  type.def("set_costs", [](Self& self, const Indices& columns,
                           const Floats& costs) { self.set_costs(view(columns), view(costs)); })
      .def("set_cost", [](Self& self, Column column,
                          double cost) { self.to_change().set_cost(column, self.turned(cost)); })
      .def("set_kinked_costs",
           [](Self& self, const Indices& columns, const Floats& costs, const Floats& weights,
              const Floats& kinks) {
             self.set_kinked_costs(view(columns), view(costs), view(weights), view(kinks));
           })
      .def("set_column_bounds",
           [](Self& self, const Indices& columns, const Floats& lower, const Floats& upper) {
             self.set_column_bounds(view(columns), view(lower), view(upper));
           })
      .def("set_row_bounds",
           [](Self& self, const Indices& rows, const Floats& lower, const Floats& upper) {
             self.set_row_bounds(view(rows), view(lower), view(upper));
           })
      .def(
          "set_objective_cutoff",
          [](Self& self, double cutoff) { self.simplex.set_objective_cutoff(self.turned(cutoff)); })
      .def("add_rows",
           [](Self& self, const Indices& starts, const Indices& columns, const Floats& values,
              const Floats& lower, const Floats& upper) {
             self.add_rows(to_matrix(starts, columns, values), view(lower), view(upper));
           })
      .def("add_columns",
           [](Self& self, const Indices& starts, const Indices& rows, const Floats& values,
              const Floats& costs, const Floats& lower, const Floats& upper) {
             self.add_columns(to_matrix(starts, rows, values), view(costs), view(lower),
                              view(upper));
           })
      .def("remove_rows", [](Self& self, const Indices& rows) { self.remove_rows(view(rows)); })
      .def("remove_columns",
           [](Self& self, const Indices& columns) { self.remove_columns(view(columns)); })
      .def("set_basis",
           [](Self& self, const Indices& codes, const Floats& point) {
             self.to_change().set_basis(to_basis(codes, self.simplex.column_count()), view(point));
           })
      .def("set_perturbation", [](Self& self, bool on) { self.simplex.set_perturbation(on); });
}

void bind_readings(nb::class_<Self>& type) {
  type.def("model", [](Self& self) { return ModelData(self.model()); })
      .def("maximizes", [](Self& self) { return self.sense() == mip::Sense::maximize; })
      .def("row_count", [](Self& self) { return self.simplex.row_count(); })
      .def("column_count", [](Self& self) { return self.simplex.column_count(); })
      .def("cost", [](Self& self, Column j) { return self.turned(self.simplex.cost(j)); })
      .def("column_bounds",
           [](Self& self, Column j) { return to_pair(self.simplex.column_bounds(j)); })
      .def("row_bounds", [](Self& self, Row i) { return to_pair(self.simplex.row_bounds(i)); })
      .def("basis", [](Self& self) { return to_codes(self.to_read().basis()); })
      .def("iterations", [](Self& self) { return self.simplex.iterations(); })
      .def("objective", [](Self& self) { return self.turned(self.to_read().objective()); })
      .def("dual_bound", [](Self& self) { return self.turned(self.to_read().dual_bound()); })
      .def("values", [](Self& self) { return to_array(self.to_read().values()); })
      .def("activities", [](Self& self) { return to_array(self.to_read().activities()); })
      .def("duals", [](Self& self) { return in_own_sense(self.sense(), self.to_read().duals()); })
      .def("reduced_costs",
           [](Self& self) { return in_own_sense(self.sense(), self.to_read().reduced_costs()); })
      .def("proof",
           [](Self& self) {
             const lp::Proof proof = self.to_read().proof();
             return to_fields({{"bound", nb::cast(self.turned(proof.bound))},
                               {"multipliers", in_own_sense(self.sense(), proof.multipliers)},
                               {"slopes", in_own_sense(self.sense(), proof.slopes)}});
           })
      .def("infeasibility_ray",
           [](Self& self) { return to_array(self.simplex.infeasibility_ray()); })
      .def("unbounded_ray", [](Self& self) { return to_array(self.simplex.unbounded_ray()); })
      .def("tableau_row", read_tableau<&lp::Simplex::tableau_row>)
      .def("tableau_column", read_tableau<&lp::Simplex::tableau_column>)
      .def("tableau_multipliers", read_tableau<&lp::Simplex::tableau_multipliers>)
      .def("cost_range",
           [](Self& self, Column column) {
             const auto [lower, upper] = self.to_read().cost_range(column);
             return self.sense() == mip::Sense::minimize
                        ? to_pair({lower, upper})
                        : to_pair({self.turned(upper), self.turned(lower)});
           })
      .def("bound_range",
           [](Self& self, lp::Variable v) { return to_pair(self.to_read().bound_range(v)); });
}

}  // namespace

void bind_simplex(nb::module_& module) {
  nb::class_<Self> type(module, "Simplex");
  type.def("__init__",
           [](Self* self, const Run& run, ModelData& builder, nb::handle pricing, bool scale) {
             lp::SimplexOptions options =
                 report::study_options(report::pricing_named(from_str(pricing)), run.options.seed);
             options.scale = scale;
             new (self) Self(builder.model(), options);
           })
      .def("copy", [](const Self& self) { return self; })
      .def("solve", solve_simplex, nb::arg(), nb::arg(), nb::arg(), nb::arg().none(),
           nb::arg().none())
      .def("confirm", test_verdict<&lp::Simplex::confirm>)
      .def("refine", test_verdict<&lp::Simplex::refine>)
      .def("pivot_in", force_pivot<&lp::Simplex::pivot_in>)
      .def("pivot_out", force_pivot<&lp::Simplex::pivot_out>);
  bind_changes(type);
  bind_readings(type);
}

}  // namespace foothold::python
