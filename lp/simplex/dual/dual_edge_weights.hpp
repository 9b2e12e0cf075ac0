#pragma once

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
  /// For the logical of a new last row.
  void append(Variable owner, double weight) {
    owners_.push_back(owner);
    weights_.push_back(weight);
  }
  /// Follows a renumbering of the variables from `first` on; kNone drops one.
  template <class NewNumber>
  void renumber(Variable first, NewNumber new_number) {
    for (Variable& owner : owners_) {
      if (owner >= first) owner = new_number(owner);
    }
  }

  /// Solves for the entering column, and with it for what `update_steepest_edge` needs.
  const WorkVector& solve_column(Tableau& tableau, Variable entering,
                                 const WorkVector& inverse_row) {
    resize_sparingly(tau_, owners_.size());
    return tableau.solve_column(entering, inverse_row, tau_);
  }

  /// The updates for a pivot in `row`, whose weight is exact. Call before the exchange.
  void update_steepest_edge(Variable entering, Row row, const WorkVector& column);
  void update_devex(Variable entering, Row row, const WorkVector& column);

 private:
  std::vector<double> weights_;
  std::vector<Variable> owners_;
  Scratch<std::vector<double>> tau_;  // B⁻¹B⁻ᵀe_row, at the nonzeros of the entering column.
};

}  // namespace foothold::lp
