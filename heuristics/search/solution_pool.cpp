#include "search/solution_pool.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/exact_point.hpp"
#include "model/tolerances.hpp"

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

Budget completion_budget(Budget& budget) { return budget.overdraft(kCompletionWork); }

SolutionPool::Offer SolutionPool::offer(std::vector<double> point, std::string_view source,
                                        Budget& budget) {
  const double promised = model_.relaxation.objective(point);
  mip::PointCompleter completer(model_);
  Budget allowance = completion_budget(budget);
  const mip::PointCompleter::Outcome outcome = completer.make_exact(point, allowance);
  iterations_ += completer.iterations();
  const double objective = completer.objective();
  if (!mip::is_exact(outcome) || !std::isfinite(objective)) {
    ++setbacks_;
    return Offer::rejected;
  }
  admit(std::move(point), objective, source);
  if (outcome == mip::PointCompleter::Outcome::unbounded) report_improving_ray();
  if (objective <= promised + mip::kFeasibilityTolerance * std::max(1.0, std::abs(objective))) {
    return Offer::upheld;
  }
  ++setbacks_;
  return Offer::worsened;
}

void SolutionPool::admit(std::vector<double> point, double objective, std::string_view source) {
  const std::lock_guard lock(mutex_);
  if (incumbent_count_ >= options_.solution_limit) return;
  if (objective + noise(objective) >= objective_) return;
  incumbent_ = std::move(point);
  objective_ = objective;
  ++incumbent_count_;
  update_finished();
  reporter_.announce({model_.in_own_sense(objective), incumbent_, source});
}

void SolutionPool::report_bound(double bound) {
  const std::lock_guard lock(mutex_);
  bound_ = std::max(bound_, bound);
  update_finished();
}

void SolutionPool::report_improving_ray() {
  const std::lock_guard lock(mutex_);
  has_ray_ = true;
  update_finished();
}

double SolutionPool::objective() const {
  const std::lock_guard lock(mutex_);
  return objective_;
}

/// A solution that holds only within the tolerances can contradict a proof. The verified point
/// wins: it caps a finite bound, and voids a proof of infeasibility.
double SolutionPool::proved_bound() const {
  if (incumbent_count_ == 0) return bound_;
  if (has_ray_ || bound_ == kInfinity) return -kInfinity;
  return std::min(bound_, objective_);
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
  if (incumbent_count_ > 0) result.objective = model_.in_own_sense(objective_);
  result.point = incumbent_;
  result.bound = model_.in_own_sense(proved_bound());
  result.iterations = iterations_;
  return result;
}

}  // namespace foothold::heuristics
