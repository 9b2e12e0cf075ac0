#pragma once

#include <span>
#include <vector>

#include "simplex/pivoting/lexicographic_rule.hpp"
#include "simplex/primal/piecewise_cost.hpp"

namespace foothold::lp {

/// Harris' two-pass ratio test with long steps over the bends of the cost (Harris 1973; Fourer
/// 1985). The first pass finds the longest step that violates no bound by more than the tolerance;
/// of the bounds reached by then, the one with the largest pivot blocks. Before that the step
/// passes bends while the objective still falls.
class PrimalRatioTest {
 public:
  struct Request {
    Variable entering;
    double way;      ///< +1 if the entering variable rises, −1 if it falls.
    double stop;     ///< The value at which it stops by itself; may be infinite.
    double descent;  ///< The rate at which the objective falls at first.
    double tolerance;
    double least_pivot;
  };

  struct Result {
    Row row = kNone;           ///< kNone if the entering variable stops by itself.
    double step = kInfinity;   ///< Never negative; infinite if nothing blocks.
    double resting_value = 0;  ///< Of the variable that blocks.
    double rate = 1;           ///< The size of the pivot.
  };

  Result choose(const BasicSolution& z, const WorkVector& column, const PiecewiseCost& cost,
                const Request& request);

  /// After `choose`: the basic variables that could block in its place, with at most this room.
  [[nodiscard]] std::span<const LexicographicRule::Tie> ties(const BasicSolution& z,
                                                             const WorkVector& column, double way,
                                                             double most_room);
  /// The step that the bound in this row stops.
  [[nodiscard]] static Result blocked_by(const BasicSolution& z, const WorkVector& column,
                                         double way, Row row);

 private:
  struct Breakpoint {
    Result result;
    double slope_gain;
  };

  Result first_bound(const BasicSolution& z, const WorkVector& column, const Request& request);
  Result pass_bends(const BasicSolution& z, const WorkVector& column, const PiecewiseCost& cost,
                    const Request& request, const Result& blocked);

  double limit_ = 0;  // The longest step of the first pass.
  std::vector<Row> near_rows_;
  std::vector<LexicographicRule::Tie> ties_;
  std::vector<Breakpoint> breakpoints_;
};

}  // namespace foothold::lp
