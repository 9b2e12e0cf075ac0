#pragma once

#include <span>

#include "diving/learning_domain.hpp"
#include "foothold/lp/linear_program.hpp"
#include "tree/dual_proof.hpp"

namespace foothold::heuristics {

/// `LearningDomain::analyze` for an LP within the domain that ended `infeasible`, with the ray as
/// `multipliers`, or `cut_off`, with the duals.
inline bool analyze_lp(LearningDomain& domain, mip::DualProof& proof, lp::Status status,
                       std::span<const double> multipliers, double cutoff, Budget& budget) {
  const bool is_cut_off = status == lp::Status::cut_off;
  if (!proof.derive(multipliers, is_cut_off, budget)) return domain.analyze({}, 0, budget);
  return domain.analyze(proof.entries(), proof.limit() + (is_cut_off ? cutoff : 0), budget);
}

}  // namespace foothold::heuristics
