#pragma once

#include <span>
#include <vector>

#include "foothold/lp/simplex.hpp"
#include "foothold/mip/model.hpp"

namespace foothold::heuristics {

/// The LP that is left of a model when its integers and the sides of its disjunctions are fixed as
/// in a solution. Its rows are the model's, and then one for each indicator.
class FixedLp {
 public:
  /// The solution must outlive this.
  FixedLp(const mip::Model& model, std::span<const double> solution);

  /// From the basis if it has the LP's size, and else from the solution. True if it is optimal.
  [[nodiscard]] bool solve(const lp::Basis& basis, Budget& budget);
  /// Whether the solution is as good as the optimum, but for rounding. It is then complementary to
  /// the duals, though it need not be the basis's own vertex.
  [[nodiscard]] bool is_solution_optimal() const;

  /// The costs, as minimized, for which the solution stays optimal.
  [[nodiscard]] lp::Interval cost_range(Column column);
  /// See `Ranging`.
  [[nodiscard]] lp::Interval bound_range(lp::Variable variable);

  [[nodiscard]] const lp::Simplex& simplex() const { return simplex_; }
  /// At the solution.
  [[nodiscard]] std::span<const double> activities() const { return activities_; }

 private:
  FixedLp(const lp::LinearProgram& program, std::span<const double> solution);

  [[nodiscard]] lp::Basis basis_at_solution() const;
  [[nodiscard]] lp::Status optimize(Budget& budget);
  void move_sides_to_solution();

  std::span<const double> solution_;
  std::vector<double> activities_;
  lp::Simplex simplex_;
};

}  // namespace foothold::heuristics
