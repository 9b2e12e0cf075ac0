#pragma once

#include <span>
#include <vector>

#include "simplex/tableau/tableau.hpp"

namespace foothold::lp {

/// Dual steepest-edge weights w_i = ‖e_iᵀB⁻¹‖², one for each position (Forrest and Goldfarb 1992),
/// or their Devex estimates. They depend on the basis alone, so they survive changes of bounds and
/// costs. A variable that became basic elsewhere starts at 1, and is corrected when it is priced.
class DualEdgeWeights {
 public:
  [[nodiscard]] double operator[](Row row) const { return weights_[row]; }
  void set(Row row, double weight) { weights_[row] = weight; }

  /// Moves each weight to the position that its variable has now.
  void follow(const BasicSolution& solution);
  /// Follows a renumbering of the variables; kNone drops one.
  void renumber(std::span<const Variable> new_numbers);

  /// Solves for the entering column, and with it for what `update_steepest_edge` needs.
  const WorkVector& solve_column(Tableau& tableau, Variable entering,
                                 const WorkVector& inverse_row) {
    return tableau.solve_column(entering, inverse_row, tau_);
  }

  /// The updates for a pivot in `row`, whose weight is exact. Call before the exchange.
  void update_steepest_edge(Variable entering, Row row, const WorkVector& column);
  void update_devex(Variable entering, Row row, const WorkVector& column);

 private:
  std::vector<double> weights_;
  std::vector<Variable> owners_;
  std::vector<double> moved_weights_;
  std::vector<double> tau_;  // B⁻¹B⁻ᵀe_row, at the nonzeros of the entering column.
};

}  // namespace foothold::lp
