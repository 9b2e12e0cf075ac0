#pragma once

#include <cstdint>
#include <functional>
#include <unordered_set>
#include <utility>

#include "base/random.hpp"
#include "foothold/lp/simplex.hpp"
#include "pivot_and_fix/integer_pattern.hpp"
#include "pivot_and_fix/pivot_and_fix_options.hpp"
#include "pivot_and_fix/tilted_rows.hpp"

namespace foothold::heuristics {

/// The vertices that the primal simplex method passes while it minimizes one tilted row after
/// another. It stops at those with few fractional integers, and never twice at one pattern.
class VertexWalk {
 public:
  enum class Stop : std::uint8_t {
    promising,  ///< `pattern` is that of the vertex.
    barren,     ///< It gave up an LP.
    interrupted,
    ended,  ///< No point beats the cutoff, or there is no row to tilt.
  };

  /// The first vertex is that of `start`, a solved relaxation of the problem.
  VertexWalk(const Problem& problem, const lp::Simplex& start, const PivotAndFixOptions& options,
             Random random);

  /// The observer sees every pivot outside the strides.
  void set_observer(std::function<void(const lp::Pivot&)> observer) {
    observer_ = std::move(observer);
  }
  /// Walks on to a new vertex with at most `threshold` fractional integers.
  Stop advance(Index threshold, Budget& budget);
  /// Admits only points whose objective, offset included, is at most `cutoff`.
  void set_cutoff(double cutoff, Budget& budget);
  /// Passes all vertices for the next `work` units. Neighbouring ones have nearly the same sub-MIP.
  void stride(Work work) { stride_left_ = work; }

  [[nodiscard]] const IntegerPattern& pattern() const { return pattern_; }
  [[nodiscard]] const lp::Simplex& simplex() const { return simplex_; }
  [[nodiscard]] std::int64_t iterations() const { return simplex_.iterations() - inherited_; }

 private:
  [[nodiscard]] bool is_promising(Index threshold) const {
    return pattern_.fractional_count() <= threshold && !visited_.contains(pattern_.signature());
  }
  Stop visit();
  void draw_objective(Budget& budget);
  /// Solves until the stride ends.
  lp::Status hurry(Budget& budget);
  /// Solves until a vertex is promising, which it tells in `found`, or until the LP is barren.
  lp::Status pivot(Index threshold, bool& found, Budget& budget);

  const lp::LinearProgram& program_;
  PivotAndFixOptions options_;
  Random random_;
  TiltedRows objectives_;
  IntegerPattern pattern_;
  lp::Simplex simplex_;  ///< Its last row is the objective row.
  std::int64_t inherited_;
  lp::Basis first_basis_;
  SparseVector cost_;
  std::unordered_set<std::uint64_t> visited_;
  std::function<void(const lp::Pivot&)> observer_;
  bool is_at_start_ = true;
  bool needs_objective_ = true;
  int idle_steps_ = 0;  ///< Pivots and new objectives since the last stop.
  Work stride_left_ = 0;
};

}  // namespace foothold::heuristics
