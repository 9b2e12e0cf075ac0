#pragma once

#include <algorithm>
#include <cstdint>

#include "neighborhoods/neighborhood_search.hpp"
#include "pivot_and_fix/pivot_and_fix_options.hpp"

namespace foothold::heuristics {

/// The threshold on free integers and the node limit. Several sub-MIPs in a row that end early
/// raise the threshold. Several that reach the node limit lower it if they found nothing, and raise
/// the node limit if they found something.
class AdaptiveLimits {
 public:
  AdaptiveLimits(const PivotAndFixOptions& options, Index integer_count)
      : options_(options),
        cap_(share_of(integer_count, options.threshold_cap)),
        threshold_(std::min(cap_, std::max(options.threshold_floor,
                                           share_of(integer_count, options.threshold_share)))),
        node_limit_(options.nodes) {}

  void record(NeighborhoodSearch::Outcome outcome) {
    Change change = outcome.improved ? Change::deepen : Change::narrow;
    if (outcome.exhausted) change = Change::widen;
    streak_ = change == wanted_ ? streak_ + 1 : 1;
    wanted_ = change;
    if (streak_ >= options_.streak) apply(change);
  }

  /// No vertex met the threshold for a long time.
  void record_barren_walk() { apply(Change::widen); }

  [[nodiscard]] Index threshold() const { return threshold_; }
  [[nodiscard]] std::int64_t node_limit() const { return node_limit_; }

 private:
  // The threshold moves by a quarter of itself.
  static constexpr Index kStepsPerThreshold = 4;

  static Index share_of(Index count, double share) {
    return std::max(1, static_cast<Index>(share * count));
  }

  enum class Change : std::uint8_t { widen, narrow, deepen };

  void apply(Change change) {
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

  PivotAndFixOptions options_;
  Index cap_;
  Index threshold_;
  std::int64_t node_limit_;
  Change wanted_ = Change::widen;
  int streak_ = 0;
};

}  // namespace foothold::heuristics
