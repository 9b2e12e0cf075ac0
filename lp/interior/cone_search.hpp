#pragma once

#include <vector>

#include "foothold/lp/budget.hpp"
#include "foothold/lp/simplex.hpp"

namespace foothold::lp {

/// In a polyhedral cone, finds which sign-constrained variables are zero throughout.
///
/// Each round maximizes the sum of the undecided ones, capped at 1 each. One that comes out
/// positive loses its constraint: adding a multiple of that solution would satisfy it again.
class ConeSearch {
 public:
  /// Every bound of `cone` is zero or infinite, and its costs are ignored.
  explicit ConeSearch(const LinearProgram& cone);

  /// `optimal` when all is decided, `failed`, or `interrupted`, after which running again resumes.
  [[nodiscard]] Status run(Budget& budget);

  /// For a variable with one bound.
  [[nodiscard]] bool can_leave_zero(Variable variable) const { return signs_[variable] == 0; }

 private:
  void restrict(Variable variable, Interval bounds);
  void set_costs();

  LinearProgram program_;
  Simplex simplex_;
  std::vector<double> signs_;  // Of the undecided variables; 0 for the others.
};

}  // namespace foothold::lp
