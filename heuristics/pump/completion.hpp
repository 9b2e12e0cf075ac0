#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/exact_point.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {

/// An exact copy of the point, if the completer finds one within a `completion_budget`.
[[nodiscard]] inline std::optional<std::vector<double>> made_exact(mip::PointCompleter& completer,
                                                                   std::span<const double> point,
                                                                   Budget& budget) {
  std::vector<double> exact(point.begin(), point.end());
  Overdraft allowance = completion_budget(budget);
  if (!mip::is_exact(completer.make_exact(exact, allowance))) return std::nullopt;
  return exact;
}

/// Gives a solution's continuous columns their best values, and offers it. False if the budget
/// ended first; calling again resumes.
inline bool offer_optimized(const Context& context, mip::PointCompleter& completer,
                            std::span<double> solution, Budget& budget) {
  const mip::PointCompleter::Outcome outcome = completer.optimize(solution, budget);
  if (mip::is_exact(outcome)) context.offer(solution, budget);
  if (outcome == mip::PointCompleter::Outcome::unbounded) context.pool.report_improving_ray();
  return outcome != mip::PointCompleter::Outcome::interrupted;
}

}  // namespace foothold::heuristics
