#pragma once

#include <vector>

#include "simplex/true_solution.hpp"

namespace foothold::lp {

/// The true solution in the caller's units. Each half is computed when it is first asked for.
/// Asking again writes nothing, so threads may then share it.
class SolutionReport {
 public:
  struct Primal {
    std::vector<double> values;  ///< By variable.
    double objective = 0;
  };
  struct Dual {
    std::vector<double> multipliers;  ///< By variable: reduced costs, then row duals.
  };

  void forget() { has_primal_ = has_dual_ = false; }

  const Primal& primal(Tableau& tableau) {
    if (has_primal_) return primal_;
    const ScaledProgram& program = tableau.program();
    const std::span<const double> values = truth_.values(tableau);
    primal_.objective = objective_at(program, values);
    primal_.values.resize(values.size());
    // Adding zero turns −0 into 0.
    for (Variable v = 0; v < size_of(values); ++v)
      primal_.values[v] = values[v] * program.scale(v) + 0.0;
    tableau.count_work(tableau.variable_count());
    has_primal_ = true;
    return primal_;
  }

  const Dual& dual(Tableau& tableau) {
    if (has_dual_) return dual_;
    const std::span<const double> d = truth_.reduced_costs(tableau);
    dual_.multipliers.resize(d.size());
    for (Variable v = 0; v < size_of(d); ++v) {
      dual_.multipliers[v] = d[v] / tableau.program().scale(v) + 0.0;
    }
    has_dual_ = true;
    return dual_;
  }

 private:
  TrueSolution truth_;
  Primal primal_;
  Dual dual_;
  bool has_primal_ = false;
  bool has_dual_ = false;
};

}  // namespace foothold::lp
