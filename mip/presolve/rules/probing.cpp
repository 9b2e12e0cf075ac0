#include <array>
#include <tuple>
#include <vector>

#include "base/work_costs.hpp"
#include "model/padding.hpp"
#include "presolve/allowance.hpp"
#include "presolve/mip_rules.hpp"
#include "presolve/snapshot.hpp"
#include "propagation/prober.hpp"

namespace foothold::presolving {
namespace {

constexpr Work kWorkPerFinding = 100'000;
constexpr Index kMostImplications = 50'000;

// Strengthening reads each row of the probed column, and must cut a coefficient by this share.
constexpr Index kLongestStrengthenedRow = 50;
constexpr double kLeastStrengthening = 0.05;

/// Probing on a snapshot. Bounds and equivalences are stated at the end; until
/// then the domain holds them.
class ProbingSweep {
 public:
  ProbingSweep(const Problem& problem, mip::Inequalities* implications, Reducer& reducer)
      : problem_(problem),
        implications_(implications),
        reducer_(reducer),
        snapshot_(problem),
        structure_(snapshot_.model),
        domain_(structure_),
        prober_(domain_),
        position_(problem.column_count(), kNone),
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
      feasible = probe(column, budget);
      if (probe_counts[original]++ == 0 && implications_ != nullptr) keep_implications();
    }
    if (!feasible) return reducer_.report_infeasible();
    state_bounds();
    for (const Equivalence& equivalence : equivalences_) {
      if (reducer_.proceed(0)) state(equivalence);
    }
  }

 private:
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
    const bool feasible = prober_.probe(
        column, budget, [&](bool value) { strengthen_rows(column, value ? 1 : 0, budget); });
    if (domain_.is_fixed(column)) allowance_.earn(domain_.mark() - mark);
    for (const mip::Prober::Outcome& outcome : prober_.outcomes()) compare(outcome, column);
    return feasible;
  }

  /// A column is fixed by both values of the binary if each gives it both of its bounds.
  void compare(const mip::Prober::Outcome& outcome, Column binary) {
    const Column column = mip::unsigned_column(outcome.z);
    if (replaced_[column]) return;
    const std::array<double, 2> lower = prober_.bounds(mip::signed_column(column, false));
    const std::array<double, 2> negated_upper = prober_.bounds(mip::signed_column(column, true));
    const Range zero{mip::unpadded(lower[0]), 0.0 - mip::unpadded(negated_upper[0])};
    const Range one{mip::unpadded(lower[1]), 0.0 - mip::unpadded(negated_upper[1])};
    if (!zero.is_point() || !one.is_point()) return;
    allowance_.earn();
    if (zero.lower == one.lower || problem_.is_pinned(snapshot_.columns[column])) return;
    replaced_[column] = true;
    equivalences_.push_back(
        {snapshot_.columns[column], snapshot_.columns[binary], zero.lower, one.lower});
  }

  void keep_implications() {
    if (implications_->size() >= kMostImplications) return;
    std::vector<Column>& columns = implications_->rows.indices;
    const Index first = size_of(columns);
    for (const mip::Prober::Outcome& outcome : prober_.outcomes()) {
      prober_.add_implication(outcome, *implications_);
    }
    for (Column& column : std::span(columns).subspan(first)) column = snapshot_.columns[column];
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
      budget.spend(work::kScatter + work::kTest * size_of(problem_.row(row)));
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
  mip::Inequalities* implications_;
  Reducer& reducer_;
  Snapshot snapshot_;
  mip::Structure structure_;
  mip::Domain domain_;
  mip::Prober prober_;
  std::vector<Column> position_;  // Of each of the problem's columns, in the snapshot.
  std::vector<bool> replaced_;
  std::vector<Equivalence> equivalences_;
  Allowance allowance_;
};

}  // namespace

void probing(const Problem& problem, std::vector<int>& probe_counts,
             mip::Inequalities* implications, Reducer& reducer) {
  std::vector<Column> binaries;
  for (const Column column : problem.loaded_columns()) {
    if (problem.is_binary(column) && !problem.column(column).empty()) binaries.push_back(column);
  }
  if (binaries.empty()) return;
  std::ranges::sort(binaries, {}, [&](Column column) {
    return std::tuple(probe_counts[column], -size_of(problem.column(column)), column);
  });
  ProbingSweep(problem, implications, reducer).run(binaries, probe_counts);
}

}  // namespace foothold::presolving
