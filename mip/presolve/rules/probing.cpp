#include <tuple>
#include <vector>

#include "presolve/allowance.hpp"
#include "presolve/mip_rules.hpp"
#include "presolve/snapshot.hpp"
#include "propagation/domain.hpp"
#include "propagation/padding.hpp"

namespace foothold::presolving {
namespace {

constexpr Work kWorkPerFinding = 100'000;

// Strengthening reads each row of the probed column, and must cut a coefficient by this share.
constexpr Index kLongestStrengthenedRow = 50;
constexpr double kLeastStrengthening = 0.05;

/// Probing (Savelsbergh 1994) on a snapshot. Bounds and equivalences are stated at the end; until
/// then the domain holds them.
class Prober {
 public:
  Prober(const Problem& problem, Reducer& reducer)
      : problem_(problem),
        reducer_(reducer),
        snapshot_(problem),
        system_(snapshot_.model),
        domain_(system_),
        position_(problem.column_count(), kNone),
        if_zero_(snapshot_.columns.size()),
        replaced_(snapshot_.columns.size(), false),
        allowance_(problem, reducer.budget(), kWorkPerFinding) {
    for (Column column = 0; column < size_of(snapshot_.columns); ++column) {
      position_[snapshot_.columns[column]] = column;
    }
    reducer.budget().spend(5 * problem.copy_work());
  }

  void run(std::span<const Column> binaries, std::vector<int>& probe_counts) {
    Budget budget = reducer_.budget().slice(Allowance::kMost);
    bool feasible = domain_.propagate(budget);
    for (const Column original : binaries) {
      if (!feasible || !budget.remains() || !allowance_.remains()) break;
      const Column column = position_[original];
      if (domain_.is_fixed(column) || replaced_[column]) continue;
      ++probe_counts[original];
      feasible = probe(column, budget);
    }
    if (!feasible) return reducer_.report_infeasible();
    state_bounds();
    for (const Equivalence& equivalence : equivalences_) {
      if (reducer_.proceed(0)) state(equivalence);
    }
  }

 private:
  struct Consequence {
    Column probed = kNone;
    Range bounds;
  };
  struct Equivalence {
    Column column;
    Column binary;
    double if_zero;
    double if_one;
  };

  [[nodiscard]] Range bounds(Column column) const {
    return {mip::unpadded(domain_.lower(column)), mip::unpadded(domain_.upper(column))};
  }

  /// False if neither value is feasible.
  bool probe(Column column, Budget& budget) {
    const mip::Domain::Mark mark = domain_.mark();
    common_.clear();
    for (const double value : {0.0, 1.0}) {
      domain_.fix(column, value);
      if (!domain_.propagate(budget)) {
        domain_.undo(mark);
        domain_.fix(column, 1 - value);
        const bool feasible = domain_.propagate(budget);
        allowance_.earn(domain_.mark() - mark);
        return feasible;
      }
      budget.spend(20 + 4 * (domain_.mark() - mark));
      for (mip::Domain::Mark at = mark + 1; at < domain_.mark(); ++at) {
        const Column changed = domain_.changed_column(at);
        if (value == 0) {
          if_zero_[changed] = {column, bounds(changed)};
        } else if (if_zero_[changed].probed == column) {
          compare(changed, column);
        }
      }
      if (domain_.mark() > mark + 1) strengthen_rows(column, value, budget);
      domain_.undo(mark);
    }
    for (const mip::BoundChange& change : common_) domain_.tighten(change);
    return domain_.propagate(budget);
  }

  /// Both values of the binary have changed the column.
  void compare(Column column, Column binary) {
    const Range zero = if_zero_[column].bounds;
    const Range one = bounds(column);
    if_zero_[column].probed = kNone;
    common_.push_back({column, mip::Side::lower, std::min(zero.lower, one.lower)});
    common_.push_back({column, mip::Side::upper, std::max(zero.upper, one.upper)});
    if (!zero.is_point() || !one.is_point() || replaced_[column]) return;
    allowance_.earn();
    if (zero.lower == one.lower || problem_.is_pinned(snapshot_.columns[column])) return;
    replaced_[column] = true;
    equivalences_.push_back(
        {snapshot_.columns[column], snapshot_.columns[binary], zero.lower, one.lower});
  }

  /// A row that has room to spare whenever the binary has this value is tightened by that room,
  /// for this value only.
  void strengthen_rows(Column binary, double value, Budget& budget) {
    const Column original = snapshot_.columns[binary];
    for (Index k = size_of(problem_.column(original)) - 1; k >= 0; --k) {
      const Nonzero entry = problem_.column(original)[k];
      const Row row = entry.index;
      Range sides = problem_.sides(row);
      const Side side = sides.has(Side::upper) ? Side::upper : Side::lower;
      const bool relaxes = (value == 0) == (sign(side) * entry.value > 0);
      if (sides.has(opposite(side)) || !relaxes) continue;
      if (size_of(problem_.row(row)) > kLongestStrengthenedRow) continue;
      budget.spend(4 + 3 * size_of(problem_.row(row)));
      const double room = -beyond(side, reach(row, side), sides[side]);
      if (room < kLeastStrengthening * std::abs(entry.value)) continue;
      // More room than the whole coefficient would turn its sign, and with it the locks.
      const double cut = std::copysign(std::min(room, std::abs(entry.value)), entry.value);
      const double coefficient = entry.value - cut;
      if (coefficient != 0 && std::abs(coefficient) < kLeastStrengthening) continue;
      reducer_.set_coefficient(row, original, coefficient);
      if (value == 0) sides[side] -= cut;
      reducer_.set_sides(row, sides);
      reducer_.note_rounding(row, std::abs(entry.value));
    }
  }

  [[nodiscard]] double reach(Row row, Side side) const {
    Activity activity;
    for (const Nonzero& entry : problem_.row(row)) {
      activity.add((bounds(position_[entry.index]) * entry.value)[side]);
    }
    return activity.total(side);
  }

  void state_bounds() {
    for (mip::Domain::Mark at = 0; at < domain_.mark(); ++at) {
      const Range found = bounds(domain_.changed_column(at));
      const Column column = snapshot_.columns[domain_.changed_column(at)];
      for (const Side side : kSides) {
        if (is_worthwhile(problem_, column, side, found[side])) {
          reducer_.tighten_bound(column, side, found[side]);
        }
      }
    }
  }

  /// Bounds that were found later may exclude one of the two values; the rows then still say so.
  void state(const Equivalence& found) {
    const Range range = problem_.bounds(found.column);
    const auto [least, greatest] = std::minmax(found.if_zero, found.if_one);
    if (least < range.lower || greatest > range.upper) return;
    reducer_.replace_column(found.column, found.binary, found.if_one - found.if_zero,
                            found.if_zero);
  }

  const Problem& problem_;
  Reducer& reducer_;
  Snapshot snapshot_;
  mip::InequalitySystem system_;
  mip::Domain domain_;
  std::vector<Column> position_;  // Of each of the problem's columns, in the snapshot.
  std::vector<Consequence> if_zero_;
  std::vector<bool> replaced_;
  std::vector<mip::BoundChange> common_;
  std::vector<Equivalence> equivalences_;
  Allowance allowance_;
};

}  // namespace

void probing(const Problem& problem, std::vector<int>& probe_counts, Reducer& reducer) {
  std::vector<Column> binaries;
  for (const Column column : problem.loaded_columns()) {
    if (problem.is_binary(column) && !problem.column(column).empty()) binaries.push_back(column);
  }
  if (binaries.empty()) return;
  std::ranges::sort(binaries, {}, [&](Column column) {
    return std::tuple(probe_counts[column], -size_of(problem.column(column)), column);
  });
  Prober(problem, reducer).run(binaries, probe_counts);
}

}  // namespace foothold::presolving
