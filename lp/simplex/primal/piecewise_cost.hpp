#pragma once

#include <vector>

#include "simplex/tableau/tableau.hpp"

namespace foothold::lp {

/// The primal method's convex, piecewise-linear objective. A variable's cost has at most one bend
/// in play, and its working cost is the slope on the side where it is.
///
/// In phase 1 the objective is the sum of infeasibilities. The bend of an infeasible variable is
/// its violated bound, which no longer blocks it; once crossed, it is a bound again. In phase 2 the
/// bends are the program's kinks, which can be crossed both ways.
class PiecewiseCost {
 public:
  struct Bend {
    double position = 0;
    /// The change of slope on crossing: positive from the left, negative from the right. Zero if
    /// there is no bend.
    double jump = 0;
  };

  /// Sets the working costs of phase 1 if a basic variable violates its bounds, and else those of
  /// phase 2. The values must be settled; the reduced costs are left to settle.
  void start(Tableau& tableau, double tolerance);
  /// Makes the violated bounds of phase 1 block again, for whoever comes next.
  static void stop(Tableau& tableau);

  [[nodiscard]] bool in_phase_one() const { return in_phase_one_; }
  /// In phase 1, false once the basis is feasible.
  [[nodiscard]] bool has_bends() const {
    return !bent_.empty() && (!in_phase_one_ || infeasible_ > 0);
  }
  /// Only if `has_bends`.
  [[nodiscard]] const Bend& bend(Variable v) const { return bends_[v]; }

  /// Gives a variable the slope on the other side of its bend.
  void cross(Tableau& tableau, Variable v);
  /// Crosses for the basic variables in `column` that a step took over their bends.
  void follow_step(Tableau& tableau, const WorkVector& column, double tolerance);
  /// Call for a variable that has just come to rest.
  void follow_rest(Tableau& tableau, Variable v);

 private:
  void start_phase_one(Tableau& tableau, double tolerance);
  void start_phase_two(Tableau& tableau, double tolerance);

  std::vector<Bend> bends_;
  std::vector<Variable> bent_;
  Index infeasible_ = 0;
  bool in_phase_one_ = false;
};

}  // namespace foothold::lp
