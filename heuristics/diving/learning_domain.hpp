#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "diving/no_goods.hpp"

namespace foothold::heuristics {

/// A Domain with a stack of decisions. From each contradiction it learns the no-good at the first
/// unique implication point (Zhang and others 2001; for bounds, Achterberg 2007), and backtracks
/// to where that no-good changes a bound. What it learns holds under the present cutoff and all
/// lower ones, but rests on tolerances, so it guides searches and proves nothing.
class LearningDomain {
 public:
  using Mark = mip::Domain::Mark;

  enum class State : std::uint8_t { consistent, contradictory, interrupted };

  /// The system must outlive this.
  explicit LearningDomain(const mip::InequalitySystem& system);

  [[nodiscard]] const mip::InequalitySystem& system() const { return system_; }
  [[nodiscard]] const mip::Domain& bounds() const { return domain_; }
  /// The number of decisions.
  [[nodiscard]] Index level() const { return size_of(decisions_); }

  /// It must not rise.
  void set_cutoff(double cutoff) { domain_.set_cutoff(cutoff); }
  /// For a consistent domain in which the statement is open.
  void decide(AtLeast statement);
  /// Makes a statement hold for good. There must be no decision.
  void assume(AtLeast statement) { domain_.raise(statement.z, statement.bound); }
  State propagate(Budget& budget);

  /// Finds the no-good behind the contradiction that `propagate` reported. False if it depends on
  /// no decision: the search is then over.
  bool analyze(Budget& budget);
  /// The same for a consistent domain that holds no solution. entriesᵀx ≤ limit should be valid and
  /// violated; if it is not violated, all decisions get the blame.
  bool analyze(SparseView entries, double limit, Budget& budget);
  /// The integer columns that the last analysis met.
  [[nodiscard]] std::span<const Column> culprits() const { return culprits_; }
  /// The level to return to after an analysis: the first at which the no-good changes a bound, or
  /// the last if the two are more than `longest_jump` apart (Nadel and Ryvchin 2018).
  [[nodiscard]] Index return_level(Index longest_jump) const;
  /// Where the trail will end after a return to this level.
  [[nodiscard]] Mark end_of_level(Index kept) const {
    return kept < level() ? decisions_[kept] : domain_.mark();
  }
  /// Returns to that level, and applies the no-good.
  void learn(Index kept);
  /// Takes back all decisions.
  void restart(Budget& budget);

 private:
  /// What is known about a change on the trail, beyond what the Domain keeps.
  struct Step {
    Mark previous;  ///< The change of the same bound before it, or kNone.
    Index level;
    Index no_good;  ///< Its reason, if that is one.
    bool is_blamed;
  };

  /// A bound at some time, and the change that made it.
  struct Past {
    double bound;
    Mark position;
  };

  struct Cause {
    double weight;  ///< How much of an activity is due to it.
    Mark position;
  };

  void record(Index no_good = kNone);
  void undo(Index kept);

  [[nodiscard]] bool is_integer(mip::SignedColumn z) const {
    return system_.model().is_integer(mip::unsigned_column(z));
  }
  [[nodiscard]] Past before(Mark time, mip::SignedColumn z) const;
  [[nodiscard]] AtLeast statement_at(Mark position) const;
  void find_causes(Mark position);
  bool find_causes_in_sum(SparseView terms, double limit, Mark time, mip::SignedColumn skipped);
  void find_causes_of_statements(std::span<const AtLeast> statements);
  void find_decisions(Index count);
  void blame_causes();
  bool resolve(Budget& budget);
  [[nodiscard]] bool is_out_of_work() const;
  void cut_at_decisions(Index count);
  void write_no_good();

  const mip::InequalitySystem& system_;
  mip::Domain domain_;
  NoGoods no_goods_;
  std::vector<Mark> decisions_;
  std::vector<Step> steps_;
  std::vector<Mark> latest_;         // The last change of each bound since the first decision.
  std::vector<double> root_bounds_;  // Of those that have such a change.
  Mark next_watched_ = 0;            // Changes before it have met the no-goods.
  Index violated_ = kNone;           // A no-good.

  std::vector<Index> reasons_;
  SparseVector proof_;
  std::vector<Cause> causes_;
  std::vector<Mark> open_;  // A heap of the blamed changes that are not yet resolved.
  std::vector<Mark> blamed_;
  std::vector<Mark> cut_;  // The no-good's changes, latest first.
  std::vector<Column> culprits_;
  std::vector<AtLeast> no_good_;
  Index no_good_levels_ = 0;
  Work work_ = 0;  // Not yet charged.
};

}  // namespace foothold::heuristics
