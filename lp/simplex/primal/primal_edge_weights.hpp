#pragma once

#include <cstdint>
#include <vector>

#include "simplex/tableau/tableau.hpp"

namespace foothold::lp {

/// Primal edge weights γ_j: the squared length of the edge along which variable j enters, counting
/// only the variables of a reference set (projected steepest edge, Forrest and Goldfarb 1992). A
/// reset makes the nonbasic variables the set, so that all weights are 1; at the basis of logicals
/// it takes all variables, as γ_j = 1 + ‖a_j‖² there. Devex (Harris 1973) estimates the same
/// weights without the extra solve and products.
class PrimalEdgeWeights {
 public:
  [[nodiscard]] double operator[](Variable v) const { return weights_[v]; }

  /// Resets, unless the basis is the one of the last update.
  void follow(Tableau& tableau);
  void reset(Tableau& tableau);

  /// Takes the entering variable's exact weight from its column.
  void measure(Tableau& tableau, Variable entering, const WorkVector& column);
  /// True if the estimates have gone so wrong that a reset is due.
  [[nodiscard]] bool is_worn() const;

  /// The updates for a pivot in `row`. Call after `measure` and before the exchange.
  void update_steepest_edge(Tableau& tableau, Variable entering, Row row, RowProduct& pivot_row);
  void update_devex(Tableau& tableau, Variable entering, Row row, RowProduct& pivot_row);

 private:
  void finish_update(Tableau& tableau, Variable entering, Row row, double pivot);

  std::vector<double> weights_;
  std::vector<std::uint8_t> in_reference_;
  Scratch<WorkVector> projected_;  // The entering column on the reference set; then B⁻ᵀ times that.
  std::int64_t basis_version_ = -1;
  int bad_estimates_ = 0;
};

}  // namespace foothold::lp
