#pragma once

#include <optional>
#include <span>
#include <vector>

#include "foothold/heuristics/solve.hpp"

namespace foothold {

/// What a CustomHeuristic sees of the solve during one step. Points and objectives are those of the
/// caller's model, whatever presolve has done.
class Turn {
 public:
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;

  /// The best solution so far, from any source.
  [[nodiscard]] virtual std::optional<Result::Solution> incumbent() const = 0;
  /// An optimum of the relaxation, as presolve has tightened it, once that is solved.
  [[nodiscard]] virtual std::optional<std::vector<double>> relaxed_point() const = 0;

  /// Rounds the integers, solves for the continuous columns if it must, and checks the point.
  /// Returns the objective of the solution that this gives. If there is none, other heuristics try
  /// to mend the point. Throws std::invalid_argument unless each column has one finite value.
  virtual std::optional<double> offer(std::span<const double> point) = 0;

  /// True once the solve is waiting to end. A long step should ask now and then.
  [[nodiscard]] virtual bool must_stop() const = 0;

 protected:
  Turn() = default;
  ~Turn() = default;
};

}  // namespace foothold
