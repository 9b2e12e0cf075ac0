#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include "cuts/root_cuts.hpp"
#include "knowledge/goal.hpp"
#include "model/tolerances.hpp"

namespace foothold::mip {

struct TreeOptions {
  static constexpr std::int64_t kNoLimit = std::numeric_limits<std::int64_t>::max();

  Gap gap = {};
  std::int64_t node_limit = kNoLimit;
  std::int64_t solution_limit = kNoLimit;
  /// Bytes for open nodes. Above it the search goes depth first, which opens few new ones.
  std::size_t memory_limit = std::size_t{256} << 20U;
  std::uint64_t seed = 0;

  bool presolve = true;
  bool light_presolve = false;  ///< Only its cheap rules.
  bool presolved = false;       ///< The caller has presolved the model, so only restarts do.
  std::vector<std::string> disabled_presolve_rules = {};
  /// For an acceptor that refuses solutions of the model; implied by `Knowledge::lazy_rows`.
  bool keeps_every_solution = false;
  bool cuts = true;
  bool restarts = true;  ///< Presolve again once many integers are fixed for good.
  bool propagation = true;
  bool reduced_cost_fixing = true;
  bool proofs = true;       ///< Propagate the proofs of infeasible and cut-off LPs.
  bool pseudocosts = true;  ///< Without them, branch on the most fractional column.
  /// Strong branching tries a column until its pseudocosts rest on this many observations.
  int reliability = 4;
  bool plunging = true;  ///< Without it, always take the open node with the best bound.
  bool rounding = true;
  bool diving = true;
  CutOptions cut_options = {};
  double integrality_tolerance = kIntegralityTolerance;
  /// One for each column, or empty. It branches among the fractional columns of the highest.
  std::vector<int> priorities = {};

  /// Plain branch-and-bound.
  [[nodiscard]] static TreeOptions plain() {
    return {.presolve = false,
            .cuts = false,
            .restarts = false,
            .propagation = false,
            .reduced_cost_fixing = false,
            .proofs = false,
            .pseudocosts = false,
            .plunging = false,
            .rounding = false,
            .diving = false};
  }

  /// For sub-MIPs, where solutions matter more than the proof.
  [[nodiscard]] static TreeOptions quick() {
    return {.light_presolve = true,
            .restarts = false,
            .reliability = 1,
            .cut_options = CutOptions::cheap()};
  }
};

}  // namespace foothold::mip
