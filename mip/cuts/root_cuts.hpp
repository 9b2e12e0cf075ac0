#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "foothold/lp/simplex.hpp"
#include "knowledge/knowledge.hpp"
#include "propagation/domain.hpp"

namespace foothold::mip {

struct CutOptions {
  bool gomory = true;    ///< Gomory mixed-integer cuts, from rows of the tableau.
  bool rounding = true;  ///< Mixed-integer rounding of rows and of short sums of rows.
  bool covers = true;    ///< Lifted knapsack covers.
  bool cliques = true;
  bool zero_half = true;
  bool implied_bounds = true;  ///< From probing the fractional binaries.
  int max_rounds = 100;
  /// Scales the work that separation and all rounds may take, and the patience with a stalling
  /// bound.
  double effort = 1;
  /// For debugging: a feasible point within the bounds, which must outlive the rounds. See
  /// `RootCuts::faulty_family`.
  std::span<const double> known_point = {};

  /// For sub-MIPs: a few quick rounds.
  [[nodiscard]] static CutOptions cheap() {
    return {.implied_bounds = false, .max_rounds = 5, .effort = 0.25};
  }
};

/// The cutting-plane loop at the root:
///
///     RootCuts cuts(knowledge, domain, rows, options);
///     while (!cuts.finished() && cuts.round(simplex, budget) == lp::Status::optimal) {
///       // Round simplex.values(), propagate, tighten the simplex's column bounds.
///     }
///
/// The simplex holds the model's rows followed by `rows`, and nobody else adds or removes any
/// until the last round. Its column bounds are taken as global: cuts hold for the integer points
/// within them. They may tighten between rounds. The constructor's arguments must outlive this.
class RootCuts {
 public:
  /// The cuts in the LP follow what `rows` holds at first. It probes in the domain, which must have
  /// no decisions, and tries the cuts and implications that are known under its cutoff.
  RootCuts(const Knowledge& knowledge, Domain& domain, Inequalities& rows,
           const CutOptions& options = {});
  ~RootCuts();

  /// Solves the LP if need be, separates, adds the best cuts, solves again and drops cuts that stay
  /// slack. Returns the status of the simplex; after `interrupted`, another call resumes.
  lp::Status round(lp::Simplex& simplex, Budget& budget);

  /// True once more rounds would not pay, or the LP has no optimum. No slack cut is left then.
  [[nodiscard]] bool finished() const;

  /// The implications that it has found, the cuts in the LP, and the latest of the others.
  [[nodiscard]] Lesson lesson() const;

  /// The family of the first cut that removed `CutOptions::known_point`; empty if none did.
  [[nodiscard]] std::string_view faulty_family() const;

 private:
  class Loop;
  std::unique_ptr<Loop> loop_;
};

}  // namespace foothold::mip
