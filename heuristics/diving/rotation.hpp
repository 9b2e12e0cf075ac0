#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::heuristics {

/// Shares work among the variants of a heuristic. Each gets a first turn in the order of their
/// numbers; after that, work is in proportion to a given share times a bonus for recent successes.
class Rotation {
 public:
  void add(double share) { variants_.push_back({share}); }

  /// The variant that is furthest behind, of those for which `is_ready(number)` holds.
  template <class IsReady>
  Index next(const IsReady& is_ready) {
    Index best = kNone;
    for (Index k = 0; k < size_of(variants_); ++k) {
      if (is_ready(k) && (best == kNone || variants_[k].clock < variants_[best].clock)) best = k;
    }
    // One that had to wait gets its first turn, but no claim to the work that it missed.
    now_ = std::max(now_, variants_[best].clock);
    variants_[best].clock = now_;
    return best;
  }

  void record(Index number, Work work, bool is_success) {
    Variant& variant = variants_[number];
    variant.bonus = kMemory * variant.bonus + (is_success ? kSuccessBonus : 0);
    variant.clock += static_cast<double>(work + 1) / (variant.share * (1 + variant.bonus));
    ++variant.turns;
  }

  [[nodiscard]] std::int64_t turns(Index number) const { return variants_[number].turns; }

 private:
  static constexpr double kSuccessBonus = 3;
  static constexpr double kMemory = 0.7;

  struct Variant {
    double share;
    double bonus = 0;
    double clock = 0;  ///< Its work, each part divided by its weight at the time.
    std::int64_t turns = 0;
  };

  std::vector<Variant> variants_;
  double now_ = 0;
};

}  // namespace foothold::heuristics
