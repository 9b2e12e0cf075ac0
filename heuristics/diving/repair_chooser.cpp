#include "diving/repair_chooser.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/work_costs.hpp"
#include "model/tolerances.hpp"

namespace foothold::heuristics {
namespace {

constexpr Index kObjective = mip::InequalitySystem::kObjective;
// Stands in for a missing bound of a continuous column, and leaves sums enough digits.
constexpr double kLeastValue = -1e7;
constexpr Index kRowsCompared = 30;
// The search for a shift ends after this much work, if it has found one.
constexpr Work kShiftWork = 5000;
// Merits are scaled at random by up to this share.
constexpr double kNoise = 0.1;

}  // namespace

RepairChooser::RepairChooser(const mip::Domain& domain, std::vector<Column> order,
                             std::vector<double> targets, std::vector<double> prices,
                             Random& random)
    : domain_(domain),
      system_(domain.system()),
      rest_(domain, std::move(order), std::move(targets)),
      prices_(std::move(prices)),
      random_(random),
      values_(prices_.size()),
      activities_(system_.size()),
      is_listed_(system_.size()),
      followed_(domain.mark()),
      work_(system_.nonzeros() + work::kScatter * Work{size_of(prices_) + system_.size()}) {
  for (mip::SignedColumn z = 0; z < size_of(values_); ++z) values_[z] = wanted_value(z);
  for (Index inequality = 0; inequality < system_.size(); ++inequality) {
    activities_[inequality] = system_.terms(inequality).dot(values_);
    list_if_violated(inequality);
  }
}

double RepairChooser::wanted_value(mip::SignedColumn z) const {
  const Column column = mip::unsigned_column(z);
  if (!system_.model().is_integer(column)) return std::max(domain_.bound(z), kLeastValue);
  const double value = nearest_value(domain_, column, rest_.targets()[column]);
  return z == mip::signed_column(column, false) ? value : -value;
}

void RepairChooser::list_if_violated(Index inequality) {
  if (excess(inequality) <= mip::kFeasibilityTolerance || is_listed_[inequality]) return;
  if (inequality == kObjective || system_.indicator(inequality) != nullptr) return;
  is_listed_[inequality] = true;
  violated_.push_back(inequality);
}

void RepairChooser::unlist(Index place) {
  is_listed_[violated_[place]] = false;
  violated_[place] = violated_.back();
  violated_.pop_back();
}

void RepairChooser::move(mip::SignedColumn z) {
  const double value = wanted_value(z);
  work_ += work::kEvaluate;
  if (value == values_[z]) return;
  for (const mip::SignedColumn side : {z, mip::opposite(z)}) {
    const double rise = wanted_value(side) - values_[side];
    if (rise == 0) continue;
    values_[side] = wanted_value(side);
    for (const auto [inequality, weight] : system_.occurrences(side)) {
      activities_[inequality] += weight * rise;
      if (rise > 0) list_if_violated(inequality);
    }
    work_ += work::kTest * system_.occurrences(side).size();
  }
}

void RepairChooser::follow_domain() {
  for (const mip::SignedColumn z : undone_) move(z);
  undone_.clear();
  for (; followed_ < domain_.mark(); ++followed_) {
    move(domain_.change(followed_).z);
  }
}

void RepairChooser::retreat(Index level, Budget& budget) {
  for (; followed_ > domain_.end_of_level(level); --followed_) {
    undone_.push_back(domain_.change(followed_ - 1).z);
  }
  rest_.retreat(level, budget);
}

/// The place in the list of the row with the least slack for its excess, among a sample.
Index RepairChooser::tightest_violated() {
  Index best = kNone;
  double least = kInfinity;
  for (Index place = 0; place < std::min(kRowsCompared, size_of(violated_));) {
    std::swap(violated_[place], violated_[random_.between(place, size_of(violated_) - 1)]);
    const Index inequality = violated_[place];
    work_ += work::kInsert;
    if (excess(inequality) <= mip::kFeasibilityTolerance) {
      unlist(place);
      continue;
    }
    const double freedom = domain_.slack(inequality) / excess(inequality);
    if (best == kNone || freedom < least) {
      best = place;
      least = freedom;
    }
    ++place;
  }
  return best;
}

/// Of lowering z by `step`. A row that is partly mended counts in part.
double RepairChooser::merit(mip::SignedColumn z, double step) {
  double mended = 0;
  for (const auto [inequality, weight] : system_.occurrences(z)) {
    const double over = excess(inequality);
    if (over > mip::kFeasibilityTolerance) mended += std::min(1.0, weight * step / over);
  }
  double broken = 0;
  for (const auto [inequality, weight] : system_.occurrences(mip::opposite(z))) {
    if (excess(inequality) + weight * step > mip::kFeasibilityTolerance) ++broken;
  }
  work_ += work::kVisit + work::kTest * (system_.occurrences(z).size() +
                                         system_.occurrences(mip::opposite(z)).size());
  return mended / (prices_[z] * step * (1 + broken)) * random_.uniform(1 - kNoise, 1);
}

std::optional<mip::Bound> RepairChooser::best_shift(Index inequality) {
  const SparseView terms = system_.terms(inequality);
  const double over = excess(inequality) - mip::kFeasibilityTolerance;
  const Work end = work_ + kShiftWork;
  std::optional<mip::Bound> best;
  double highest = -1;
  Index place = random_.below(terms.size());
  for (Index count = 0; count < terms.size() && (!best || work_ < end); ++count) {
    const auto [z, weight] = terms[place];
    if (++place == terms.size()) place = 0;
    work_ += work::kUpdate;
    const double room = values_[z] - domain_.bound(z);
    if (room <= 0 || !system_.model().is_integer(mip::unsigned_column(z))) continue;
    const double step = std::min(room, std::ceil(over / weight));
    const double value = merit(z, step);
    if (value <= highest) continue;
    highest = value;
    best = {mip::opposite(z), step - values_[z]};
  }
  return best;
}

std::optional<mip::Bound> RepairChooser::choose(Budget& budget) {
  follow_domain();
  std::optional<mip::Bound> shift;
  while (!shift) {
    const Index place = tightest_violated();
    if (place == kNone) break;
    shift = best_shift(violated_[place]);
    if (!shift) unlist(place);
  }
  if (!shift && excess(kObjective) > mip::kFeasibilityTolerance) shift = best_shift(kObjective);
  budget.spend(std::exchange(work_, 0));
  return shift ? shift : rest_.choose(budget);
}

}  // namespace foothold::heuristics
