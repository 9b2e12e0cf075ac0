#pragma once

#include <algorithm>

#include "foothold/lp/budget.hpp"
#include "presolve/problem.hpp"

namespace foothold::presolving {

/// The work that one sweep of a search may do: a start in proportion to the problem, and more for
/// each finding, so that a search goes on as long as it pays.
class Allowance {
 public:
  /// About 0.2 s.
  static constexpr Work kMost = 100'000'000;

  Allowance(const Problem& problem, const Budget& budget, Work per_finding)
      : budget_(budget),
        start_(budget.spent()),
        granted_(kLeast + kPerEntry * problem.matrix().nonzeros()),
        per_finding_(per_finding) {}

  void earn(Index findings = 1) { granted_ += findings * per_finding_; }
  [[nodiscard]] bool remains() const {
    return budget_.spent() - start_ < std::min(granted_, kMost);
  }

 private:
  static constexpr Work kLeast = 500'000;
  static constexpr Work kPerEntry = 20;

  const Budget& budget_;
  Work start_;
  Work granted_;
  Work per_finding_;
};

}  // namespace foothold::presolving
