#include "local_search/walk.hpp"

#include "base/work_costs.hpp"
#include "search/luby.hpp"

namespace foothold::heuristics {
namespace {

// On a tiny model a pass is no measure of how long a search needs.
constexpr Work kLeastPass = 10'000;

}  // namespace

Walk::Walk(const mip::Structure& problem, Random random, double patience)
    : state_(problem),
      random_(random),
      problem_(problem),
      best_(state_.column_count()),
      changed_(state_.column_count()),
      patience_(static_cast<Work>(patience * std::max(kLeastPass, state_.size()))) {}

void Walk::restart(std::span<const double> point, std::span<const mip::Bound> bounds) {
  state_.assign(point, bounds);
  for (Column j = 0; j < state_.column_count(); ++j) {
    if (state_.value(j) != best_[j]) changed_.insert(j);
  }
  for (Row i = 0; i < state_.row_count(); ++i) state_.row(i).weight = 1;
  begin();
  fewest_violated_ = state_.row_count() + 1;
  progress_at_ = state_.work();
  has_begun_ = true;
}

Walk::Event Walk::advance(Budget& budget) {
  if (!has_begun_) restart({});
  const Work allowed = patience_ * luby(stalls_);
  for (;;) {
    const bool has_improved = note_progress();
    budget.spend(state_.work() - paid_);
    paid_ = state_.work();
    if (has_improved) return Event::improved;
    if (state_.work() - progress_at_ > allowed) {
      ++stalls_;
      progress_at_ = state_.work();
      return Event::stalled;
    }
    if (!budget.remains()) return Event::paused;
    step();
  }
}

bool Walk::run(Budget& budget) {
  bool has_improved = false;
  for (Event event = advance(budget); event != Event::paused; event = advance(budget)) {
    if (event == Event::improved) {
      has_improved = true;
    } else {
      restart(has_solution() || cutoff_ == kInfinity ? best() : state_.point());
    }
  }
  return has_improved;
}

/// True if the point is a new best solution.
bool Walk::note_progress() {
  const Index violated = state_.violated().size();
  if (violated < fewest_violated_) {
    fewest_violated_ = violated;
    progress_at_ = state_.work();
    if (cutoff_ == kInfinity) keep_point();
  }
  if (violated > 0 || state_.objective() > cutoff_ || !(state_.objective() < best_objective_)) {
    return false;
  }
  keep_point();
  best_objective_ = state_.objective();
  lower_cutoff(problem_.cutoff_below(best_objective_));
  progress_at_ = state_.work();
  return true;
}

void Walk::keep_point() {
  for (const Column j : changed_) best_[j] = state_.value(j);
  state_.spend(work::kUpdate * changed_.size());
  changed_.clear();
}

}  // namespace foothold::heuristics
