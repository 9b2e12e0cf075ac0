#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "foothold/mip/verifier.hpp"
#include "presolve/engine.hpp"
#include "presolve/mip_presolve.hpp"
#include "presolve/snapshot.hpp"

namespace foothold::presolving {

/// Whether the point is a solution of the model that is no worse than this objective.
[[nodiscard]] inline bool is_as_good(const mip::Model& model, std::span<const double> point,
                                     double objective) {
  const mip::Verdict verdict = mip::verify(model, point);
  const double tolerance = kToleratedViolation * std::max(1.0, std::abs(objective));
  return verdict.feasible() && verdict.objective <= objective + tolerance;
}

/// Follows a known optimum through presolve, to find the rule that cuts it off wrongly.
///
/// A dual rule may rightly discard the point. It is then moved into the new bounds or, failing
/// that, replaced by what the exact solver finds, which must be as good. Without a solver, or on a
/// large model, the trail ends there, and no fault is claimed.
class Witness {
 public:
  Witness(const mip::Model& original, const mip::PresolveOptions& options, const Problem& problem,
          const Postsolve& postsolve)
      : original_(original),
        solver_(options.solve_exactly),
        problem_(problem),
        postsolve_(postsolve),
        values_(options.known_optimum.begin(), options.known_optimum.end()),
        objective_(values_.empty() ? 0 : original.relaxation.objective(values_)) {}

  void check(const Rule& rule, PresolveStatus status) {
    if (values_.empty() || (status == PresolveStatus::reduced && survives(rule))) return;
    fault_ = rule.name;
    values_.clear();
  }

  [[nodiscard]] const std::string& fault() const { return fault_; }

 private:
  // On larger models the exact solver may well reach its limit.
  static constexpr Index kMostSolvedColumns = 20;

  [[nodiscard]] bool survives(const Rule& rule) {
    steps_seen_ = postsolve_.advance(values_, steps_seen_);
    Snapshot now(problem_);
    if (!now.carry_disjunctions(original_)) return false;
    std::vector<double> point;
    for (const Column column : now.columns) {
      const Range bounds = problem_.bounds(column);
      point.push_back(rule.dual ? std::clamp(values_[column], bounds.lower, bounds.upper)
                                : values_[column]);
    }
    if (!is_as_good(now.model, point, objective_)) {
      if (!rule.dual) return false;
      if (!solver_ || size_of(point) > kMostSolvedColumns) {
        values_.clear();
        return true;
      }
      Budget unlimited;
      const auto other = solver_(now.model, unlimited);
      if (!other || !is_as_good(now.model, *other, objective_)) return false;
      point = *other;
    }
    for (Index k = 0; k < size_of(point); ++k) values_[now.columns[k]] = point[k];
    return true;
  }

  const mip::Model& original_;
  const mip::ExactSolver& solver_;
  const Problem& problem_;
  const Postsolve& postsolve_;
  std::vector<double> values_;  // With the original's indices; empty once the trail has ended.
  double objective_;
  Index steps_seen_ = 0;
  std::string fault_;
};

}  // namespace foothold::presolving
