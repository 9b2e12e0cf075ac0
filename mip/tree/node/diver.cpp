#include "tree/node/diver.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/work_costs.hpp"
#include "model/tolerances.hpp"

namespace foothold::mip {

void Diver::start(const DivePlan& plan) {
  plan_ = plan;
  first_level_ = lp_.domain().level();
  roundings_.clear();
  is_solving_ = false;
  spent_ = solves_ = 0;
}

Diver::Event Diver::resume(Budget& budget) {
  Event event = Event::paused;
  while (event == Event::paused && budget.remains()) {
    if (spent_ >= plan_.work_limit || plan_.dead_ends < 0) return Event::given_up;
    Budget slice = budget.slice(plan_.work_limit - spent_);
    event = is_solving_ ? solve(slice) : round(slice);
    spent_ += slice.spent();
  }
  return event;
}

Diver::Event Diver::round(Budget& budget) {
  if (!lp_.propagate(budget)) return backtrack(lp_.analysis().analyze(budget));
  if (!budget.remains()) return Event::paused;
  Domain& domain = lp_.domain();
  const auto is_decided = [&](Bound bound) {
    return domain.holds(bound) || domain.holds(bound.negation());
  };
  while (!roundings_.empty() && is_decided(roundings_.back().bound)) roundings_.pop_back();
  is_solving_ = roundings_.empty();
  if (!is_solving_) domain.tighten(roundings_.back().bound);
  return Event::paused;
}

Diver::Event Diver::solve(Budget& budget) {
  const lp::Status status = lp_.solve(budget);
  if (status == lp::Status::interrupted) return Event::paused;
  budget.spend(work::kAllocate);
  is_solving_ = false;
  if (status == lp::Status::optimal && lp_.separate(budget)) return Event::paused;
  ++solves_;
  if (status == lp::Status::unbounded || status == lp::Status::failed) return Event::given_up;
  if (status != lp::Status::optimal || lp_.simplex().objective() > lp_.cutoff()) {
    --plan_.dead_ends;
    return backtrack(lp_.analyze(status, budget));
  }
  rounder_.round(budget);
  if (lp_.fractional().empty()) return lp_.separate(budget) ? Event::paused : Event::integral;
  plan_roundings(budget);
  return Event::fractional;
}

/// The roundings that were planned came from an LP point that is now refuted.
Diver::Event Diver::backtrack(bool is_proved) {
  if (!is_proved) return Event::given_up;
  ConflictAnalysis& analysis = lp_.analysis();
  if (analysis.level() <= first_level_) return Event::refuted;
  roundings_.clear();
  lp_.undo(lp_.domain().end_of_level(analysis.level() - 1));
  analysis.apply();
  return Event::paused;
}

/// Spreads the fractional columns over the solves that the remaining work should pay for.
Index Diver::batch_size() const {
  // However short of work, a dive rounds at most one in this many fractional columns at once.
  constexpr double kFewestSolvesLeft = 5;
  const double work_per_solve = static_cast<double>(spent_ + 1) / solves_;
  const double solves_left = static_cast<double>(plan_.work - spent_) / work_per_solve;
  const double size = size_of(lp_.fractional()) / std::max(solves_left, kFewestSolvesLeft);
  return std::max(1, static_cast<Index>(std::lround(size)));
}

void Diver::plan_roundings(Budget& budget) {
  for (const auto [j, value] : lp_.fractional()) {
    const auto [is_up, penalty] = plan_.rule(plan_.facts, j, value);
    roundings_.push_back({penalty * (1 + plan_.noise * random_.uniform()),
                          is_up ? at_least(j, std::ceil(value)) : at_most(j, std::floor(value))});
  }
  const Index count = batch_size();
  std::ranges::partial_sort(roundings_, roundings_.begin() + count, {},
                            [](Rounding each) { return std::pair(each.penalty, each.bound.z); });
  roundings_.resize(count);
  std::ranges::reverse(roundings_);
  budget.spend(work::kSort * size_of(lp_.fractional()));
  if (!plan_.holds_integral) return;

  const std::span<const double> values = lp_.simplex().values();
  for (const Column j : lp_.integers()) {
    if (values[j] > lp_.domain().lower(j) + 0.5 && is_integral(values[j])) {
      roundings_.push_back({0, at_least(j, std::rint(values[j]))});
    }
  }
  budget.spend(size_of(lp_.integers()));
}

}  // namespace foothold::mip
