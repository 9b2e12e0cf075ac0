#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/compensated_sum.hpp"
#include "simplex/tableau/basic_solution.hpp"
#include "simplex/tableau/scaled_program.hpp"

namespace foothold::lp {

/// The last resort for a small program whose bases are singular in doubles: the textbook's primal
/// method on a dense tableau, z_B = T·z_N, in numbers of 30 digits. Its answers are claims, which
/// the Prover must still confirm.
class PreciseSimplex {
 public:
  [[nodiscard]] static bool fits(const ScaledProgram& program);

  /// Starts as near to this basis as it can. The program must outlive this.
  PreciseSimplex(const ScaledProgram& program, const BasicSolution& start);

  /// Bounds may be missed by the rounding of the data, or by `tolerance`.
  Status solve(double tolerance, Budget& budget);

  [[nodiscard]] const std::vector<bool>& basis() const { return is_basic_; }
  /// By variable.
  [[nodiscard]] std::span<const double> values() const { return values_; }
  [[nodiscard]] std::span<const double> reduced_costs() const { return reduced_costs_; }
  /// The duals, or if the program is infeasible those of the sum of violations.
  [[nodiscard]] std::span<const CompensatedSum> multipliers() const { return multipliers_; }
  /// By variable, if the program is unbounded.
  [[nodiscard]] std::span<const double> ray() const { return ray_; }

 private:
  struct Entering {
    Index place;  ///< Among the nonbasic variables.
    double way;
  };
  struct Leaving {
    Row row = kNone;  ///< None if the entering variable reaches its own bound.
    double step = kInfinity;
    double value = 0;
  };

  [[nodiscard]] CompensatedSum& at(Row row, Index place) {
    return entries_[static_cast<std::size_t>(row) * nonbasic_.size() + place];
  }
  /// Computes T afresh for `is_basic_`, less its dependent columns. False if the budget ended
  /// first.
  bool rebuild(Budget& budget);
  void exchange(Row row, Index place, Budget& budget);
  /// Also sets the costs of the phase. True if the basis is feasible.
  bool compute_values(double tolerance);
  void compute_duals();
  [[nodiscard]] std::optional<Entering> choose_entering(bool least_index);
  [[nodiscard]] Leaving choose_leaving(Entering entering, bool is_feasible, bool least_index);

  const ScaledProgram& program_;
  std::vector<bool> is_basic_;
  std::vector<Variable> basic_;
  std::vector<Variable> nonbasic_;
  std::vector<CompensatedSum> entries_;
  std::vector<CompensatedSum> basic_values_;
  std::vector<CompensatedSum> multipliers_;
  std::vector<double> values_;
  std::vector<double> costs_;  // In phase 1: 1 above the bounds, −1 below them.
  std::vector<double> reduced_costs_;
  std::vector<double> ray_;
};

}  // namespace foothold::lp
