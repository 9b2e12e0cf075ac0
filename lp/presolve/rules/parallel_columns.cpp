#include <utility>

#include "presolve/lp_rules.hpp"
#include "presolve/rules/parallel_lines.hpp"
#include "presolve/rules/queries.hpp"

namespace foothold::presolving {
namespace {

// Merging columns of very different scale would lose the smaller in the rounding of the larger.
constexpr double kLargestMergeRatio = 1e4;

/// Columns with entries ratio·a. The rows see only the sum of their amounts ratio·x, each of which
/// has the price cost/ratio.
class ParallelClass {
 public:
  ParallelClass(const Problem& problem, std::span<Multiple> members, Reducer& reducer)
      : problem_(problem), members_(members), reducer_(reducer) {
    std::ranges::sort(members_, {}, [&](const Multiple& member) {
      return std::pair(price(member), member.line);
    });
  }

  /// While one member's amount can move without limit in a direction, every member for which that
  /// direction is no better can go the other way, to its bound.
  void fix_dominated(Side direction) {
    const Multiple* taker = nullptr;
    const Index count = size_of(members_);
    for (Index k = 0; k < count; ++k) {
      const Multiple& member = members_[direction == Side::upper ? k : count - 1 - k];
      if (!is_movable(member)) continue;
      if (taker != nullptr && can_take_over(*taker, member)) {
        hand_over(*taker, member, direction);
      } else if (can_take(member, direction)) {
        taker = &member;
      }
    }
  }

  void merge_equal() {
    const Multiple* kept = nullptr;
    for (const Multiple& member : members_) {
      if (!is_movable(member)) continue;
      const bool is_equal = kept != nullptr && nearly_equal(price(*kept), price(member));
      if (is_equal && merge(*kept, member)) continue;
      if (is_equal) merge(member, *kept);
      kept = &member;
    }
  }

 private:
  [[nodiscard]] double price(const Multiple& member) const {
    return problem_.cost(member.line) / member.ratio;
  }

  [[nodiscard]] bool is_movable(const Multiple& member) const {
    return problem_.has_column(member.line) && !problem_.is_pinned(member.line);
  }

  /// Releasing the last bound of a column would leave it without a bound to rest on.
  [[nodiscard]] bool can_take(const Multiple& member, Side direction) const {
    const Side side = times(direction, member.ratio);
    const Range bounds = problem_.bounds(member.line);
    if (reducer_.keeps_duals() && bounds.has(side) && !bounds.has(opposite(side))) return false;
    return is_open(problem_, member.line, side);
  }

  [[nodiscard]] bool can_take_over(const Multiple& taker, const Multiple& giver) const {
    if (!problem_.is_integer(taker.line)) return true;
    const double steps = std::abs(giver.ratio / taker.ratio);
    return problem_.is_integer(giver.line) && steps > 0.5 && nearly_integer(steps);
  }

  void hand_over(const Multiple& taker, const Multiple& giver, Side direction) {
    const Side side = times(opposite(direction), giver.ratio);
    if (problem_.bounds(giver.line).has(side)) {
      reducer_.release_bound(taker.line, times(direction, taker.ratio));
      reducer_.fix_at(giver.line, side);
    } else if (!nearly_equal(price(giver), price(taker))) {
      const double scale = std::min(std::abs(giver.ratio), std::abs(taker.ratio));
      reducer_.report_ray(std::abs(price(giver) - price(taker)) * scale);
    }
  }

  /// Merges if the sum takes every value of the kept column's type between its bounds.
  bool merge(const Multiple& kept, const Multiple& removed) {
    double ratio = removed.ratio / kept.ratio;
    const double size = std::abs(ratio);
    if (size > kLargestMergeRatio || size < 1 / kLargestMergeRatio) return false;
    const Range bounds = problem_.bounds(kept.line);
    if (problem_.is_integer(kept.line)) {
      if (!can_take_over(kept, removed)) return false;
      ratio = std::rint(ratio);
      if (bounds.width() < std::abs(ratio) - 1) return false;
    } else if (problem_.is_integer(removed.line) && bounds.width() < size) {
      return false;
    }
    // A free sum may end nonbasic at zero, which must split into two nonbasic columns.
    const Range other = problem_.bounds(removed.line);
    if (reducer_.keeps_duals() && (bounds + other * ratio).is_free() &&
        !(rests_at_zero(bounds) && rests_at_zero(other))) {
      return false;
    }
    reducer_.merge_columns(kept.line, removed.line, ratio);
    return true;
  }

  static bool rests_at_zero(Range bounds) {
    return bounds.is_free() || bounds.lower == 0 || bounds.upper == 0;
  }

  const Problem& problem_;
  std::span<Multiple> members_;
  Reducer& reducer_;
};

}  // namespace

void parallel_columns(const Problem& problem, Reducer& reducer) {
  const auto visit = [&](std::span<Multiple> members) {
    ParallelClass parallel(problem, members, reducer);
    for (const Side direction : kSides) parallel.fix_dominated(direction);
    parallel.merge_equal();
  };
  visit_parallel_lines(problem.matrix().columns(), problem.row_count(), reducer, visit);
}

}  // namespace foothold::presolving
