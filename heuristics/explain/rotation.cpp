#include "explain/rotation.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/compensated_sum.hpp"
#include "base/work_costs.hpp"
#include "knowledge/structure.hpp"

namespace foothold::iis {
namespace {

// That of a solve's own points. It is far within the verifier's, so a witness gains nothing from
// it.
constexpr double kWitnessTolerance = 1e-8;
// A path may pass this many members in a row that are not news, as from a bound by a row to the
// next bound.
constexpr int kLongestDetour = 2;

/// A depth-first search over witnesses. Activities are compensated sums of the same terms that the
/// verifier adds up, so any number of moves leaves them as good as fresh ones.
class Rotation {
 public:
  Rotation(Subsystem& system, const SparseMatrix& rows, std::span<const double> point,
           Budget& budget)
      : system_(system),
        numbering_(system.numbering()),
        program_(system.model().relaxation),
        rows_(rows),
        budget_(budget),
        is_pinned_(system.columns_in_disjunctions()),
        is_visited_(numbering_.count),
        point_(point.begin(), point.end()),
        activities_(program_.row_count()) {
    for (Column j = 0; j < program_.column_count(); ++j) {
      for (const auto [i, value] : program_.columns[j]) activities_[i].add(value * point_[j]);
    }
    budget.spend(work::kScatter * mip::size_of_model(system.model()));
  }

  void run() {
    Violated violated;
    for (Row i = 0; i < program_.row_count(); ++i) check_row(i, activities_[i].value(), violated);
    for (Column j = 0; j < program_.column_count(); ++j) check_bounds(j, point_[j], violated);
    if (violated.count == 1) enter(violated.last, {kNone, 0}, 0);
    while (!path_.empty() && budget_.remains()) step();
  }

 private:
  struct Violated {
    Index count = 0;
    Member last = kNone;
  };

  struct Stop {
    Member member;  ///< The one that is violated here.
    Entry undo;     ///< The column that moved last, and its value before.
    int detour;
    Index next_move = 0;
  };

  static bool is_within(double value, double lower, double upper) {
    return value >= lower - kWitnessTolerance && value <= upper + kWitnessTolerance;
  }

  void note(Member member, Violated& violated) const {
    if (system_.has(member)) violated = {violated.count + 1, member};
  }

  void check_row(Row i, double activity, Violated& violated) const {
    if (!is_within(activity, program_.row_lower[i], program_.row_upper[i])) note(i, violated);
  }

  void check_bounds(Column j, double value, Violated& violated) const {
    if (!is_within(value, program_.column_lower[j], kInfinity)) note(numbering_.lower(j), violated);
    if (!is_within(value, -kInfinity, program_.column_upper[j]))
      note(numbering_.upper(j), violated);
  }

  [[nodiscard]] CompensatedSum activity_after(Row i, double coefficient, Entry move) const {
    CompensatedSum activity = activities_[i];
    activity.add(-coefficient * point_[move.index]);
    activity.add(coefficient * move.value);
    return activity;
  }

  void apply(Entry move) {
    for (const auto [i, value] : program_.columns[move.index])
      activities_[i] = activity_after(i, value, move);
    point_[move.index] = move.value;
    budget_.spend(work::kScatter * program_.columns[move.index].size());
  }

  /// The k-th way to mend the member: the least move of one of its columns.
  [[nodiscard]] Entry mending_move(Member member, Index k) const {
    Entry move{};
    if (numbering_.is_bound(member)) {
      const auto [j, side] = numbering_.bound(member);
      move = {j, side == BoundSide::lower ? program_.column_lower[j] : program_.column_upper[j]};
    } else {
      const auto [j, coefficient] = rows_[member][k];
      const double activity = activities_[member].value();
      const double bound = activity < program_.row_lower[member] ? program_.row_lower[member]
                                                                 : program_.row_upper[member];
      move = {j, coefficient == 0 ? point_[j] : point_[j] + (bound - activity) / coefficient};
    }
    if (system_.model().is_integer(move.index)) {
      move.value = move.value > point_[move.index] ? std::ceil(move.value - kWitnessTolerance)
                                                   : std::floor(move.value + kWitnessTolerance);
    }
    return move;
  }

  /// After a move of a column of the one violated member. It counts no further than two.
  Violated violated_after(Entry move) {
    Violated violated;
    check_bounds(move.index, move.value, violated);
    for (const auto [i, value] : program_.columns[move.index]) {
      if (violated.count > 1) break;
      check_row(i, activity_after(i, value, move).value(), violated);
      budget_.spend(work::kEvaluate);
    }
    return violated;
  }

  void enter(Member member, Entry move, int detour) {
    const bool is_news = system_.is_undecided(member);
    if (is_visited_[member] || (!is_news && detour >= kLongestDetour)) return;
    if (is_news) system_.set_role(member, Subsystem::Role::necessary);
    is_visited_[member] = true;
    const Entry undo{move.index, move.index == kNone ? 0 : point_[move.index]};
    path_.push_back({.member = member, .undo = undo, .detour = is_news ? 0 : detour + 1});
    if (move.index != kNone) apply(move);
  }

  void step() {
    budget_.spend(work::kVisit);
    Stop& stop = path_.back();
    if (stop.next_move == (numbering_.is_bound(stop.member) ? 1 : rows_[stop.member].size())) {
      if (stop.undo.index != kNone) apply(stop.undo);
      path_.pop_back();
      return;
    }
    const Entry move = mending_move(stop.member, stop.next_move++);
    if (is_pinned_[move.index] || !(std::abs(move.value) <= kLargestMove)) return;
    const Violated violated = violated_after(move);
    if (violated.count == 1) enter(violated.last, move, stop.detour);
  }

  // Larger terms would leave errors in the activities that undoing does not take back.
  static constexpr double kLargestMove = 1e12;

  Subsystem& system_;
  const Numbering& numbering_;
  const lp::LinearProgram& program_;
  const SparseMatrix& rows_;
  Budget& budget_;
  std::vector<bool> is_pinned_;
  std::vector<bool> is_visited_;
  std::vector<double> point_;
  std::vector<CompensatedSum> activities_;
  std::vector<Stop> path_;
};

}  // namespace

void rotate_witness(Subsystem& system, const SparseMatrix& rows, std::span<const double> point,
                    Budget& budget) {
  Rotation(system, rows, point, budget).run();
}

}  // namespace foothold::iis
