#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "foothold/lp/linear_program.hpp"

namespace foothold::lp {

/// Why the working bounds or costs differ from the program's.
enum class Alteration : std::uint8_t {
  none,
  nudged,     ///< A few, by so little that the working point stands for the vertex.
  shifted,    ///< A few, by about a tolerance.
  perturbed,  ///< Most, by a small random amount.
  phase_one,  ///< All are those of an auxiliary problem.
};

/// A basis with its primal and dual solution, for the working bounds and costs.
struct BasicSolution {
  // By variable.

  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<double> cost;
  std::vector<double> value;  ///< For a basic variable, only the last one stored.
  /// d = c − [A I]ᵀy. It is kept current for logicals and for active columns.
  std::vector<double> reduced_cost;
  /// The way a nonbasic variable can move, +1 or −1; zero for basic and fixed ones.
  std::vector<double> direction;
  /// How large d·direction must be for a move against `direction` to pay: ∞ on a bound, the jump
  /// in slope on a kink, and zero elsewhere between the bounds.
  std::vector<double> reverse_margin;
  std::vector<Row> position;  ///< In the basis, or kNone.

  // By position in the basis.

  std::vector<Variable> basic;  ///< kNone marks a hole that the next factorization fills.
  std::vector<double> basic_value;
  std::vector<double> basic_lower;
  std::vector<double> basic_upper;

  Alteration bounds_alteration = Alteration::none;
  Alteration costs_alteration = Alteration::none;

  [[nodiscard]] auto reals_by_variable() {
    return std::array{&lower, &upper, &cost, &value, &reduced_cost, &direction, &reverse_margin};
  }
  [[nodiscard]] auto reals_by_position() {
    return std::array{&basic_value, &basic_lower, &basic_upper};
  }

  [[nodiscard]] bool is_basic(Variable v) const { return position[v] != kNone; }
  [[nodiscard]] bool is_between(Variable v) const { return reverse_margin[v] != kInfinity; }
  [[nodiscard]] double value_of(Variable v) const {
    return is_basic(v) ? basic_value[position[v]] : value[v];
  }

  /// Positive if the basic variable in this position is out of its bounds.
  [[nodiscard]] double primal_violation(Row row) const {
    return std::max(basic_lower[row] - basic_value[row], basic_value[row] - basic_upper[row]);
  }
  /// Positive if moving `v` lowers the objective: the rate at which it does.
  [[nodiscard]] double dual_violation(Variable v) const {
    const double slack = reduced_cost[v] * direction[v];
    return std::max(-slack, slack - reverse_margin[v]);
  }

  /// Sets the bounds of a variable that is basic, or is placed anew right after.
  void set_bounds(Variable v, double new_lower, double new_upper) {
    lower[v] = new_lower;
    upper[v] = new_upper;
    if (!is_basic(v)) return;
    basic_lower[position[v]] = new_lower;
    basic_upper[position[v]] = new_upper;
  }

  /// Puts a variable, with its stored value, in a position of the basis.
  void make_basic(Variable v, Row row) {
    basic[row] = v;
    position[v] = row;
    direction[v] = 0;
    reverse_margin[v] = kInfinity;
    basic_value[row] = value[v];
    basic_lower[row] = lower[v];
    basic_upper[row] = upper[v];
  }

  /// Derives a nonbasic variable's freedom to move from its value and bounds.
  void set_freedom(Variable v) {
    const bool on_lower = value[v] == lower[v];
    const bool on_upper = value[v] == upper[v];
    direction[v] = on_upper ? (on_lower ? 0 : -1) : 1;
    reverse_margin[v] = on_lower || on_upper ? kInfinity : 0;
  }

  void note_bounds(Alteration kind) { bounds_alteration = std::max(bounds_alteration, kind); }
  void note_costs(Alteration kind) { costs_alteration = std::max(costs_alteration, kind); }
};

/// The finite bound nearest to `value`; zero for a free variable.
[[nodiscard]] inline double nearest_bound(double value, double lower, double upper) {
  if (lower == -kInfinity && upper == kInfinity) return 0;
  return value - lower <= upper - value ? lower : upper;
}

/// Like std::clamp, but defined for crossed bounds too.
[[nodiscard]] inline double within(double value, double lower, double upper) {
  return std::min(std::max(value, lower), upper);
}

}  // namespace foothold::lp
