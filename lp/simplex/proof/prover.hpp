#pragma once

#include <span>
#include <vector>

#include "base/lagrangian.hpp"
#include "foothold/lp/simplex.hpp"
#include "simplex/tableau/tableau.hpp"

namespace foothold::lp {

/// Turns the multipliers of a basis into a proof about the unperturbed program. It tries them as
/// they are, and solves for them to 30 digits only where that could reach what is wanted. The
/// methods' state is left as it is.
class Prover {
 public:
  /// `full` solves to 30 digits even if the plain multipliers give no hope.
  enum class Effort : std::uint8_t { hopeful, full };

  /// A lower bound on the optimum; −∞ if the duals give none.
  double bound(Tableau& tableau, double wanted, Effort effort = Effort::hopeful);
  /// Whether `ray`, row multipliers in the caller's units from the tableau's basis, proves that
  /// `program` is infeasible. That has the tableau's matrix, but may have other bounds.
  bool refutes(const ScaledProgram& program, Tableau& tableau, std::span<const double> ray);
  /// The same two for multipliers of the scaled program that were found by other means.
  double bound(const ScaledProgram& program, std::span<const CompensatedSum> multipliers,
               std::span<const double> point);
  bool refutes(const ScaledProgram& program, std::span<const CompensatedSum> multipliers);

  void forget() {
    bound_ = -kInfinity;
    is_scaled_ = false;
  }
  [[nodiscard]] double last_bound() const { return bound_; }
  /// The outcome of the last call, in the caller's units.
  [[nodiscard]] Proof proof(const ScaledProgram& program);

 private:
  [[nodiscard]] ProgramView linearized(const Tableau& tableau);
  void load_duals(Tableau& tableau, const ProgramView& view);
  void drop_noise(double share);
  template <class IsEnough>
  Lagrangian::Result evaluate_accurately(Tableau& tableau, const ProgramView& view,
                                         IsEnough is_enough);

  Lagrangian lagrangian_;
  Scratch<std::vector<double>> targets_;  // What Bᵀy should be.
  std::vector<double> linear_costs_;
  std::vector<double> duals_;
  Scratch<WorkVector> scratch_;
  double bound_ = -kInfinity;
  bool is_scaled_ = false;  // The slopes are, and `duals_` is out of date.
};

}  // namespace foothold::lp
