#pragma once

#include <string>
#include <vector>

#include "presolve/engine.hpp"
#include "presolve/mip_presolve.hpp"

namespace foothold::presolving {

/// Whether the point is a solution of the model that is no worse than this objective.
[[nodiscard]] bool is_as_good(const mip::Model& model, std::span<const double> point,
                              double objective);

/// Follows a known optimum through presolve, to find the rule that cuts it off wrongly.
///
/// A dual rule may rightly discard the point. It is then moved into the new bounds or, failing
/// that, replaced by what the exact solver finds, which must be as good. Without a solver, or on a
/// large model, the trail ends there, and no fault is claimed.
class Witness {
 public:
  Witness(const mip::Model& original, const mip::PresolveOptions& options, const Problem& problem,
          const Postsolve& postsolve);

  void check(const Rule& rule, PresolveStatus status);
  [[nodiscard]] const std::string& fault() const { return fault_; }

 private:
  [[nodiscard]] bool survives(const Rule& rule);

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
