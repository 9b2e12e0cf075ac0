#pragma once

#include <cstdint>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "knowledge/knowledge.hpp"
#include "propagation/column_lists.hpp"
#include "propagation/no_goods.hpp"

namespace foothold::mip {

/// Why a bound holds.
struct Reason {
  enum class Kind : std::uint8_t {
    decision,    ///< It is assumed, and begins a level.
    earlier,     ///< The decisions before it imply it; if there are none, it is global.
    inequality,  ///< Of the InequalitySystem or learned, with the trigger if it has one.
    column,      ///< The bounds of one column, through a clique, an ordered set or semi-continuity.
    no_good,
  };
  Kind kind = Kind::decision;
  Index index = kNone;
};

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
    Mark previous;          ///< The change of z before it, or kNone.
    Mark next_implication;  ///< `next_implication_` when the change was made.
    Reason reason;
    double old_bound;
  };
  /// A bound at some time, and the change that made it: kNone for a global one.
  struct Past {
    double bound;
    Mark position;
  };
  /// The bound that crossed the opposite one, or none if the reason is violated by itself.
  struct Failure {
    Bound bound;
    Reason reason;
  };

  /// Starts from the model's bounds, rounded inwards for integers and not yet propagated. The
  /// structure must outlive this.
  explicit Domain(const Structure& structure);

  [[nodiscard]] const InequalitySystem& system() const { return *system_; }
  [[nodiscard]] bool is_integer(SignedColumn z) const {
    return system_->model().is_integer(unsigned_column(z));
  }
  [[nodiscard]] double bound(SignedColumn z) const { return bounds_[z]; }
  [[nodiscard]] bool holds(Bound statement) const {
    return bounds_[statement.z] >= statement.value;
  }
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
  void tighten(Bound bound, Reason reason = {});
  void fix(Column column, double value, Reason reason = {});

  /// Draws the consequences of all changes; false if the domain is infeasible. If the budget ends
  /// first, the rest waits for the next call.
  bool propagate(Budget& budget);
  /// Fixes the column and propagates. False, and no change, if that leads to a contradiction.
  bool try_fixing(Column column, double value, Budget& budget);

  [[nodiscard]] Mark mark() const { return size_of(trail_); }
  /// Takes back every change since the mark. What was waiting to propagate then waits again.
  void undo(Mark mark);
  /// The column that was changed at a position below `mark()`.
  [[nodiscard]] Column changed_column(Mark position) const {
    return unsigned_column(trail_[position].z);
  }

  [[nodiscard]] const Change& change(Mark position) const { return trail_[position]; }

  /// The marks of the decisions. Their number is the level.
  [[nodiscard]] std::span<const Mark> decisions() const { return decisions_; }
  [[nodiscard]] Index level() const { return size_of(decisions_); }
  /// The mark to undo to, for a return to this level. What comes before that of level 0 is global.
  [[nodiscard]] Mark end_of_level(Index kept) const {
    return kept < level() ? decisions_[kept] : mark();
  }
  [[nodiscard]] Past before(Mark time, SignedColumn z) const {
    Past past{bounds_[z], latest_[z]};
    while (past.position >= time) {
      past = {trail_[past.position].old_bound, trail_[past.position].previous};
    }
    return {past.bound, past.position < end_of_level(0) ? kNone : past.position};
  }
  [[nodiscard]] double global_bound(SignedColumn z) const {
    return before(end_of_level(0), z).bound;
  }
  /// Of an infeasible domain.
  [[nodiscard]] const Failure& failure() const { return failure_; }

  /// The inequalities of the system come first, and then the learned ones.
  [[nodiscard]] SparseView terms(Index inequality) const {
    return inequality < system_->size() ? system_->terms(inequality)
                                        : learned_terms_[inequality - system_->size()];
  }
  [[nodiscard]] double limit(Index inequality) const { return activities_[inequality].limit; }
  /// The limit minus the least activity, up to rounding drift.
  [[nodiscard]] double slack(Index inequality) const {
    const Activity& state = activities_[inequality];
    return state.unbounded_terms > 0 ? kInfinity : state.limit - state.activity;
  }

  /// Admits only points whose objective, offset included, is at most this. It outlasts `undo`, and
  /// only a lower one has an effect.
  void set_cutoff(double cutoff);
  [[nodiscard]] double cutoff() const { return cutoff_; }

  /// Adds entriesᵀx ≤ limit, or entriesᵀx ≤ limit + cutoff if `plus_cutoff`. Each change visits the
  /// inequalities that hold its column, so only the few that were useful last are kept, and those
  /// that are `lasting`.
  void learn(SparseView entries, double limit, bool plus_cutoff, bool lasting = false);
  /// Adds those that are kept to the lesson.
  void recall(Lesson& lesson) const;
  [[nodiscard]] NoGoods& no_goods() { return no_goods_; }

 private:
  friend class NoGoods;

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

  /// `tighten` without the rounding.
  void raise(Bound bound, Reason reason);
  void fail(Bound bound, Reason reason);
  template <class Visit>
  void for_occurrences(SignedColumn z, Visit visit);

  void apply(SignedColumn z, double bound, Reason reason);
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
  void forget();

  Slack refresh(Index inequality);
  /// For assertions: the updated activity is the one that a fresh sum gives.
  [[nodiscard]] bool has_current_activity(Index inequality) const;
  [[nodiscard]] bool is_violated(Index inequality);
  [[nodiscard]] double useful_room(SignedColumn z) const;
  void propagate_inequality(Index inequality);
  void propagate_trigger(Index inequality, const IndicatorRow& row);
  void tighten_terms(Index inequality);
  bool tighten_term(Index inequality, SignedColumn z, double weight, Slack slack);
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
  std::vector<Mark> latest_;  ///< The last change of each bound.
  std::vector<Mark> decisions_;
  std::vector<ReachChange> reach_trail_;
  std::vector<Index> queue_;
  Index queue_head_ = 0;
  Mark next_implication_ = 0;  ///< Changes before it have met cliques, no-goods and disjunctions.
  Failure failure_;
  double cutoff_ = kInfinity;
  bool infeasible_ = false;
  bool empty_ = false;  ///< Infeasible from the start.
  Work work_ = 0;       ///< Not yet charged; the next `propagate` does that.

  SparseMatrix learned_terms_;
  std::vector<Learned> learned_;
  ColumnLists<Entry> learned_occurrences_;
  std::int64_t uses_ = 0;
  NoGoods no_goods_;
};

}  // namespace foothold::mip
