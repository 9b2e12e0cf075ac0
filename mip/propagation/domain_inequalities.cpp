// What a Domain deduces from Σ w·z ≤ limit: with every other term at its least,
// z ≤ lower(z) + slack / w.
#include <algorithm>
#include <cassert>
#include <cmath>
#include <optional>

#include "base/work_costs.hpp"
#include "model/tolerances.hpp"
#include "propagation/domain.hpp"

namespace foothold::mip {
namespace {

/// Allows for rounding in a sum, as a share of the sizes of its terms.
constexpr double kRelativeSumError = 1e-14;
/// What any number of updates may add up to, as a share of the largest sizes of the terms.
constexpr double kLargestDrift = 1e-7;

/// An integer with at most this range takes every tightening. Any other column takes only those
/// that gain a share of its range, so that x ≥ y + 1, y ≥ x + 1 cannot creep on for ever.
constexpr double kShortRange = 1000;
constexpr double kLeastIntegerShare = 0.05;
constexpr double kLeastContinuousShare = 0.2;
constexpr double kLeastContinuousGain = 1e-3;

}  // namespace

Domain::Slack Domain::refresh(Index inequality) {
  const SparseView view = terms(inequality);
  double activity = 0;
  double size = 0;
  Index unbounded_terms = 0;
  for (const auto [z, weight] : view) {
    const bool unbounded = is_unbounded(bounds_[z]);
    const double term = unbounded ? 0.0 : weight * bounds_[z];
    activity += term;
    size += std::abs(term);
    unbounded_terms += static_cast<Index>(unbounded);
  }
  work_ += view.size();
  Activity& state = activities_[inequality];
  state.activity = activity;
  state.unbounded_terms = unbounded_terms;
  return {state.limit - activity, kRelativeSumError * (size + std::abs(state.limit))};
}

bool Domain::has_current_activity(Index inequality) const {
  const lp::LinearProgram& program = system_->model().relaxation;
  double activity = 0;
  double largest_size = 0;
  Index unbounded_terms = 0;
  for (const auto [z, weight] : terms(inequality)) {
    const Column column = unsigned_column(z);
    const double bound = is_unbounded(bounds_[z]) ? 0 : bounds_[z];
    const double largest = std::max(-program.column_lower[column], program.column_upper[column]);
    largest_size += weight * std::max(std::min(largest, kHugeBound), std::abs(bound));
    activity += weight * bound;
    unbounded_terms += static_cast<Index>(is_unbounded(bounds_[z]));
  }
  const Activity& state = activities_[inequality];
  return state.unbounded_terms == unbounded_terms &&
         std::abs(state.activity - activity) <= kLargestDrift * (1 + largest_size);
}

bool Domain::is_violated(Index inequality) {
  const Activity& state = activities_[inequality];
  if (state.unbounded_terms > 0 || state.limit - state.activity >= -kFeasibilityTolerance) {
    return false;
  }
  const Slack slack = refresh(inequality);
  return slack.value + slack.error < -kFeasibilityTolerance;
}

/// A new upper bound for z is worth taking if it is less than this far above the lower bound, or
/// above zero if there is none.
inline double Domain::useful_room(SignedColumn z) const {
  const double least = bounds_[z];
  const double most = -bounds_[opposite(z)];
  const bool integer = is_integer(z);
  if (integer && most - least <= kShortRange && !is_unbounded(least)) return most - least;
  const double base = is_unbounded(least) ? 0 : least;
  if (most > kHugeBound) return kHugeBound - base;
  const double range = std::abs(most - base);
  const double gain = integer ? kLeastIntegerShare * range
                              : std::max(kLeastContinuousShare * range, kLeastContinuousGain);
  return most - base - gain;
}

void Domain::propagate_inequality(Index inequality) {
  assert(has_current_activity(inequality));
  work_ += work::kVisit;
  const IndicatorRow* row = inequality < system_->size() ? system_->indicator(inequality) : nullptr;
  if (row != nullptr && !enforces(*row)) {
    propagate_trigger(inequality, *row);
  } else if (is_violated(inequality)) {
    fail({}, {Reason::Kind::inequality, inequality});
    note_use(inequality);
  } else {
    tighten_terms(inequality);
  }
  if (infeasible_) reconsider(inequality);
}

/// An indicator row that cannot hold switches itself off.
void Domain::propagate_trigger(Index inequality, const IndicatorRow& row) {
  if (!is_fixed(row.trigger) && is_violated(inequality)) {
    fix(row.trigger, row.active_value ? 0 : 1, {Reason::Kind::inequality, inequality});
  }
  const bool may_fail = !is_fixed(row.trigger) && activities_[inequality].unbounded_terms == 0;
  set_reach(inequality, may_fail ? -kFeasibilityTolerance : -kInfinity);
}

void Domain::tighten_terms(Index inequality) {
  const Activity& state = activities_[inequality];
  const SparseView view = terms(inequality);
  // An unbounded term leaves nothing to deduce for the others.
  const bool has_unbounded = state.unbounded_terms > 0;
  const double allowed = state.limit - state.activity + kFeasibilityTolerance;
  std::optional<Slack> slack;
  double reach = has_unbounded ? -kInfinity : 0;
  for (const auto [z, weight] : view) {
    if (has_unbounded ? !is_unbounded(bounds_[z]) : bounds_[z] == -bounds_[opposite(z)]) continue;
    double need = weight * useful_room(z);
    if (need > allowed) {
      if (!slack) slack = refresh(inequality);
      if (tighten_term(inequality, z, weight, *slack)) note_use(inequality);
      need = weight * useful_room(z);
    }
    reach = std::max(reach, need);
  }
  work_ += work::kUpdate * view.size();
  if (!infeasible_) set_reach(inequality, reach - kFeasibilityTolerance);
}

bool Domain::tighten_term(Index inequality, SignedColumn z, double weight, Slack slack) {
  const bool integer = is_integer(z);
  const double room = (slack.value + slack.error + (integer ? kFeasibilityTolerance : 0)) / weight;
  const double most = is_unbounded(bounds_[z]) ? room : bounds_[z] + std::max(room, 0.0);
  if (std::abs(most) > kHugeBound) return false;
  const Mark before = mark();
  raise({opposite(z), integer ? -std::floor(most) : -most}, {Reason::Kind::inequality, inequality});
  return mark() > before;
}

void Domain::set_reach(Index inequality, double reach) {
  double& present = activities_[inequality].reach;
  if (reach == present) return;
  reach_trail_.push_back({inequality, mark(), present});
  present = reach;
}

void Domain::note_use(Index inequality) {
  if (inequality < system_->size()) return;
  std::int64_t& last_use = learned_[inequality - system_->size()].last_use;
  last_use = std::max(last_use, ++uses_);
}

}  // namespace foothold::mip
