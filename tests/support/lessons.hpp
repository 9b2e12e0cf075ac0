#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "knowledge/knowledge.hpp"

namespace foothold::test {

inline bool obeys(std::span<const double> point, mip::Bound bound) {
  return (mip::is_negated(bound.z) ? -1 : 1) * point[bound.column()] >= bound.value - 1e-6;
}

inline bool obeys(std::span<const double> point, const mip::Inequalities& all, double shift = 0) {
  for (Index k = 0; k < all.size(); ++k) {
    if (all.rows[k].dot(point) > all.limits[k] + shift + 1e-5) return false;
  }
  return true;
}

/// The kind of fact that a solution up to the lesson's cutoff contradicts, or "" if there is none.
inline std::string false_fact(const mip::Lesson& lesson, const mip::Model& model,
                              const std::vector<std::vector<double>>& solutions) {
  for (const std::vector<double>& point : solutions) {
    const double objective = model.relaxation.objective(point);
    if (objective > lesson.cutoff - 1e-7) continue;
    const auto holds = [&](mip::Bound bound) { return obeys(point, bound); };
    if (!std::ranges::all_of(lesson.bounds, holds)) return "bound";
    for (const std::vector<mip::Bound>& no_good : lesson.no_goods) {
      if (std::ranges::all_of(no_good, holds)) return "no-good";
    }
    if (!obeys(point, lesson.implications)) return "implication";
    if (!obeys(point, lesson.cuts)) return "cut";
    if (!obeys(point, lesson.proofs)) return "proof";
    if (!obeys(point, lesson.objective_proofs, lesson.cutoff)) return "objective proof";
  }
  return "";
}

}  // namespace foothold::test
