#pragma once

#include <span>

#include "foothold/lp/budget.hpp"

namespace foothold::heuristics {

/// Searches around each LP point x̄ before the pump rounds it. Its work does not count against the
/// stages, so the pump's path is the same as without it, unless it makes a proposal.
class Scout {
 public:
  virtual ~Scout() = default;

  /// False if the budget ended first; the next call then has the same point. `pump_work` is what
  /// all rounds so far have cost.
  virtual bool explore(std::span<const double> point, Work pump_work, Budget& budget) = 0;

  /// After `explore`: a point for the pump to round in place of x̄, or nothing.
  [[nodiscard]] virtual std::span<const double> proposal() const = 0;
};

}  // namespace foothold::heuristics
