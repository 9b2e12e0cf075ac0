#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "conflict/dual_proof.hpp"
#include "propagation/domain.hpp"

namespace foothold::mip {

/// Traces a contradiction back along a Domain's trail, to the no-good at the first unique
/// implication point (Zhang and others 2001; for bounds, Achterberg 2007). Each step is checked
/// with its rounding errors allowed for, so the no-good holds for every solution up to the domain's
/// cutoff, and a proof may rest on it.
///
///     analysis.analyze(budget);
///     domain.undo(domain.end_of_level(analysis.return_level()));
///     analysis.apply();
class ConflictAnalysis {
 public:
  /// The domain must outlive this.
  explicit ConflictAnalysis(Domain& domain) : domain_(domain) {}

  /// For a domain that `propagate` has found infeasible. The domain keeps the no-good. False, and
  /// no result, if it was a decision that crossed a bound.
  bool analyze(Budget& budget);
  /// The same for a domain that violates the proof. False if it does not clearly.
  bool analyze(const DualProof& proof, Budget& budget);

  /// No solution obeys this many of the decisions. With 0, none is left at all.
  [[nodiscard]] Index level() const { return level_; }
  /// The integer columns that the analysis met.
  [[nodiscard]] std::span<const Column> culprits() const { return culprits_; }
  /// The first level at which the no-good changes a bound, or the last if the two are more than
  /// `longest_jump` apart (Nadel and Ryvchin 2018). The last decision must be on an integer.
  [[nodiscard]] Index return_level(Index longest_jump = 0) const {
    return level_ - 1 - second_level_ > longest_jump ? level_ - 1 : second_level_;
  }
  /// Makes that change, once the domain has returned.
  void apply() { domain_.tighten(no_good_[0].negation(), reason_); }

 private:
  using Mark = Domain::Mark;

  struct Cause {
    double weight;  ///< How much of an activity is due to it.
    Mark position;
  };

  [[nodiscard]] Index level_of(Mark position) const;
  [[nodiscard]] Bound statement_at(Mark position) const;
  void find_causes(Mark position);
  void find_causes(Bound made, Reason reason, Mark time);
  void find_causes_in_inequality(Bound made, Index inequality, Mark time);
  bool find_causes_in_sum(SparseView terms, double limit, Mark time, SignedColumn skipped = kNone);
  void add_cause(Bound statement);
  void add_causes_in_column(Column column, Mark time);
  void blame_causes();
  void resolve(Budget& budget);
  [[nodiscard]] bool is_out_of_work() const;
  void cut_at_decisions(Index count);
  void minimize_cut();
  void write_no_good();

  Domain& domain_;
  SparseVector proof_;
  std::vector<Cause> causes_;
  std::vector<Mark> open_;  // A heap of the blamed changes that are not yet resolved.
  std::vector<Mark> blamed_;
  std::vector<std::uint8_t> is_blamed_;  // By position.
  std::vector<Mark> cut_;                // The no-good's changes, latest first.
  std::vector<Column> culprits_;
  std::vector<Bound> no_good_;
  Reason reason_;
  Index level_ = 0;
  Index second_level_ = 0;
  Work work_ = 0;  // Not yet charged.
};

}  // namespace foothold::mip
