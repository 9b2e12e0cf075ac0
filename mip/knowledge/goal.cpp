#include "knowledge/goal.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

namespace foothold::mip {
namespace {

/// Pruning uses a little less than the gap, so that the gap still holds after rounding. It never
/// uses more than 100%, beyond which the cutoff would rise as the incumbent falls.
constexpr double kGapShareForPruning = 0.99;

/// The share of a step that an LP objective may be off by.
constexpr double kStepMargin = 1e-3;
/// The relative error of a constant that presolve has summed.
constexpr double kOriginError = 1e-14;

/// The greatest common divisor of the costs times `scale`; 0 if there is none.
double scaled_divisor(const Model& model, double scale) {
  constexpr double kLargest = 1e12;
  constexpr double kRepresentationError = 1e-14;
  const lp::LinearProgram& program = model.relaxation;
  std::int64_t divisor = 0;
  for (Column column = 0; column < model.column_count(); ++column) {
    const double cost = std::abs(program.cost[column]) * scale;
    if (cost == 0) continue;
    if (!model.is_integer(column) || cost > kLargest) return 0;
    if (std::abs(cost - std::rint(cost)) > kRepresentationError * cost) return 0;
    divisor = std::gcd(divisor, std::int64_t{std::llrint(cost)});
  }
  return static_cast<double>(divisor);
}

}  // namespace

double resolution(double objective) {
  const double size = std::abs(objective);
  return std::max(std::clamp(1e-9 * size, 1e-9, 4e-7), 1e-13 * size);
}

double Gap::at(double objective) const {
  return std::max({relative * std::abs(objective + constant), absolute, 2 * resolution(objective)});
}

void Goal::report_incumbent(double objective) { incumbent_ = std::min(incumbent_, objective); }

void Goal::set_cutoff(double cutoff) {
  // A solution of exactly this value must survive the noise of the LP.
  const double noise = std::isfinite(cutoff) ? resolution(cutoff) : 0;
  given_cutoff_ = std::min(given_cutoff_, cutoff + noise);
}

double Goal::cutoff() const {
  if (incumbent_ == kInfinity) return given_cutoff_;
  const Gap capped{std::min(gap_.relative, 1.0), gap_.absolute, gap_.constant};
  const double gap = gap_spent_ ? kGapShareForPruning * capped.at(incumbent_) : 0;
  return std::min(given_cutoff_, incumbent_ - std::max(resolution(incumbent_), gap));
}

bool Goal::welcomes(double objective) const {
  return objective <= given_cutoff_ && objective + resolution(objective) / 2 < incumbent_;
}

bool Goal::is_met(double bound) const {
  return incumbent_ < kInfinity && incumbent_ - bound <= gap_.at(incumbent_);
}

double Goal::reported_bound(double bound) const {
  if (incumbent_ == kInfinity) return bound;
  return std::abs(incumbent_ - bound) <= 2 * resolution(incumbent_) ? incumbent_ : bound;
}

ObjectiveLattice::ObjectiveLattice(const Model& model) : origin_(model.relaxation.offset) {
  // Whole numbers, common fractions, and decimals.
  for (const double scale : {1.0, 25200.0, 1e6}) {
    step_ = scaled_divisor(model, scale) / scale;
    if (step_ > 0) return;
  }
}

double ObjectiveLattice::margin(double value) const {
  return std::max({kStepMargin * step_, resolution(value), kOriginError * std::abs(origin_)});
}

double ObjectiveLattice::tighten_cutoff(double cutoff) const {
  if (step_ == 0 || !std::isfinite(cutoff)) return cutoff;
  const double highest = origin_ + step_ * std::floor((cutoff - origin_) / step_);
  return std::min(cutoff, highest + margin(highest));
}

double ObjectiveLattice::round_up(double bound) const {
  if (step_ == 0 || !std::isfinite(bound)) return bound;
  return std::max(bound, origin_ + step_ * std::ceil((bound - margin(bound) - origin_) / step_));
}

double ObjectiveLattice::above(double cutoff) const {
  if (step_ == 0 || !std::isfinite(cutoff)) return cutoff;
  // A value this near the cutoff may be on either side of it.
  return origin_ + step_ * (std::floor((cutoff - margin(cutoff) / 2 - origin_) / step_) + 1);
}

}  // namespace foothold::mip
