#pragma once

#include <optional>
#include <vector>

#include "simplex/tableau/true_solution.hpp"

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

  void forget() {
    has_primal_ = has_dual_ = false;
    exact_copy.reset();
  }

  /// The tableau made exact, where doing that to the methods' own would change their path.
  std::optional<Tableau> exact_copy;

  const Primal& primal(Tableau& tableau) {
    if (has_primal_) return primal_;
    set_primal(tableau.program(), truth_.values(tableau));
    tableau.count_work(tableau.variable_count());
    return primal_;
  }

  const Dual& dual(Tableau& tableau) {
    if (!has_dual_) set_dual(tableau.program(), truth_.reduced_costs(tableau));
    return dual_;
  }

  /// These take values and reduced costs of the scaled program, in place of the tableau's.
  void set_primal(const ScaledProgram& program, std::span<const double> values) {
    primal_.objective = objective_at(program, values);
    unscale(values, primal_.values, [&](Variable v, double z) { return z * program.scale(v); });
    has_primal_ = true;
  }
  void set_dual(const ScaledProgram& program, std::span<const double> reduced_costs) {
    unscale(reduced_costs, dual_.multipliers,
            [&](Variable v, double d) { return d / program.scale(v); });
    has_dual_ = true;
  }

 private:
  template <class Unscaled>
  static void unscale(std::span<const double> from, std::vector<double>& to, Unscaled unscaled) {
    to.resize(from.size());
    // Adding zero turns −0 into 0.
    for (Variable v = 0; v < size_of(from); ++v) to[v] = unscaled(v, from[v]) + 0.0;
  }

  Scratch<TrueSolution> truth_;
  Primal primal_;
  Dual dual_;
  bool has_primal_ = false;
  bool has_dual_ = false;
};

}  // namespace foothold::lp
