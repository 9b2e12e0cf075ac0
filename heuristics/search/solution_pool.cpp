#include "search/solution_pool.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "foothold/heuristics/exchange.hpp"
#include "model/exact_point.hpp"
#include "model/tolerances.hpp"
#include "search/events.hpp"
#include "search/problem.hpp"
#include "search/reward.hpp"

namespace foothold::heuristics {
namespace {

// A relative difference of objectives below this is rounding noise.
constexpr double kObjectiveNoise = 1e-9;
// A gap this small is closed whatever the objective, which may be zero.
constexpr double kAbsoluteGap = 1e-6;
// A few seconds: far more than an LP with all integers fixed takes, unless it is stuck.
constexpr Work kCompletionWork = 2'000'000'000;

double noise(double objective) { return kObjectiveNoise * std::max(1.0, std::abs(objective)); }

}  // namespace

Overdraft completion_budget(Budget& budget) { return Overdraft(budget, kCompletionWork); }

SolutionPool::Offer SolutionPool::offer(std::vector<double> point, std::string_view source,
                                        Budget& budget, int finder) {
  const double promised = model_.relaxation.objective(point);
  mip::PointCompleter completer(model_);
  Overdraft allowance = completion_budget(budget);
  const mip::PointCompleter::Outcome outcome = completer.make_exact(point, allowance);
  iterations_ += completer.iterations();
  const double objective = completer.objective();
  if (!mip::is_exact(outcome) || !std::isfinite(objective)) {
    ++setbacks_;
    return Offer::rejected;
  }
  {
    const std::lock_guard lock(mutex_);
    admit({objective, std::make_shared<const std::vector<double>>(std::move(point)),
           std::string(source), finder});
  }
  if (outcome == mip::PointCompleter::Outcome::unbounded) report_improving_ray();
  if (objective <= promised + mip::kFeasibilityTolerance * std::max(1.0, std::abs(objective))) {
    return Offer::upheld;
  }
  ++setbacks_;
  return Offer::worsened;
}

void SolutionPool::admit(Kept solution) {
  const double objective = solution.objective;
  if (objective + noise(objective) >= objective_) return keep(std::move(solution), false);
  if (incumbent_count_ >= options_.solution_limit) return;
  int rank = solution.finder;
  if (rank == kNone) give_credit(solution);
  if (rank == kNone && options_.exchange != nullptr) rank = options_.exchange->rank();
  keep(std::move(solution), true);
  objective_ = objective;
  ++incumbent_count_;
  update_finished();
  reporter_.announce({model_.in_own_sense(objective), *kept_[0].point, kept_[0].source, rank});
}

void SolutionPool::keep(Kept solution, bool is_incumbent) {
  const Index capacity = std::max(1, options_.pool_size);
  if (!is_incumbent && capacity == 1) return;
  const auto twin = std::find_if(kept_.begin(), kept_.end(), [&](const Kept& kept) {
    return capacity == 1 || have_same_integers(model_, *kept.point, *solution.point);
  });
  if (twin != kept_.end()) {
    if (!is_incumbent && (twin == kept_.begin() || twin->objective <= solution.objective)) return;
    kept_.erase(twin);
  }
  const auto is_worse = [&](const Kept& kept) { return kept.objective > solution.objective; };
  const auto place =
      is_incumbent ? kept_.begin() : std::find_if(kept_.begin() + 1, kept_.end(), is_worse);
  kept_.insert(place, std::move(solution));
  if (size_of(kept_) > capacity) kept_.pop_back();
}

void SolutionPool::give_credit(const Kept& solution) {
  auto credit = std::ranges::find(credits_, solution.source, &Credit::source);
  if (credit == credits_.end()) credit = credits_.insert(credit, {solution.source});
  ++credit->incumbents;
  credit->gain += relative_gain(objective_, solution.objective);
}

SolutionPool::Credit SolutionPool::credit(std::string_view source) const {
  const std::lock_guard lock(mutex_);
  const auto credit = std::ranges::find(credits_, source, &Credit::source);
  return credit == credits_.end() ? Credit{std::string(source)} : *credit;
}

void SolutionPool::merge(const SolutionPool& other) {
  const std::scoped_lock lock(mutex_, other.mutex_);
  for (const Kept& solution : other.kept_) admit(solution);
  bound_ = std::max(bound_, other.bound_);
  has_ray_ = has_ray_ || other.has_ray_;
  nodes_ = std::max<std::int64_t>(nodes_, other.nodes_);  // Only one worker has a tree.
  setbacks_ = std::max<std::int64_t>(setbacks_, other.setbacks_);
  update_finished();
}

void SolutionPool::report_bound(double bound) {
  const std::lock_guard lock(mutex_);
  if (!(bound > bound_)) return;
  bound_ = bound;
  update_finished();
  if (std::isfinite(proved_bound())) notify(options_, BoundProved{in_own_sense(proved_bound())});
}

void SolutionPool::report_improving_ray() {
  const std::lock_guard lock(mutex_);
  has_ray_ = true;
  update_finished();
}

SolutionPool::Kept SolutionPool::incumbent() const {
  const std::lock_guard lock(mutex_);
  return kept_[0];
}

bool SolutionPool::has_improving_ray() const {
  const std::lock_guard lock(mutex_);
  return has_ray_;
}

double SolutionPool::bound() const {
  const std::lock_guard lock(mutex_);
  return proved_bound();
}

/// A solution that holds only within the tolerances can contradict a proof. The verified point
/// wins: it caps a finite bound, and voids a proof of infeasibility.
double SolutionPool::proved_bound() const {
  if (incumbent_count_ == 0) return bound_;
  if (has_ray_ || bound_ == kInfinity) return -kInfinity;
  return std::min(bound_, objective());
}

SolveStatus SolutionPool::status() const {
  if (incumbent_count_ == 0) {
    return bound_ == kInfinity ? SolveStatus::infeasible : SolveStatus::unknown;
  }
  if (has_ray_) return SolveStatus::unbounded;
  const double allowed = std::max(options_.gap * std::abs(objective_), kAbsoluteGap);
  return objective_ - proved_bound() <= allowed + noise(objective_) ? SolveStatus::optimal
                                                                    : SolveStatus::feasible;
}

void SolutionPool::update_finished() {
  const SolveStatus now = status();
  if ((now != SolveStatus::feasible && now != SolveStatus::unknown) ||
      incumbent_count_ >= options_.solution_limit) {
    finished_ = true;
  }
}

Result SolutionPool::result() const {
  const std::lock_guard lock(mutex_);
  Result result;
  result.status = status();
  if (incumbent_count_ > 0) {
    result.objective = model_.in_own_sense(objective_);
    result.point = *kept_[0].point;
  }
  for (Index k = 0; k < std::min(options_.pool_size, size_of(kept_)); ++k) {
    result.pool.push_back({model_.in_own_sense(kept_[k].objective), *kept_[k].point});
  }
  result.bound = model_.in_own_sense(proved_bound());
  result.iterations = iterations_;
  result.nodes = nodes_;
  return result;
}

}  // namespace foothold::heuristics
