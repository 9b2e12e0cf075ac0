#include "cuts/families/covers.hpp"

#include <algorithm>
#include <cmath>

#include "base/work_costs.hpp"
#include "cuts/pool/cut.hpp"

namespace foothold::mip {
namespace {

// Sums of weights this close, relative to the capacity, are not told apart.
constexpr double kWeightError = 1e-9;
// Keeps the lifting table short, and the cut's coefficients small.
constexpr Index kMaxCutBound = 1000;

bool is_at_one(double value) { return value >= 1 - kIntegralityTolerance; }

/// Gives an item its coefficient, which is that of 1 − t if its weight is negative.
void set_coefficient(const MixedKnapsack& knapsack, Index item, double coefficient,
                     KnapsackCut& cut, GuardedSum& bound) {
  const bool complemented = knapsack.items[item].weight < 0;
  cut.coefficients[item] = complemented ? -coefficient : coefficient;
  if (complemented) bound.add(-coefficient);
}

}  // namespace

void CoverLifting::load(const MixedKnapsack& knapsack, KnapsackCut& cut, Budget& budget) {
  binaries_.clear();
  GuardedSum capacity(knapsack.capacity);
  at_zero_.clear();
  for (Index k = 0; k < size_of(knapsack.items); ++k) {
    const MixedKnapsack::Item& item = knapsack.items[k];
    if (item.weight < 0) capacity.add(-item.weight * item.range);
    if (item.range != 1) continue;
    const double value = item.weight < 0 ? 1 - item.value : item.value;
    (value > kIntegralityTolerance ? binaries_ : at_zero_)
        .push_back({k, std::abs(item.weight), value});
  }
  capacity_ = capacity.upper();
  cut.coefficients.assign(knapsack.items.size(), 0.0);
  budget.spend(work::kSort + work::kVisit * size_of(knapsack.items));
}

// Takes items by decreasing value until they exceed the capacity.
bool CoverLifting::find_cover() {
  tolerance_ = kFeasibilityTolerance + kWeightError * std::abs(capacity_);
  std::sort(binaries_.begin(), binaries_.end(), [](const Binary& a, const Binary& b) {
    if (a.value != b.value) return a.value > b.value;
    return a.weight != b.weight ? a.weight > b.weight : a.item < b.item;
  });
  double excess = -capacity_;
  cover_size_ = 0;
  while (excess <= 2 * tolerance_ && cover_size_ < size_of(binaries_)) {
    excess += binaries_[cover_size_++].weight;
  }
  binaries_.insert(binaries_.end(), at_zero_.begin(), at_zero_.end());
  return capacity_ >= 0 && excess > 2 * tolerance_;
}

// One step of the knapsack recursion; the table is kept up to the value `most`.
void CoverLifting::admit(double weight, Index coefficient, Index most) {
  if (coefficient <= 0) return;
  least_weight_.resize(std::min(size_of(least_weight_) + coefficient, most + 1), kInfinity);
  for (Index value = size_of(least_weight_) - 1; value > 0; --value) {
    const double with_item = least_weight_[std::max(0, value - coefficient)] + weight;
    least_weight_[value] = std::min(least_weight_[value], with_item);
  }
}

// The largest left-hand side within this much weight; −1 if there is no room at all.
Index CoverLifting::most_within(double room) const {
  const auto end = std::upper_bound(least_weight_.begin(), least_weight_.end(), room + tolerance_);
  return static_cast<Index>(end - least_weight_.begin()) - 1;
}

bool CoverLifting::separate(const MixedKnapsack& knapsack, KnapsackCut& cut, Budget& budget) {
  if (knapsack.slack_squared_norm > 0) return false;
  load(knapsack, cut, budget);
  if (!std::isfinite(capacity_) || !find_cover()) return false;

  // Items at one are held there; the last of the cover is not, so that a cover remains.
  Index held = 0;
  double room = capacity_;
  while (held + 1 < cover_size_ && is_at_one(binaries_[held].value)) {
    room -= binaries_[held++].weight;
  }
  if (cover_size_ - held > kMaxCutBound) return false;

  GuardedSum bound;
  const auto take = [&](const Binary& binary, Index coefficient, Index most) {
    set_coefficient(knapsack, binary.item, coefficient, cut, bound);
    admit(binary.weight, coefficient, most);
    budget.spend(work::kInsert + (coefficient > 0 ? size_of(least_weight_) : 0));
  };
  least_weight_.assign(1, 0.0);
  for (Index k = held; k < cover_size_; ++k) take(binaries_[k], 1, kMaxCutBound);
  Index most = most_within(room);

  // An item that does not fit beside those that are held waits until they are free.
  const auto lifts_early = [&](const Binary& binary, double free_room) {
    return binary.value > kIntegralityTolerance && binary.weight <= free_room;
  };
  const double early_room = room;
  for (Index k = cover_size_; k < size_of(binaries_); ++k) {
    if (!lifts_early(binaries_[k], early_room)) continue;
    take(binaries_[k], most - most_within(room - binaries_[k].weight), kMaxCutBound);
  }
  for (Index k = held - 1; k >= 0; --k) {
    room += binaries_[k].weight;
    const Index freed = most_within(room);
    if (freed >= kMaxCutBound) return false;
    take(binaries_[k], freed - most, kMaxCutBound);
    most = freed;
  }
  least_weight_.resize(most + 1);
  for (Index k = cover_size_; k < size_of(binaries_); ++k) {
    if (lifts_early(binaries_[k], early_room)) continue;
    take(binaries_[k], most - most_within(room - binaries_[k].weight), most);
  }
  bound.add(most);
  cut.bound = bound.upper();
  cut.slack_factor = 0;
  return true;
}

}  // namespace foothold::mip
