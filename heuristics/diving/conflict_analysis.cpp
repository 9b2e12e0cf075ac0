// How a LearningDomain traces a contradiction back along the trail. Each change is replaced by its
// causes, which are earlier changes, until one is left of the last level. A bound of a continuous
// column has no useful negation, so it is replaced at every level.
#include <algorithm>
#include <cmath>
#include <utility>

#include "diving/learning_domain.hpp"
#include "model/tolerances.hpp"

namespace foothold::heuristics {
namespace {

// A no-good longer than this is rarely used again, so shortening it would not pay.
constexpr Index kLongestMinimized = 200;
// What a sum must exceed its limit by, as a share of the sizes of its terms, to count as violated.
constexpr double kRelativeSumError = 1e-12;

// A long row that has fixed many columns is read once for each of them, so an analysis has a limit.
constexpr Work kLeastAnalysisWork = 200'000;
constexpr Work kAnalysisWorkPerEntry = 5;

constexpr Work kWorkPerTerm = 3;
constexpr Work kWorkPerCause = 20;

}  // namespace

LearningDomain::Past LearningDomain::before(Mark time, mip::SignedColumn z) const {
  Past past{domain_.bound(z), latest_[z]};
  while (past.position >= time) {
    past = {domain_.change(past.position).old_bound, steps_[past.position].previous};
  }
  return past;
}

AtLeast LearningDomain::statement_at(Mark position) const {
  const mip::SignedColumn z = domain_.change(position).z;
  return {z, before(position + 1, z).bound};
}

/// Lists changes before `time` that push the terms other than `skipped` above the limit, leaving
/// out the lightest as far as the excess allows. False if there is no excess; all are listed then.
bool LearningDomain::find_causes_in_sum(SparseView terms, double limit, Mark time,
                                        mip::SignedColumn skipped) {
  causes_.clear();
  double excess = -limit - mip::kFeasibilityTolerance;
  double lightest = kInfinity;
  for (const auto [z, weight] : terms) {
    if (z == skipped) continue;
    const Past past = before(time, z);
    excess += weight * (past.bound - kRelativeSumError * std::abs(past.bound));
    if (past.position == kNone) continue;
    causes_.push_back({weight * (past.bound - root_bounds_[z]), past.position});
    lightest = std::min(lightest, causes_.back().weight);
  }
  work_ += kWorkPerCause + kWorkPerTerm * terms.size();
  if (excess <= lightest) return excess > 0;

  std::ranges::sort(causes_, {},
                    [](Cause cause) { return std::pair(cause.weight, -cause.position); });
  work_ += kWorkPerCause * size_of(causes_);
  std::erase_if(causes_, [&](Cause cause) {
    if (steps_[cause.position].is_blamed || cause.weight >= excess) return false;
    excess -= cause.weight;
    return true;
  });
  return true;
}

void LearningDomain::find_causes_of_statements(std::span<const AtLeast> statements) {
  causes_.clear();
  for (const auto [z, bound] : statements) {
    Mark position = latest_[z];
    while (position != kNone && domain_.change(position).old_bound >= bound) {
      position = steps_[position].previous;
    }
    if (position != kNone) causes_.push_back({0, position});
  }
  work_ += kWorkPerCause + kWorkPerTerm * size_of(statements);
}

void LearningDomain::find_decisions(Index count) {
  causes_.clear();
  for (Index k = 0; k < count; ++k) causes_.push_back({0, decisions_[k]});
  work_ += count;
}

/// The causes of a decision are the decisions up to itself.
void LearningDomain::find_causes(Mark position) {
  const Step& step = steps_[position];
  const Index inequality = domain_.change(position).reason;
  if (step.no_good != kNone) {
    no_goods_.note_use(step.no_good);
    return find_causes_of_statements(no_goods_[step.no_good].subspan(1));
  }
  if (inequality == kNone) return find_decisions(step.level);

  // The inequality capped a term; with the next value above the cap it would be violated.
  const AtLeast made = statement_at(position);
  const mip::SignedColumn capped = mip::opposite(made.z);
  const SparseView terms = system_.terms(inequality);
  const Index place =
      std::find(terms.indices, terms.indices + terms.size(), capped) - terms.indices;
  const double refuted = (is_integer(capped) ? 1 : 0) - made.bound;
  find_causes_in_sum(terms, domain_.limit(inequality) - terms.values[place] * refuted, position,
                     capped);
}

void LearningDomain::blame_causes() {
  for (const Cause cause : causes_) {
    if (std::exchange(steps_[cause.position].is_blamed, true)) continue;
    blamed_.push_back(cause.position);
    open_.push_back(cause.position);
    std::ranges::push_heap(open_);
    work_ += kWorkPerCause;
  }
}

bool LearningDomain::analyze(Budget& budget) {
  const Index inequality = domain_.conflict();
  if (violated_ != kNone) {
    no_goods_.note_use(violated_);
    find_causes_of_statements(no_goods_[violated_]);
  } else if (inequality != kNone) {
    find_causes_in_sum(system_.terms(inequality), domain_.limit(inequality), domain_.mark(), kNone);
  } else {
    find_decisions(level());
  }
  return resolve(budget);
}

bool LearningDomain::analyze(SparseView entries, double limit, Budget& budget) {
  proof_.clear();
  for (const auto [column, value] : entries) {
    if (value != 0) proof_.add(mip::signed_column(column, value < 0), std::abs(value));
  }
  if (!find_causes_in_sum(proof_.view(), limit, domain_.mark(), kNone)) find_decisions(level());
  return resolve(budget);
}

bool LearningDomain::resolve(Budget& budget) {
  cut_.clear();
  culprits_.clear();
  blame_causes();
  while (!open_.empty()) {
    std::ranges::pop_heap(open_);
    const Mark position = open_.back();
    open_.pop_back();
    const mip::SignedColumn z = domain_.change(position).z;
    const bool is_alone = open_.empty() || steps_[open_[0]].level < steps_[position].level;
    if (is_integer(z)) culprits_.push_back(mip::unsigned_column(z));
    if (is_integer(z) && (is_alone || !cut_.empty())) {
      cut_.push_back(position);
    } else if (is_out_of_work()) {
      cut_at_decisions(steps_[position].level);
    } else {
      find_causes(position);
      blame_causes();
    }
  }
  if (!cut_.empty()) write_no_good();
  for (const Mark position : blamed_) steps_[position].is_blamed = false;
  blamed_.clear();
  budget.spend(std::exchange(work_, 0));
  return !cut_.empty();
}

bool LearningDomain::is_out_of_work() const {
  return work_ > kLeastAnalysisWork + kAnalysisWorkPerEntry * system_.nonzeros();
}

/// The first `count` decisions imply all changes that are still open.
void LearningDomain::cut_at_decisions(Index count) {
  open_.clear();
  for (Index k = count - 1; k >= 0; --k) {
    const Mark position = decisions_[k];
    cut_.push_back(position);
    if (!std::exchange(steps_[position].is_blamed, true)) blamed_.push_back(position);
  }
  work_ += count;
}

/// A change whose causes are all blamed follows from the rest of the cut, and is left out.
void LearningDomain::write_no_good() {
  if (size_of(cut_) <= kLongestMinimized) {
    const auto follows = [&](Mark position) {
      if (steps_[position].no_good == kNone && domain_.change(position).reason == kNone) {
        return false;
      }
      if (is_out_of_work()) return false;
      find_causes(position);
      return std::ranges::all_of(causes_,
                                 [&](Cause cause) { return steps_[cause.position].is_blamed; });
    };
    cut_.erase(std::remove_if(cut_.begin() + 1, cut_.end(), follows), cut_.end());
  }
  no_good_.clear();
  no_good_levels_ = 0;
  Index last_level = kNone;
  for (const Mark position : cut_) {
    no_good_.push_back(statement_at(position));
    if (std::exchange(last_level, steps_[position].level) != steps_[position].level) {
      ++no_good_levels_;
    }
  }
}

}  // namespace foothold::heuristics
