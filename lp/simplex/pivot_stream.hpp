#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "simplex/true_solution.hpp"

namespace foothold::lp {

/// Shows each pivot to an observer. It follows the unperturbed vertex with one solve a pivot, and
/// does nothing while nobody listens.
class PivotStream {
 public:
  struct Step {
    int phase;
    Variable entering;
    Variable leaving;
    std::span<const Variable> flipped;
  };

  void set_observer(PivotObserver observer) {
    observer_ = std::move(observer);
    point_.clear();
  }
  [[nodiscard]] bool has_observer() const { return static_cast<bool>(observer_); }

  /// Call after the vertex changed other than by a published pivot, with the tableau settled.
  void synchronize(Tableau& tableau);
  /// False if the observer asks to stop.
  bool publish(Tableau& tableau, const Step& step, std::int64_t iteration);

 private:
  void move(const ScaledProgram& program, Variable v, double value);

  PivotObserver observer_;
  TrueSolution truth_;
  std::vector<double> values_;  // Scaled, by variable.
  std::vector<double> point_;
  std::vector<Column> moved_;
  std::vector<bool> has_moved_;
  double objective_ = 0;
  WorkVector change_;
};

}  // namespace foothold::lp
