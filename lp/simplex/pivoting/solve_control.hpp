#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <stdexcept>

#include "base/random.hpp"
#include "simplex/pivoting/pivot_stream.hpp"
#include "simplex/tableau/tolerances.hpp"

namespace foothold::lp {

/// How a run of one method ended, on the working bounds and costs.
enum class RunOutcome : std::uint8_t {
  optimal,
  infeasible,
  unbounded,
  cut_off,
  interrupted,
  stuck,  ///< Every pivot that is left is too inaccurate; the other method may get further.
};

/// Where an interrupted run stands. It goes on from there as if it had never stopped.
enum class Pause : std::uint8_t { none, in_factorization, before_pivot };

/// What one call of `solve` hands to the methods.
struct SolveControl {
  Budget& budget;
  Random& random;
  PivotStream& stream;
  const PricingRule& rule;  ///< If set, it replaces the edge weights.
  Pricing pricing;
  Tolerances tolerances;
  double caller_tolerance;  ///< The primal tolerance, in the caller's units.
  double cutoff;
  bool may_perturb;
  bool keeps_vertices;  ///< No perturbation, however long it stalls.
  Pause& pause;
  std::int64_t& iterations;
  std::int64_t last_iteration;
  /// Pivots up to this count are made whatever they cost, so that the smallest slice gains ground.
  std::int64_t assured_iteration;
  Scrutiny scrutiny = Scrutiny::usual;

  [[nodiscard]] bool may_pivot() {
    return iterations < last_iteration && (iterations < assured_iteration || budget.remains());
  }

  [[nodiscard]] RunOutcome interrupt(Pause where) {
    pause = where;
    return RunOutcome::interrupted;
  }

  /// The rule's choice. Throws std::invalid_argument if that is none of the candidates.
  [[nodiscard]] Variable apply_rule(std::span<const PricingCandidate> candidates) const {
    const Variable choice = rule(candidates);
    if (!std::ranges::binary_search(candidates, choice, {}, &PricingCandidate::variable)) {
      throw std::invalid_argument("the pricing rule chose a variable that is not a candidate");
    }
    return choice;
  }

  /// Counts a pivot and shows it to the observer, who may end the solve.
  void record(Tableau& tableau, const PivotStream::Step& step) {
    ++iterations;
    if (stream.has_observer() && !stream.publish(tableau, step, iterations)) {
      last_iteration = iterations;
    }
  }
};

/// Tells when a method makes too many steps of length zero.
class StallWatch {
 public:
  void record(bool degenerate) { level_ = degenerate ? level_ + 2 : std::max(0, level_ - 1); }
  [[nodiscard]] bool exceeds(int degenerate_pivots) const { return level_ > 2 * degenerate_pivots; }
  void reset() { level_ = 0; }

 private:
  int level_ = 0;
};

}  // namespace foothold::lp
