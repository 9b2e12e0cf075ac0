#pragma once

#include <vector>

#include "base/compensated_sum.hpp"
#include "simplex/tableau/tableau.hpp"

namespace foothold::lp {

/// Iterative refinement of an LP (Gleixner, Steffy and Wolter 2016). With z and d the values and
/// reduced costs of a basis to 30 digits, the program
///
///     min (δ·d)ᵀw   subject to   [A I]w = 0,   π·(lower − z) ≤ w ≤ π·(upper − z)
///
/// has the same optimal bases as the tableau's own. The factors π and δ magnify violations that the
/// simplex method would take for noise until it sees them.
class Magnifier {
 public:
  /// Computes z and d for a tableau with current factors, and stores them in it, rounded.
  void measure(Tableau& tableau);

  [[nodiscard]] double objective() const { return objective_; }
  /// The largest violations, of those that are more than the rounding of the data; or zero.
  [[nodiscard]] double primal_violation() const { return primal_violation_; }
  [[nodiscard]] double dual_violation() const { return dual_violation_; }

  /// These turn a copy of the measured tableau into the magnified program, on the same basis. The
  /// first is for the primal method and forgives primal violations; the second is for the dual.
  void magnify_costs(Tableau& copy);
  void magnify_bounds(Tableau& copy);
  /// Gives the measured tableau the basis of that copy.
  void adopt_basis(const Tableau& copy, Tableau& tableau) const;

 private:
  void measure_values(Tableau& tableau);
  void measure_costs(Tableau& tableau);
  void magnify(Tableau& copy, bool forgives, double largest_cost);

  std::vector<CompensatedSum> values_;
  std::vector<double> noise_;          // By variable: the violation that rounded data explain.
  std::vector<double> reduced_costs_;  // Zero where rounded data explain them.
  WorkVector scratch_;
  double objective_ = 0;
  double primal_violation_ = 0;
  double dual_violation_ = 0;
  double primal_factor_ = 1;
  double dual_factor_ = 1;
};

}  // namespace foothold::lp
