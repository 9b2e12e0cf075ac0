#include "propagation/sharing.hpp"

#include <cassert>
#include <utility>

#include "base/work_costs.hpp"

namespace foothold::mip {
namespace {

// The log never forgets, so each worker adds only so many no-goods, of at most this length.
constexpr Index kMostSharedNoGoods = 5000;
constexpr Index kLongestSharedNoGood = 3;

}  // namespace

bool Sharing::exchange(double least_cutoff, Budget& budget) {
  assert(domain_.level() == 0);
  if (is_refuted_) return false;
  // A decision that crossed a bound has left no level, and proves nothing.
  if (domain_.failure().reason.kind == Reason::Kind::decision) domain_.undo(domain_.mark());
  Lesson own;
  NoGoods& no_goods = domain_.no_goods();
  for (Index k = next_no_good_; k < no_goods.size() && shared_no_goods_ < kMostSharedNoGoods; ++k) {
    if (size_of(no_goods[k]) < 2 || size_of(no_goods[k]) > kLongestSharedNoGood) continue;
    own.no_goods.emplace_back(no_goods[k].begin(), no_goods[k].end());
    ++shared_no_goods_;
  }
  no_goods.tidy(domain_);
  domain_.propagate(budget);
  collect_bounds(own);

  for (const auto& lesson : reader_.take(least_cutoff)) {
    budget.spend(work::kScatter * lesson->size());
    absorb(*lesson);
  }
  next_change_ = domain_.mark();
  next_no_good_ = no_goods.size();
  is_refuted_ = !domain_.propagate(budget);
  collect_bounds(own);
  if (is_refuted_) own.no_goods.emplace_back();
  publish(std::move(own));
  return !is_refuted_;
}

void Sharing::publish(Lesson lesson) {
  lesson.cutoff = domain_.cutoff();
  reader_.publish(std::move(lesson));
}

void Sharing::collect_bounds(Lesson& lesson) {
  for (; next_change_ < domain_.mark(); ++next_change_) {
    const SignedColumn z = domain_.change(next_change_).z;
    const bool is_last = domain_.before(next_change_ + 1, z).bound == domain_.bound(z);
    if (domain_.is_integer(z) && is_last) lesson.bounds.push_back({z, domain_.bound(z)});
  }
}

void Sharing::absorb(const Lesson& lesson) {
  domain_.set_cutoff(lesson.cutoff);
  for (const Bound bound : lesson.bounds) domain_.tighten(bound, {Reason::Kind::earlier});
  for (const std::vector<Bound>& no_good : lesson.no_goods) {
    domain_.no_goods().add_globally(no_good, size_of(no_good), domain_);
  }
  for (const Inequalities* proofs : {&lesson.proofs, &lesson.objective_proofs}) {
    for (Index k = 0; k < proofs->size(); ++k) {
      domain_.learn(proofs->rows[k], proofs->limits[k], proofs == &lesson.objective_proofs);
    }
  }
}

}  // namespace foothold::mip
