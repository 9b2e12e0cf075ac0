#pragma once

#include <span>
#include <vector>

#include "simplex/pivoting/lexicographic_rule.hpp"
#include "simplex/tableau/basic_solution.hpp"
#include "simplex/tableau/row_product.hpp"

namespace foothold::lp {

/// The bound-flipping ratio test with Harris' tolerances (Koberstein 2005).
///
/// Along the dual step the dual objective is concave and piecewise linear. Its slope starts as the
/// leaving variable's violation, and falls by |α_j|·(u_j − l_j) where d_j changes sign. The step
/// passes such breakpoints, flipping their variables, while the slope stays positive. Breakpoints
/// within the dual tolerance of each other form a group, whose largest |α_j| is its pivot.
class DualRatioTest {
 public:
  struct Request {
    double sign;  ///< +1 if the leaving variable is above its upper bound, −1 if below its lower.
    double slope;
    double tolerance;
    double least_pivot;
  };

  /// The entering variable, or kNone if nothing limits the step.
  Variable choose(const BasicSolution& z, RowProduct& row, const Request& request);
  [[nodiscard]] std::span<const Variable> flips() const { return flips_; }
  /// After `choose`: the variables that could enter without any flip, with at most this slack.
  [[nodiscard]] std::span<const LexicographicRule::Tie> ties(double most_slack);
  void drop_flips() { flips_.clear(); }
  [[nodiscard]] Index breakpoint_count() const { return size_of(breakpoints_); }

 private:
  struct Breakpoint {
    double step;
    double latest_step;  // Beyond it the reduced cost is wrong by more than the tolerance.
    double rate;         // |α_j|
    double slope_loss;
    Variable variable;
  };
  struct Group {
    Index first;
    Index pivot;
  };

  /// Returns a step that the final one cannot exceed; breakpoints beyond it may be missing.
  double collect(const BasicSolution& z, RowProduct& row, const Request& request);
  /// Drops breakpoints far beyond the one at which the slope is used up.
  void drop_distant(double slope);
  void form_groups(double slope);

  std::vector<Breakpoint> breakpoints_;
  std::vector<Group> groups_;
  std::vector<Variable> flips_;
  std::vector<LexicographicRule::Tie> ties_;
  const VectorKernels* kernels_ = &vector_kernels();
};

}  // namespace foothold::lp
