#include <cstdint>
#include <vector>

#include "presolve/allowance.hpp"
#include "presolve/mip_rules.hpp"

namespace foothold::presolving {
namespace {

constexpr Work kWorkPerDominated = 20'000;

/// A binary column moving in one direction: from "off" to "on".
struct Move {
  Column column;
  Side direction;
};

/// Move p dominates move q if it costs no more and is no worse for any row. Then "q on, p off" can
/// be swapped for "p on, q off". So q can stay off if both are never needed together, and p can be
/// on if one of them always is (Gamrath, Koch, Martin, Miltenberger and Weninger 2015).
class Dominance {
 public:
  Dominance(const Problem& problem, Reducer& reducer)
      : problem_(problem),
        reducer_(reducer),
        signatures_(2 * problem.column_count(), 0),
        leader_(problem.row_count(), 0.0),
        allowance_(problem, reducer.budget(), kWorkPerDominated) {}

  void run() {
    std::vector<Column> binaries;
    for (const Column column : problem_.loaded_columns()) {
      if (!is_candidate(column)) continue;
      if (!reducer_.proceed(work::kTest * size_of(problem_.column(column)))) return;
      binaries.push_back(column);
      sign_up(column);
    }
    for (const Column column : binaries) {
      for (const Side direction : kSides) {
        if (!reducer_.proceed(work::kVisit) || !allowance_.remains()) return;
        if (is_candidate(column)) lead({column, direction});
      }
    }
  }

 private:
  [[nodiscard]] bool is_candidate(Column column) const {
    return problem_.has_column(column) && problem_.is_binary(column) && !problem_.is_pinned(column);
  }
  [[nodiscard]] double cost(Move move) const {
    return sign(move.direction) * problem_.cost(move.column);
  }
  /// Whether the move pushes the row towards a side that it has.
  [[nodiscard]] bool hurts(Side direction, const Nonzero& entry) const {
    return problem_.sides(entry.index).has(times(direction, entry.value));
  }
  /// The rows that a move hurts, hashed to bits.
  std::uint64_t& signature(Column column, Side direction) {
    return signatures_[2 * column + static_cast<Index>(direction)];
  }

  void sign_up(Column column) {
    for (const Nonzero& entry : problem_.column(column)) {
      const std::uint64_t bit = std::uint64_t{1} << (static_cast<unsigned>(entry.index) % 64U);
      for (const Side direction : kSides) {
        if (hurts(direction, entry)) signature(column, direction) |= bit;
      }
    }
  }

  /// Whatever p dominates must hurt each row that p hurts; the shortest of these is searched.
  void lead(Move p) {
    const Nonzero* shortest = nullptr;
    for (const Nonzero& entry : problem_.column(p.column)) {
      leader_[entry.index] = sign(p.direction) * entry.value;
      if (!hurts(p.direction, entry)) continue;
      if (shortest == nullptr ||
          problem_.row(entry.index).size() < problem_.row(shortest->index).size()) {
        shortest = &entry;
      }
    }
    if (shortest != nullptr) search(p, shortest->index);
    for (const Nonzero& entry : problem_.column(p.column)) leader_[entry.index] = 0;
    reducer_.budget().spend(work::kScatter * size_of(problem_.column(p.column)));
  }

  void search(Move p, Row row) {
    const std::uint64_t hurt = signature(p.column, p.direction);
    const std::uint64_t helped = signature(p.column, opposite(p.direction));
    reducer_.budget().spend(work::kUpdate * size_of(problem_.row(row)));
    for (const Nonzero& entry : problem_.row(row)) {
      const Move q{entry.index, times(Side::upper, entry.value * leader_[row])};
      if ((hurt & ~signature(q.column, q.direction)) != 0) continue;
      if ((signature(q.column, opposite(q.direction)) & ~helped) != 0) continue;
      if (q.column == p.column || cost(p) > cost(q) || !is_candidate(q.column)) continue;
      if (!dominates(p, q)) continue;
      if (can_avoid_both(q, p)) {
        switch_off(q);
      } else if (can_avoid_both(reversed(p), reversed(q))) {
        return switch_off(reversed(p));
      }
    }
  }

  static Move reversed(Move move) { return {move.column, opposite(move.direction)}; }

  /// Through a bound, which leaves the matrix and the lines that are being read as they are.
  void switch_off(Move move) {
    const double off = problem_.bounds(move.column)[opposite(move.direction)];
    reducer_.tighten_bound(move.column, move.direction, off);
    allowance_.earn();
  }

  bool dominates(Move p, Move q) {
    reducer_.budget().spend(work::kVisit + work::kUpdate * size_of(problem_.column(q.column)));
    Index shared_hurt = 0;
    for (const Nonzero& entry : problem_.column(q.column)) {
      const double own = leader_[entry.index];
      const double difference = own - sign(q.direction) * entry.value;
      const Range sides = problem_.sides(entry.index);
      if (difference != 0 && sides.has(times(Side::upper, difference))) return false;
      if (own != 0 && sides.has(times(Side::upper, own))) ++shared_hurt;
    }
    return shared_hurt == std::ranges::count_if(problem_.column(p.column), [&](const Nonzero& at) {
             return hurts(p.direction, at);
           });
  }

  /// Whether "both on" violates a row, or else lets `spare` go off at no loss.
  bool can_avoid_both(Move spare, Move other) {
    bool removable = cost(spare) >= 0;
    for (const Nonzero& entry : problem_.column(spare.column)) {
      const Row row = entry.index;
      const Index position = problem_.matrix().find(row, other.column);
      reducer_.budget().spend(work::kEvaluate + size_of(problem_.column(other.column)));
      const double step = sign(spare.direction) * entry.value;
      const double other_step =
          position == kNone ? 0 : sign(other.direction) * problem_.row(row)[position].value;
      const Side side = times(Side::upper, step);
      // With both on the activity is at least this far towards `side`, and with `spare` off again
      // one step less.
      const double push = std::abs(step) + std::max(0.0, sign(side) * other_step);
      const double least = problem_.reach(row, opposite(side)) + sign(side) * push;
      const Range sides = problem_.sides(row);
      if (beyond(side, least, sides[side]) >
          kToleratedViolation + kCertainViolation * problem_.magnitude(row)) {
        return true;
      }
      if (!sides.has(opposite(side))) continue;
      removable = removable && beyond(opposite(side), least - step, sides[opposite(side)]) <=
                                   problem_.noise(row);
    }
    return removable;
  }

  const Problem& problem_;
  Reducer& reducer_;
  std::vector<std::uint64_t> signatures_;
  std::vector<double> leader_;  // By row: what the move p adds to it.
  Allowance allowance_;
};

}  // namespace

void dominated_binary(const Problem& problem, Reducer& reducer) {
  Dominance(problem, reducer).run();
}

}  // namespace foothold::presolving
