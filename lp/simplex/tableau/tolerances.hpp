#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace foothold::lp {

/// How far values and reduced costs of the scaled program may be on the wrong side.
struct Tolerances {
  double primal;
  double dual;
};

/// Which entries of a row that seems to prove infeasibility may be taken for zeros.
enum class Scrutiny : std::uint8_t { usual, strict };

/// Below this, a violation in the scaled program is rounding noise, whatever it is when unscaled.
inline constexpr double kTightestTolerance = 1e-13;

/// Reduced costs carry rounding errors of about this share of the basic costs.
inline constexpr double kReducedCostNoise = 1e-14;

/// Tableau entries below this size do not block a step: pivoting on one risks a singular basis.
inline constexpr double kLeastPivot = 1e-9;

/// The same limit on fresh factors, when ignoring small entries would end the solve with a claim.
inline constexpr double kLeastPivotOfLastResort = 1e-13;

/// A pivot below this size is taken only on fresh factors.
inline constexpr double kRiskyPivot = 1e-6;

/// A shift of a bound or cost below this size is no more than rounding, and needs no undoing.
inline constexpr double kNegligibleShift = 1e-12;

/// A slack within this share of its tolerance is zero, and a step that it ends is degenerate.
inline constexpr double kDegenerateShare = 0.01;

/// A choice is priced again if its updated edge weight was below this share of the exact one.
inline constexpr double kTrustedWeightShare = 0.25;

/// A run that meets more singular bases than this is going in circles.
inline constexpr int kMostRepairs = 20;

/// The pivot is computed twice, in its row and in its column. Their relative difference measures
/// the accuracy of the factors.
[[nodiscard]] inline double pivot_disagreement(double in_row, double in_column) {
  return std::abs(in_row - in_column) / std::max(std::abs(in_row), std::abs(in_column));
}
inline constexpr double kDisagreementToRefactorize = 1e-7;
inline constexpr double kDisagreementToReject = 1e-3;

}  // namespace foothold::lp
