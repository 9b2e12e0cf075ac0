#pragma once

#include <optional>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "foothold/lp/linear_program.hpp"
#include "interior/interior_point.hpp"

namespace foothold::lp {

/// One finite bound of a variable. Its slack in the scaled program is rate·(value − bound).
struct Side {
  Variable variable;
  double bound;
  double rate;
};

/// Confirms sides that are suspected to be tight on a whole region: they are if the maximum of the
/// sum of their slacks is zero. If it is not, those with slack are dropped and the rest tried
/// again.
class HiddenEquations {
 public:
  /// `region` has no costs.
  HiddenEquations(LinearProgram region, std::vector<Side> suspects, int threads);

  /// `optimal` if some sides are confirmed, `infeasible`, `failed`, or `interrupted`, after which
  /// running again resumes.
  [[nodiscard]] Status run(Budget& budget);

  [[nodiscard]] const std::vector<Side>& sides() const { return sides_; }

 private:
  LinearProgram region_;
  std::vector<Side> sides_;
  int threads_;
  std::optional<InteriorPoint> interior_;
};

}  // namespace foothold::lp
