#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "simplex/tableau/true_solution.hpp"

namespace foothold::lp {

/// Shows each pivot to an observer. It follows the unperturbed vertex with at most one solve a
/// pivot, and does nothing while nobody listens. Neither its work nor the observer's is charged to
/// the solve, which so meets a work limit at the same pivot with and without them.
class PivotStream {
 public:
  struct Step {
    int phase;
    Variable entering;
    Variable leaving;
    std::span<const Variable> flipped;
    /// From the primal method: the positions whose values moved.
    std::optional<std::span<const Row>> moved_rows = std::nullopt;
  };

  void set_observer(PivotObserver observer) {
    observer_ = std::move(observer);
    point_.clear();
  }
  [[nodiscard]] bool has_observer() const { return static_cast<bool>(observer_); }

  /// Call after the vertex changed other than by a published pivot, with the tableau settled.
  void synchronize(Tableau& tableau);
  /// Call when a paused run goes on: its observer may be a new one.
  void resume(Tableau& tableau) {
    if (point_.empty()) synchronize(tableau);
  }
  /// False if the observer asks to stop.
  bool publish(Tableau& tableau, const Step& step, std::int64_t iteration);

 private:
  void follow_all(Tableau& tableau);
  void follow_step(Tableau& tableau, const Step& step);
  void move(const ScaledProgram& program, Variable v, double value);

  PivotObserver observer_;
  TrueSolution truth_;
  std::vector<double> values_;  // Scaled, by variable.
  std::vector<double> point_;
  std::vector<Column> moved_;
  std::vector<bool> has_moved_;
  double objective_ = 0;
  WorkVector change_;
  Work work_ = 0;  // Since the last call of the observer.
};

}  // namespace foothold::lp
