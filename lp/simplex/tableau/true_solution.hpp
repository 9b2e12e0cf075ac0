#pragma once

#include <span>
#include <vector>

#include "simplex/tableau/tableau.hpp"

namespace foothold::lp {

/// The solution that the present basis gives the scaled program itself, whatever perturbation or
/// auxiliary problem the methods are working on. It leaves their state as it is. Without factors
/// it gives the last known values. Each result holds until the next call.
class TrueSolution {
 public:
  [[nodiscard]] std::span<const double> values(Tableau& tableau);
  [[nodiscard]] std::span<const double> reduced_costs(Tableau& tableau);

 private:
  std::vector<double> result_;
  WorkVector correction_;
};

/// Where a nonbasic variable rests within the program's own bounds.
[[nodiscard]] double true_resting_value(const Tableau& tableau, Variable v);

/// A kink that is not within the bounds is a plain slope, also for a value that violates them.
[[nodiscard]] inline double cost_at(const ScaledProgram& program, Variable v, double value) {
  const Kink kink = program.kink(v);
  const bool on_right =
      program.bends(v) ? value >= kink.position : kink.position <= program.lower(v);
  return program.cost(v) * value + (on_right ? 1 : -1) * kink.weight * (value - kink.position);
}

[[nodiscard]] double objective_at(const ScaledProgram& program, std::span<const double> values);

}  // namespace foothold::lp
