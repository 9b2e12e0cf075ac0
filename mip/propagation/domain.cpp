// The bounds, the trail and the queue of a Domain. Its deductions are in domain_inequalities.cpp
// and domain_implications.cpp.
#include "propagation/domain.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "base/work_costs.hpp"
#include "model/tolerances.hpp"

namespace foothold::mip {
namespace {

constexpr Index kMostLearned = 100;
constexpr std::int64_t kForEver = std::numeric_limits<std::int64_t>::max();

double round_up(double bound) { return std::ceil(bound - kIntegralityTolerance) + 0.0; }

}  // namespace

Domain::Domain(const Structure& structure)
    : system_(&structure.inequalities()),
      cliques_(&structure.cliques()),
      bounds_(2 * structure.model().column_count()),
      latest_(bounds_.size(), kNone),
      learned_occurrences_(size_of(bounds_)),
      no_goods_(size_of(bounds_)) {
  const InequalitySystem& system = *system_;
  const Model& model = system.model();
  for (Column column = 0; column < model.column_count(); ++column) {
    double least = model.relaxation.column_lower[column];
    double negated_most = -model.relaxation.column_upper[column];
    if (model.is_integer(column)) {
      least = round_up(least);
      negated_most = round_up(negated_most);
    }
    empty_ = empty_ || least + negated_most > kFeasibilityTolerance;
    bounds_[signed_column(column, false)] = std::min(least, 0.0 - negated_most);
    bounds_[signed_column(column, true)] = negated_most;
  }
  activities_.reserve(system.size() + kMostLearned);
  queue_.reserve(system.size() + kMostLearned);
  for (Index inequality = 0; inequality < system.size(); ++inequality) {
    add_activity(system.limit(inequality));
  }
  if (empty_) fail({}, {Reason::Kind::earlier});
  if (model.has_disjunctions()) propagate_initial_disjunctions();
}

void Domain::add_activity(double limit) {
  activities_.push_back({.limit = limit});
  refresh(size_of(activities_) - 1);
  wake(size_of(activities_) - 1);
}

bool Domain::excludes_zero(Column column) const {
  return lower(column) > kFeasibilityTolerance || upper(column) < -kFeasibilityTolerance;
}

void Domain::tighten(Bound bound, Reason reason) {
  raise({bound.z, is_integer(bound.z) ? round_up(bound.value) : bound.value}, reason);
}

void Domain::fix(Column column, double value, Reason reason) {
  tighten(at_least(column, value), reason);
  tighten(at_most(column, value), reason);
}

bool Domain::try_fixing(Column column, double value, Budget& budget) {
  const Mark before = mark();
  fix(column, value);
  if (propagate(budget)) return true;
  undo(before);
  return false;
}

void Domain::raise(Bound bound, Reason reason) {
  const double most = 0.0 - bounds_[opposite(bound.z)];
  if (bound.value > most + kFeasibilityTolerance) {
    fail(bound, reason);
  } else if (std::min(bound.value, most) > bounds_[bound.z]) {
    apply(bound.z, std::min(bound.value, most) + 0.0, reason);
  }
}

/// The first failure stands.
void Domain::fail(Bound bound, Reason reason) {
  if (!std::exchange(infeasible_, true)) failure_ = {bound, reason};
}

template <class Visit>
void Domain::for_occurrences(SignedColumn z, Visit visit) {
  const SparseView occurrences = system_->occurrences(z);
  for (const auto [inequality, weight] : occurrences) visit(inequality, weight);
  work_ += work::kVisit + work::kUpdate * occurrences.size();
  if (learned_.empty()) return;
  for (const auto [inequality, weight] : learned_occurrences_[z]) visit(inequality, weight);
  work_ += work::kUpdate * size_of(learned_occurrences_[z]);
}

void Domain::apply(SignedColumn z, double bound, Reason reason) {
  assert(bounds_[z] < bound && bound <= -bounds_[opposite(z)]);
  const double old = std::exchange(bounds_[z], bound);
  if (reason.kind == Reason::Kind::decision) decisions_.push_back(mark());
  trail_.push_back({z, std::exchange(latest_[z], mark()), next_implication_, reason, old});
  if (is_unbounded(bound)) return;
  if (is_unbounded(old)) {
    for_occurrences(z, [&](Index inequality, double weight) {
      activities_[inequality].activity += weight * bound;
      --activities_[inequality].unbounded_terms;
      reconsider(inequality);
    });
    return;
  }
  const double rise = bound - old;
  for_occurrences(z, [&](Index inequality, double weight) {
    activities_[inequality].activity += weight * rise;
    wake(inequality);
  });
}

void Domain::take_back(const Change& change) {
  const double bound = std::exchange(bounds_[change.z], change.old_bound);
  next_implication_ = change.next_implication;
  latest_[change.z] = change.previous;
  if (change.reason.kind == Reason::Kind::decision) decisions_.pop_back();
  if (is_unbounded(bound)) return;
  if (bound > kHugeBound) {  // Subtracting it would leave its rounding error behind.
    for_occurrences(change.z, [&](Index inequality, double) { refresh(inequality); });
    return;
  }
  const bool unbounded = is_unbounded(change.old_bound);
  const double fall = unbounded ? bound : bound - change.old_bound;
  for_occurrences(change.z, [&](Index inequality, double weight) {
    activities_[inequality].activity -= weight * fall;
    activities_[inequality].unbounded_terms += static_cast<Index>(unbounded);
  });
}

void Domain::undo(Mark mark) {
  for (; size_of(trail_) > mark; trail_.pop_back()) take_back(trail_.back());
  for (; !reach_trail_.empty() && reach_trail_.back().mark > mark; reach_trail_.pop_back()) {
    const ReachChange& change = reach_trail_.back();
    activities_[change.inequality].reach = change.old_reach;
    wake(change.inequality);
  }
  infeasible_ = empty_;
  failure_ = {{}, {Reason::Kind::earlier}};
}

void Domain::reconsider(Index inequality) {
  activities_[inequality].reach = kInfinity;
  wake(inequality);
}

bool Domain::propagate(Budget& budget) {
  queue_.erase(queue_.begin(), queue_.begin() + std::exchange(queue_head_, 0));
  while (!infeasible_) {
    if (next_implication_ < mark()) {
      propagate_next_implication();
      continue;
    }
    if (queue_head_ == size_of(queue_)) break;
    const Index inequality = queue_[queue_head_++];
    activities_[inequality].queued = false;
    if (!activities_[inequality].is_due()) continue;
    propagate_inequality(inequality);
    budget.spend(std::exchange(work_, 0));
    if (!budget.remains()) break;
  }
  budget.spend(std::exchange(work_, 0));
  return !infeasible_;
}

void Domain::set_cutoff(double cutoff) {
  if (cutoff >= cutoff_) return;
  cutoff_ = cutoff;
  activities_[InequalitySystem::kObjective].limit = cutoff - system_->model().relaxation.offset;
  wake(InequalitySystem::kObjective);
  for (Index k = 0; k < size_of(learned_); ++k) {
    if (!learned_[k].plus_cutoff) continue;
    activities_[system_->size() + k].limit = learned_[k].limit + cutoff;
    wake(system_->size() + k);
  }
}

void Domain::learn(SparseView entries, double limit, bool plus_cutoff, bool lasting) {
  if (infeasible_) return;  // Forgetting would renumber the reason of the failure.
  if (size_of(learned_) >= kMostLearned) forget();
  for (const auto [column, value] : entries) {
    if (value != 0) learned_terms_.add_entry(signed_column(column, value < 0), std::abs(value));
  }
  learned_terms_.close_vector();
  learned_.push_back({limit, plus_cutoff, lasting ? kForEver : ++uses_});
  activate_learned(size_of(learned_) - 1);
}

void Domain::activate_learned(Index k) {
  for (const auto [z, weight] : learned_terms_[k]) {
    learned_occurrences_.add(z, {system_->size() + k, weight});
  }
  add_activity(learned_[k].limit + (learned_[k].plus_cutoff ? cutoff_ : 0));
}

void Domain::recall(Lesson& lesson) const {
  SparseVector entries;
  for (Index k = 0; k < size_of(learned_); ++k) {
    if (learned_[k].last_use == kForEver) continue;
    entries.clear();
    for (const auto [z, weight] : learned_terms_[k]) {
      entries.add(unsigned_column(z), is_negated(z) ? -weight : weight);
    }
    (learned_[k].plus_cutoff ? lesson.objective_proofs : lesson.proofs)
        .add(entries.view(), learned_[k].limit);
  }
}

/// Keeps the half that was useful last.
void Domain::forget() {
  std::vector<Index> order(size_of(learned_));
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](Index a, Index b) { return learned_[a].last_use > learned_[b].last_use; });
  order.resize(kMostLearned / 2);

  const Index first = system_->size();
  queue_.erase(queue_.begin(), queue_.begin() + std::exchange(queue_head_, 0));
  std::erase_if(queue_, [&](Index inequality) { return inequality >= first; });
  std::erase_if(reach_trail_, [&](const ReachChange& old) { return old.inequality >= first; });
  for (const SignedColumn z : learned_terms_.indices) learned_occurrences_.of(z).clear();
  for (Change& change : trail_) {
    Reason& reason = change.reason;
    if (reason.kind != Reason::Kind::inequality || reason.index < first) continue;
    const Index place = std::ranges::find(order, reason.index - first) - order.begin();
    reason = {place < size_of(order) ? reason.kind : Reason::Kind::earlier, first + place};
  }
  work_ += work::kUpdate * learned_terms_.nonzeros() + size_of(reach_trail_) + mark();
  activities_.resize(first);

  const SparseMatrix old_terms = std::exchange(learned_terms_, {});
  const std::vector<Learned> old_learned = std::exchange(learned_, {});
  for (const Index k : order) {
    learned_terms_.append(old_terms[k]);
    learned_.push_back(old_learned[k]);
    activate_learned(size_of(learned_) - 1);
  }
}

}  // namespace foothold::mip
