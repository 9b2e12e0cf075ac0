#include "cuts/pool/cleaning.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/work_costs.hpp"

namespace foothold::mip {
namespace {

// The largest ratio of two coefficients; beyond it, the LP's tolerances hide the smaller one.
constexpr double kMaxDynamism = 1e6;
// The largest ratio of the bound to the largest coefficient, for the same reason.
constexpr double kMaxBound = 1e9;
// A cut may have this many entries plus this share of the columns. Longer ones raise the root
// bound further, but cost the tree more in every pivot than they save in nodes.
constexpr double kMaxLength = 30;
constexpr double kMaxDensity = 0.02;
// Scaling to whole numbers: the largest that may result, and how far from one a product may be.
constexpr double kMaxWholeCoefficient = 1000;
constexpr double kWholeTolerance = 1e-8;

double largest_coefficient(const Cut& cut) {
  double largest = 0;
  for (const double value : cut.entries.values) largest = std::max(largest, std::abs(value));
  return largest;
}

double violation_of(const Cut& cut, const Relaxation& relaxation) {
  return cut.entries.view().dot(relaxation.values()) - cut.bound;
}

/// Removes fixed columns and coefficients below the threshold; false if a bound is missing.
bool remove_small_terms(Cut& cut, const Relaxation& relaxation, double threshold) {
  GuardedSum bound(cut.bound);
  Index kept = 0;
  for (const auto [column, value] : cut.entries) {
    if (value == 0) continue;
    if (std::abs(value) >= threshold && !relaxation.is_fixed(column)) {
      cut.entries.indices[kept] = column;
      cut.entries.values[kept++] = value;
    } else if (const double least = relaxation.minimizer(column, value); std::isfinite(least)) {
      bound.add(-value * least);
    } else {
      return false;
    }
  }
  if (kept < cut.entries.size()) cut.bound = bound.upper();
  cut.entries.indices.resize(kept);
  cut.entries.values.resize(kept);
  return kept > 0;
}

/// If the cut can be violated by at most e, one step of an integer needs to make up no more than e.
void tighten_coefficients(Cut& cut, const Relaxation& relaxation) {
  GuardedSum most(-cut.bound);
  for (const auto [column, value] : cut.entries) {
    const double maximizer = relaxation.minimizer(column, -value);
    if (std::isinf(maximizer)) return;
    most.add(value * maximizer);
  }
  const double excess = most.upper();
  if (excess <= 0) return;
  GuardedSum bound(cut.bound);
  for (Index k = 0; k < cut.entries.size(); ++k) {
    const Column column = cut.entries.indices[k];
    double& value = cut.entries.values[k];
    if (!relaxation.is_integer(column) || std::abs(value) <= excess) continue;
    const double tightened = std::copysign(excess, value);
    bound.add((tightened - value) * relaxation.minimizer(column, -value));
    value = tightened;
  }
  cut.bound = bound.upper();
}

/// The least q ≤ limit that makes q·ratio whole, by continued fractions; zero if there is none.
double denominator_of(double ratio, double limit) {
  double previous = 0;
  double denominator = 1;
  for (double rest = ratio; denominator <= limit;) {
    const double product = ratio * denominator;
    if (std::abs(product - std::rint(product)) <= kWholeTolerance) return denominator;
    rest = 1 / (rest - std::floor(rest));
    previous = std::exchange(denominator, std::floor(rest) * denominator + previous);
  }
  return 0;
}

/// With whole coefficients on integers the bound rounds down, and later cuts see an integer slack.
bool scale_to_whole_numbers(Cut& cut, const Relaxation& relaxation) {
  const double largest = largest_coefficient(cut);
  double multiple = 1;
  for (const auto [column, value] : cut.entries) {
    if (!relaxation.is_integer(column)) return false;
    multiple *=
        denominator_of(std::abs(value) / largest * multiple, kMaxWholeCoefficient / multiple);
    if (multiple == 0) return false;
  }
  const double scale = multiple / largest;
  GuardedSum bound(scale * cut.bound);
  for (const auto [column, value] : cut.entries) {
    const double change = std::rint(scale * value) - scale * value;
    if (std::isinf(relaxation.minimizer(column, -change)) &&
        std::abs(change) > kCancellation * std::abs(scale * value)) {
      return false;
    }
    bound.add(change * relaxation.likely_minimizer(column, -change));
  }
  for (double& value : cut.entries.values) value = std::rint(scale * value);
  cut.bound = std::floor(bound.upper() + kFeasibilityTolerance * multiple);
  return true;
}

/// Brings the largest coefficient into [1, 2), without rounding.
void scale_by_power_of_two(Cut& cut) {
  const double scale = std::ldexp(1.0, -std::ilogb(largest_coefficient(cut)));
  for (double& value : cut.entries.values) value *= scale;
  cut.bound *= scale;
}

}  // namespace

bool clean(Cut& cut, const Relaxation& relaxation, Budget& budget) {
  budget.spend(work::kVisit + (work::kEvaluate + work::kInsert) * cut.entries.size());
  if (!remove_small_terms(cut, relaxation, 0) || !(violation_of(cut, relaxation) > 0)) return false;
  tighten_coefficients(cut, relaxation);
  if (!remove_small_terms(cut, relaxation, largest_coefficient(cut) / kMaxDynamism)) return false;
  if (cut.entries.size() > kMaxLength + kMaxDensity * relaxation.column_count()) return false;
  if (!scale_to_whole_numbers(cut, relaxation)) scale_by_power_of_two(cut);
  const double largest = largest_coefficient(cut);
  return std::abs(cut.bound) <= kMaxBound * largest &&
         violation_of(cut, relaxation) > kMinEfficacy * largest;
}

}  // namespace foothold::mip
