#pragma once

#include <cstdint>

#include "neighborhoods/neighborhood_search.hpp"
#include "pivot_and_fix/pivot_and_fix_options.hpp"

namespace foothold::heuristics {

/// The threshold on free integers and the node limit. Several sub-MIPs in a row that end early
/// raise the threshold. Several that reach the node limit lower it if they found nothing, and raise
/// the node limit if they found something.
class AdaptiveLimits {
 public:
  AdaptiveLimits(const PivotAndFixOptions& options, Index integer_count);

  void record(NeighborhoodSearch::Outcome outcome);
  /// No vertex met the threshold for a long time.
  void record_barren_walk();

  [[nodiscard]] Index threshold() const { return threshold_; }
  [[nodiscard]] std::int64_t node_limit() const { return node_limit_; }

 private:
  enum class Change : std::uint8_t { widen, narrow, deepen };

  void apply(Change change);

  PivotAndFixOptions options_;
  Index cap_;
  Index threshold_;
  std::int64_t node_limit_;
  Change wanted_ = Change::widen;
  int streak_ = 0;
};

}  // namespace foothold::heuristics
