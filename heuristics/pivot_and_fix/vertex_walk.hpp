#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <unordered_set>
#include <utility>

#include "base/random.hpp"
#include "base/work_costs.hpp"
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
             Random random)
      : program_(problem.model().relaxation),
        options_(options),
        random_(random),
        objectives_(problem, options.tilt),
        pattern_(problem.model()),
        simplex_(start),
        inherited_(start.iterations()) {
    // A basis of the perturbed program may give no vertex of the true one, and hide whole integers.
    simplex_.set_perturbation(false);
    pattern_.assign(start.values());
    for (Column j = 0; j < program_.column_count(); ++j) {
      if (program_.cost[j] != 0) cost_.add(j, program_.cost[j]);
    }
    SparseMatrix objective_row;
    objective_row.append(cost_.view());
    simplex_.add_rows(objective_row, std::array{-kInfinity}, std::array{kInfinity});
    first_basis_ = simplex_.basis();
  }

  /// The observer sees every pivot outside the strides.
  void set_observer(std::function<void(const lp::Pivot&)> observer) {
    observer_ = std::move(observer);
  }

  /// Walks on to a new vertex with at most `threshold` fractional integers.
  Stop advance(Index threshold, Budget& budget) {
    if (std::exchange(is_at_start_, false) && is_promising(threshold)) return visit();
    if (objectives_.empty()) return Stop::ended;
    while (budget.remains()) {
      if (needs_objective_) draw_objective(budget);
      bool found = false;
      const lp::Status status = stride_left_ > 0 ? hurry(budget) : pivot(threshold, found, budget);
      if (status == lp::Status::infeasible) return Stop::ended;
      if (status == lp::Status::failed) simplex_.set_basis(first_basis_);
      needs_objective_ = status != lp::Status::interrupted;
      if (found) return visit();
      if (idle_steps_ >= options_.barren_pivots) {
        idle_steps_ = 0;
        needs_objective_ = true;
        return Stop::barren;
      }
    }
    return Stop::interrupted;
  }

  /// Admits only points whose objective, offset included, is at most `cutoff`.
  void set_cutoff(double cutoff, Budget& budget) {
    simplex_.set_row_bounds(program_.row_count(), -kInfinity, cutoff - program_.offset);
    if (!options_.return_to_optimum) return;
    // The optimum satisfies the row if any point does, so this saves a phase 1.
    simplex_.set_basis(first_basis_);
    budget.spend(program_.row_count() + program_.column_count());
    needs_objective_ = true;
  }

  /// Passes all vertices for the next `work` units. Neighbouring ones have nearly the same sub-MIP.
  void stride(Work work) { stride_left_ = work; }

  [[nodiscard]] const IntegerPattern& pattern() const { return pattern_; }
  [[nodiscard]] const lp::Simplex& simplex() const { return simplex_; }
  [[nodiscard]] std::int64_t iterations() const { return simplex_.iterations() - inherited_; }

 private:
  // Some tens of megabytes. Beyond that the walk forgets where it has been.
  static constexpr std::size_t kMostPatterns = std::size_t{1} << 20U;

  [[nodiscard]] bool is_promising(Index threshold) const {
    return pattern_.fractional_count() <= threshold && !visited_.contains(pattern_.signature());
  }

  Stop visit() {
    if (visited_.size() >= kMostPatterns) visited_.clear();
    visited_.insert(pattern_.signature());
    idle_steps_ = 0;
    return Stop::promising;
  }

  void draw_objective(Budget& budget) {
    for (const Column j : cost_.indices) simplex_.set_cost(j, 0);
    objectives_.draw(random_, cost_);
    for (const auto [j, value] : cost_) simplex_.set_cost(j, value);
    budget.spend(work::kScatter * cost_.size());
    if (stride_left_ <= 0) ++idle_steps_;
  }

  /// Solves until the stride ends.
  lp::Status hurry(Budget& budget) {
    Budget slice = budget.slice(stride_left_);
    const lp::Status status = simplex_.solve(slice, lp::Method::primal);
    stride_left_ -= 1 + slice.spent();
    return status;
  }

  /// Solves until a vertex is promising, which it tells in `found`, or until the LP is barren.
  lp::Status pivot(Index threshold, bool& found, Budget& budget) {
    // The first call of a new observer reports all columns as moved.
    const auto observe = [&](const lp::Pivot& step) {
      if (observer_) observer_(step);
      pattern_.update(step.point, step.moved);
      budget.spend(step.work + work::kUpdate * size_of(step.moved));
      ++idle_steps_;
      found = step.phase == 2 && is_promising(threshold);
      return !found && idle_steps_ < options_.barren_pivots;
    };
    simplex_.set_observer(std::cref(observe));
    const lp::Status status = simplex_.solve(budget, lp::Method::primal);
    simplex_.set_observer({});
    return status;
  }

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
