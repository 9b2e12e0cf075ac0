#include "simplex/proof/magnifier.hpp"

#include <algorithm>
#include <cmath>

#include "base/lagrangian.hpp"
#include "simplex/proof/accurate_solves.hpp"

namespace foothold::lp {
namespace {

// What refinement leaves in a number that should be zero, as a share of the largest.
constexpr double kResidue = 1e-25;
// The simplex method's tolerances follow its largest cost. Larger reduced costs than this only keep
// their variables where they are, which this does as well.
constexpr double kLargestMagnifiedCost = 1e5;

/// The power of two that brings the violation near 1.
double factor_for(double violation) { return std::ldexp(1.0, -std::ilogb(violation)); }

double distance(const CompensatedSum& from, double to) {
  return std::isinf(to) ? to : (to - from.rounded) - from.error;
}

}  // namespace

void Magnifier::measure(Tableau& tableau) {
  measure_values(tableau);
  measure_costs(tableau);
  tableau.count_work(work::kVisit * tableau.variable_count() +
                     work::kTest * tableau.program().columns().nonzeros());
}

void Magnifier::measure_values(Tableau& tableau) {
  BasicSolution& z = tableau.solution();
  const ScaledProgram& program = tableau.program();
  values_ = accurate_values(tableau, scratch_);
  double largest = 0;
  for (const CompensatedSum& value : values_) largest = std::max(largest, std::abs(value.rounded));
  for (const Variable v : z.basic) {
    if (std::abs(values_[v].rounded) <= kResidue * largest) values_[v] = {};
    z.value[v] = z.basic_value[z.position[v]] = values_[v].rounded;
  }

  CompensatedSum objective{program.offset()};
  noise_.assign(values_.size(), 0.0);
  for (Column j = 0; j < program.column_count(); ++j) {
    objective.add_product(values_[j], program.cost(j));
    noise_[j] = 4 * kRoundoff * std::abs(z.value[j]);
    for (const auto [row, entry] : program.columns()[j]) {
      noise_[program.column_count() + row] += noise_[j] * std::abs(entry);
    }
  }
  objective_ = objective.value();

  primal_violation_ = 0;
  for (const Variable v : z.basic) {
    const double violation =
        std::max(distance(values_[v], program.lower(v)), -distance(values_[v], program.upper(v)));
    if (violation > noise_[v]) primal_violation_ = std::max(primal_violation_, violation);
  }
}

void Magnifier::measure_costs(Tableau& tableau) {
  BasicSolution& z = tableau.solution();
  const ScaledProgram& program = tableau.program();
  const Index columns = program.column_count();
  std::vector<double> basic_costs;
  basic_costs.reserve(z.basic.size());
  for (const Variable v : z.basic) basic_costs.push_back(program.cost(v));
  std::vector<CompensatedSum> y(program.row_count());
  refine_multipliers(tableau, basic_costs, y, kResidue, scratch_);
  double largest = 0;
  for (const CompensatedSum& dual : y) largest = std::max(largest, std::abs(dual.rounded));
  for (CompensatedSum& dual : y) {
    if (std::abs(dual.rounded) <= kResidue * largest) dual = {};
  }

  reduced_costs_.assign(program.variable_count(), 0.0);
  dual_violation_ = 0;
  for (Variable v = 0; v < program.variable_count(); ++v) {
    if (z.is_basic(v)) continue;
    const Priced priced = v < columns ? price_exactly(program.cost(v), program.columns()[v], y)
                                      : Priced{{-y[v - columns].rounded}};
    z.reduced_cost[v] = priced.value.rounded;
    if (std::abs(z.reduced_cost[v]) <= kDataNoise * priced.size) continue;
    reduced_costs_[v] = z.reduced_cost[v];
    dual_violation_ = std::max(dual_violation_, z.dual_violation(v));
  }
}

void Magnifier::magnify_costs(Tableau& copy) {
  dual_factor_ = factor_for(dual_violation_);
  magnify(copy, true, kLargestMagnifiedCost);
}

void Magnifier::magnify_bounds(Tableau& copy) {
  primal_factor_ = factor_for(primal_violation_);
  magnify(copy, false, kInfinity);
}

void Magnifier::magnify(Tableau& copy, bool forgives, double largest_cost) {
  ScaledProgram& program = copy.program();
  std::vector<bool> is_basic(program.variable_count());
  for (Variable v = 0; v < program.variable_count(); ++v) {
    is_basic[v] = copy.solution().is_basic(v);
    double lower = distance(values_[v], program.lower(v));
    double upper = distance(values_[v], program.upper(v));
    if (forgives || std::max(lower, -upper) <= noise_[v]) {
      lower = std::min(lower, 0.0);
      upper = std::max(upper, 0.0);
    }
    program.set_scaled_bounds(v, primal_factor_ * lower, primal_factor_ * upper);
    program.set_scaled_cost(
        v, std::clamp(dual_factor_ * reduced_costs_[v], -largest_cost, largest_cost));
  }
  std::ranges::fill(copy.solution().value, 0.0);
  copy.set_basis(is_basic);
}

void Magnifier::adopt_basis(const Tableau& copy, Tableau& tableau) const {
  const BasicSolution& w = copy.solution();
  const ScaledProgram& program = tableau.program();
  std::vector<bool> is_basic(program.variable_count());
  for (Variable v = 0; v < program.variable_count(); ++v) {
    is_basic[v] = w.is_basic(v);
    double& value = tableau.solution().value[v];
    if (w.is_basic(v) || w.is_between(v)) {
      value = values_[v].rounded + w.value_of(v) / primal_factor_;
    } else {
      value = w.direction[v] < 0 ? program.upper(v) : program.lower(v);
    }
  }
  tableau.set_basis(is_basic);
}

}  // namespace foothold::lp
