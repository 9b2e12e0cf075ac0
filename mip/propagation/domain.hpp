#pragma once

#include <cstdint>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "propagation/bound_change.hpp"
#include "propagation/clique_table.hpp"
#include "propagation/inequality_system.hpp"

namespace foothold::mip {

/// Column bounds that tighten by propagation and loosen by undoing: one worker's state.
///
///     const Domain::Mark mark = domain.mark();
///     domain.fix(column, 1);
///     if (!domain.propagate(budget)) domain.undo(mark);
///
/// Each inequality keeps its least activity up to date, but only to know when to look at it. A
/// deduction rests on an activity summed afresh, so rounding drift can never make it wrong.
class Domain {
 public:
  /// A position on the trail of changes.
  using Mark = Index;

  /// An entry of the trail: the lower bound of z rose.
  struct Change {
    SignedColumn z;
    Index reason;  ///< The inequality that implied it by itself, or kNone. `forget` voids it.
    Index next_implication;  ///< `next_implication_` when the change was made.
    double old_bound;
  };

  /// Starts from the model's bounds, rounded inwards for integers and not yet propagated. The
  /// arguments must outlive this; the clique table may grow between calls.
  explicit Domain(const InequalitySystem& system, const CliqueTable* cliques = nullptr);

  [[nodiscard]] double lower(Column column) const { return bounds_[signed_column(column, false)]; }
  [[nodiscard]] double upper(Column column) const {
    return 0.0 - bounds_[signed_column(column, true)];
  }
  [[nodiscard]] bool is_fixed(Column column) const { return lower(column) == upper(column); }
  /// True if zero is clearly outside the bounds.
  [[nodiscard]] bool excludes_zero(Column column) const;
  [[nodiscard]] bool enforces(const IndicatorRow& row) const {
    return is_fixed(row.trigger) && (lower(row.trigger) == 1) == row.active_value;
  }
  /// True from a contradiction until the next `undo`.
  [[nodiscard]] bool infeasible() const { return infeasible_; }

  /// Rounds inwards for an integer, and ignores a bound that is not tighter. One that crosses the
  /// other bound is not applied, and makes the domain infeasible.
  void tighten(BoundChange change);
  void fix(Column column, double value);

  /// Draws the consequences of all changes; false if the domain is infeasible. If the budget ends
  /// first, the rest waits for the next call.
  bool propagate(Budget& budget);

  [[nodiscard]] Mark mark() const { return size_of(trail_); }
  /// Takes back every change since the mark. What was waiting to propagate then waits again.
  void undo(Mark mark);
  /// The column that was changed at a position below `mark()`.
  [[nodiscard]] Column changed_column(Mark position) const {
    return unsigned_column(trail_[position].z);
  }

  // For explaining a contradiction, in the terms of the InequalitySystem.

  [[nodiscard]] double bound(SignedColumn z) const { return bounds_[z]; }
  [[nodiscard]] const Change& change(Mark position) const { return trail_[position]; }
  /// The inequality whose violation by itself made the domain infeasible, or kNone.
  [[nodiscard]] Index conflict() const { return conflict_; }
  [[nodiscard]] double limit(Index inequality) const { return activities_[inequality].limit; }
  /// The limit minus the least activity, up to rounding drift.
  [[nodiscard]] double slack(Index inequality) const {
    const Activity& state = activities_[inequality];
    return state.unbounded_terms > 0 ? kInfinity : state.limit - state.activity;
  }
  /// `tighten` for a signed column, without the rounding.
  void raise(SignedColumn z, double bound);

  /// Admits only points whose objective, offset included, is at most `cutoff`. It outlasts `undo`,
  /// and may be raised again once all that followed from it has been undone.
  void set_cutoff(double cutoff);

  /// Adds entriesᵀx ≤ limit, or entriesᵀx ≤ limit + cutoff if `plus_cutoff`, until it is forgotten.
  void learn(SparseView entries, double limit, bool plus_cutoff);
  [[nodiscard]] Index learned_count() const { return learned_terms_.size(); }
  /// Keeps the first `permanent` learned inequalities and the `kept` others that were useful last.
  void forget(Index permanent, Index kept);

 private:
  /// A term whose bound is beyond this counts as unbounded, and no such bound is deduced: it would
  /// swamp the other terms of a sum.
  static constexpr double kHugeBound = 1e9;
  [[nodiscard]] static bool is_unbounded(double bound) { return bound < -kHugeBound; }

  /// Invariant: an inequality with at most one unbounded term and limit − activity < reach is in
  /// the queue.
  struct Activity {
    double activity = 0;  ///< The least value of the bounded terms.
    double limit = 0;
    double reach = kInfinity;  ///< With this much slack, no bound can be tightened.
    Index unbounded_terms = 0;
    bool queued = false;

    [[nodiscard]] bool is_due() const { return limit - activity < reach && unbounded_terms <= 1; }
  };

  struct ReachChange {
    Index inequality;
    Mark mark;  ///< The new reach holds while the trail is at least this long.
    double old_reach;
  };

  struct Learned {
    double limit;
    bool plus_cutoff;
    std::int64_t last_use;
  };

  /// A limit minus a least activity that was summed afresh, and the most that rounding cost it.
  struct Slack {
    double value;
    double error;
  };

  [[nodiscard]] SparseView terms(Index inequality) const;
  [[nodiscard]] bool is_integer(SignedColumn z) const {
    return system_->model().is_integer(unsigned_column(z));
  }
  template <class Visit>
  void for_occurrences(SignedColumn z, Visit visit);

  void apply(SignedColumn z, double bound);
  void take_back(const Change& change);
  void wake(Index inequality) {
    Activity& state = activities_[inequality];
    if (state.queued || !state.is_due()) return;
    state.queued = true;
    queue_.push_back(inequality);
  }
  void reconsider(Index inequality);
  void add_activity(double limit);
  void activate_learned(Index k);

  Slack refresh(Index inequality);
  /// For assertions: the updated activity is the one that a fresh sum gives.
  [[nodiscard]] bool has_current_activity(Index inequality) const;
  [[nodiscard]] bool is_violated(Index inequality);
  [[nodiscard]] double useful_room(SignedColumn z) const;
  void propagate_inequality(Index inequality);
  void propagate_trigger(Index inequality, const IndicatorRow& row);
  void tighten_terms(Index inequality);
  bool tighten_term(SignedColumn z, double weight, Slack slack);
  void set_reach(Index inequality, double reach);
  void note_use(Index inequality);

  void propagate_initial_disjunctions();
  void propagate_next_implication();
  void propagate_cliques(Literal literal);
  void propagate_set(const SpecialOrderedSet& set);
  void propagate_semi_continuity(const SemiContinuous& semi);

  const InequalitySystem* system_;
  const CliqueTable* cliques_;
  std::vector<double> bounds_;  ///< The lower bound of each signed column.
  std::vector<Activity> activities_;
  std::vector<Change> trail_;
  std::vector<ReachChange> reach_trail_;
  std::vector<Index> queue_;
  Index queue_head_ = 0;
  Mark next_implication_ = 0;  ///< Changes before it have met the cliques and disjunctions.
  Index reason_ = kNone;       ///< Of the changes that are being made.
  Index conflict_ = kNone;
  double cutoff_ = kInfinity;
  bool infeasible_ = false;
  bool empty_ = false;  ///< Infeasible from the start.
  Work work_ = 0;       ///< Not yet charged; the next `propagate` does that.

  SparseMatrix learned_terms_;
  std::vector<Learned> learned_;
  std::vector<std::vector<Entry>> learned_occurrences_;
  std::int64_t uses_ = 0;
};

}  // namespace foothold::mip
