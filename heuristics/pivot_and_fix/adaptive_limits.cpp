#include "pivot_and_fix/adaptive_limits.hpp"

#include <algorithm>

namespace foothold::heuristics {
namespace {

// The threshold moves by a quarter of itself.
constexpr Index kStepsPerThreshold = 4;

Index share_of(Index count, double share) { return std::max(1, static_cast<Index>(share * count)); }

}  // namespace

AdaptiveLimits::AdaptiveLimits(const PivotAndFixOptions& options, Index integer_count)
    : options_(options),
      cap_(share_of(integer_count, options.threshold_cap)),
      threshold_(std::min(cap_, std::max(options.threshold_floor,
                                         share_of(integer_count, options.threshold_share)))),
      node_limit_(options.nodes) {}

void AdaptiveLimits::record(NeighborhoodSearch::Outcome outcome) {
  Change change = outcome.improved ? Change::deepen : Change::narrow;
  if (outcome.exhausted) change = Change::widen;
  streak_ = change == wanted_ ? streak_ + 1 : 1;
  wanted_ = change;
  if (streak_ >= options_.streak) apply(change);
}

void AdaptiveLimits::record_barren_walk() { apply(Change::widen); }

void AdaptiveLimits::apply(Change change) {
  streak_ = 0;
  if (!options_.adaptive) return;
  const Index step = std::max(1, threshold_ / kStepsPerThreshold);
  switch (change) {
    case Change::widen: threshold_ += std::min(step, cap_ - threshold_); break;
    case Change::narrow: threshold_ = std::max(1, threshold_ - step); break;
    case Change::deepen:
      node_limit_ = std::min(2 * node_limit_, NeighborhoodSearch::kMostNodes);
      break;
  }
}

}  // namespace foothold::heuristics
