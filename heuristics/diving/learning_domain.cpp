// The decisions and the propagation of a LearningDomain. Its analysis is in conflict_analysis.cpp.
#include "diving/learning_domain.hpp"

#include <algorithm>
#include <utility>

namespace foothold::heuristics {
namespace {

constexpr Work kWorkPerStep = 8;

}  // namespace

LearningDomain::LearningDomain(const mip::InequalitySystem& system)
    : system_(system),
      domain_(system),
      no_goods_(system.model().column_count()),
      latest_(2 * static_cast<std::size_t>(system.model().column_count()), kNone),
      root_bounds_(latest_.size()) {}

/// Extends `steps_` by the next change on the trail.
void LearningDomain::record(Index no_good) {
  const Mark position = size_of(steps_);
  const mip::Domain::Change& change = domain_.change(position);
  const Mark previous = level() == 0 ? kNone : std::exchange(latest_[change.z], position);
  if (previous == kNone) root_bounds_[change.z] = change.old_bound;
  steps_.push_back({previous, level(), no_good, false});
  work_ += kWorkPerStep;
}

void LearningDomain::decide(AtLeast statement) {
  decisions_.push_back(domain_.mark());
  domain_.raise(statement.z, statement.bound);
}

LearningDomain::State LearningDomain::propagate(Budget& budget) {
  for (;;) {
    const bool is_feasible = domain_.propagate(budget);
    while (size_of(steps_) < domain_.mark()) record();
    if (!is_feasible) return State::contradictory;
    if (!budget.remains()) return State::interrupted;
    const Mark settled = domain_.mark();
    while (next_watched_ < domain_.mark() && violated_ == kNone) {
      reasons_.clear();
      violated_ = no_goods_.propagate(domain_.change(next_watched_++).z, domain_, reasons_, budget);
      for (const Index no_good : reasons_) record(no_good);
    }
    budget.spend(std::exchange(work_, 0));
    if (violated_ != kNone) return State::contradictory;
    if (domain_.mark() == settled) return State::consistent;
  }
}

void LearningDomain::undo(Index kept) {
  const Mark mark = end_of_level(kept);
  for (; size_of(steps_) > mark; steps_.pop_back()) {
    latest_[domain_.change(size_of(steps_) - 1).z] = steps_.back().previous;
  }
  domain_.undo(mark);
  decisions_.resize(kept);
  next_watched_ = std::min(next_watched_, mark);
  violated_ = kNone;
}

Index LearningDomain::return_level(Index longest_jump) const {
  const Index last = steps_[cut_[0]].level - 1;
  const Index first = cut_.size() > 1 ? steps_[cut_[1]].level : 0;
  return last - first > longest_jump ? last : first;
}

void LearningDomain::learn(Index kept) {
  undo(kept);
  const AtLeast consequence = no_good_[0].negation();
  domain_.raise(consequence.z, consequence.bound);
  record(no_goods_.add(no_good_, no_good_levels_));
}

void LearningDomain::restart(Budget& budget) {
  if (level() > 0) undo(0);
  no_goods_.tidy(domain_, budget);
}

}  // namespace foothold::heuristics
