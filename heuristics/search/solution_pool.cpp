#include "search/solution_pool.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "foothold/heuristics/exchange.hpp"
#include "foothold/mip/verifier.hpp"
#include "model/exact_point.hpp"
#include "model/tolerances.hpp"
#include "options/text.hpp"
#include "search/events.hpp"
#include "search/problem.hpp"

namespace foothold::heuristics {
namespace {

// A solution may be below a bound by this, plus this share of its objective, through rounding
// alone.
constexpr double kBoundNoise = 1e-6;
constexpr double kRelativeBoundNoise = 1e-9;
// A few seconds: far more than an LP with all integers fixed takes, unless it is stuck.
constexpr Work kCompletionWork = 2'000'000'000;
// Tight points are sharpened until that has taken this much, and then only if they beat the bound.
constexpr Work kSharpeningWork = 5'000'000;
constexpr Work kSharpeningWorkPerEntry = 100;
constexpr Work kExaminationWork = 100'000'000;

bool contradicts(double bound, double objective) {
  return bound - objective > kBoundNoise + kRelativeBoundNoise * std::abs(objective);
}

double noise(double objective) { return mip::resolution(objective) / 2; }

}  // namespace

double relative_gain(double before, double after) {
  if (after >= before) return 0;
  return before == kInfinity ? 1 : (before - after) / std::max(std::abs(before), std::abs(after));
}

double reward_for(double gain, const SolutionPool& pool) {
  constexpr double kLeastGap = 1e-3;
  if (gain <= 0) return 0;
  const double size = std::abs(pool.objective());
  const double distance = pool.objective() - pool.bound();
  return std::sqrt(gain / (gain + std::max(distance < size ? distance / size : 1, kLeastGap)));
}

Overdraft completion_budget(Budget& budget) { return Overdraft(budget, kCompletionWork); }

SolutionPool::Offer SolutionPool::offer(std::vector<double> point, std::string_view source,
                                        Budget& budget, int finder) {
  const double promised = model_->relaxation.objective(point);
  mip::PointCompleter completer(*model_);
  Overdraft allowance = completion_budget(budget);
  const mip::PointCompleter::Outcome outcome = completer.make_exact(point, allowance);
  iterations_ += completer.iterations();
  if (!mip::is_exact(outcome) || !std::isfinite(completer.objective())) return Offer::rejected;
  const bool has_ray = outcome == mip::PointCompleter::Outcome::unbounded;
  if (has_ray || would_keep(completer.objective())) {
    const mip::Fit fit = completer.tighten(point, allowance);
    if (fit == mip::Fit::tight) {
      sharpen(completer, point, allowance);
      completer.unpad(point, allowance);
    }
    if (model_ != &stated_ && !mip::verify(stated_, point).feasible()) return Offer::rejected;
    Kept found{completer.objective(), std::make_shared<const std::vector<double>>(std::move(point)),
               std::string(source), finder, fit == mip::Fit::tight};
    std::unique_lock lock(mutex_);
    // Rounded data excuse no point that is better than every exact one.
    const bool gains = fit == mip::Fit::rounded_data && std::isfinite(bound_) &&
                       contradicts(bound_, found.objective);
    if (fit == mip::Fit::loose || fit == mip::Fit::inexact_model || gains) {
      set_aside(std::move(found));
      if (fit == mip::Fit::inexact_model && incumbent_count_ == 0) bound_ = kInfinity;
      conclude(lock);
      reporter_.deliver();
      return Offer::rejected;
    }
    const bool is_incumbent = admit(std::move(found));
    conclude(lock);
    if (is_incumbent) notify(options_, IncumbentFound{for_caller(completer.objective()), source});
    reporter_.deliver();
  }
  if (has_ray) report_improving_ray();
  const double objective = completer.objective();
  const double slack = mip::kFeasibilityTolerance * std::max(1.0, std::abs(objective));
  return objective <= promised + slack ? Offer::upheld : Offer::worsened;
}

double SolutionPool::settle_choices(std::span<const double> point, std::string_view source,
                                    Budget& budget) {
  Overdraft allowance = completion_budget(budget);
  mip::PointCompleter::Best best = mip::PointCompleter(*model_).best_of_choices(point, allowance);
  if (std::isfinite(best.bound)) offer(std::move(best.point), source, budget);
  return best.bound;
}

void SolutionPool::set_aside(Kept loose) {
  if (!loose_ || loose.objective < loose_->objective) loose_ = std::move(loose);
}

std::vector<double> SolutionPool::loose_point() const {
  const std::lock_guard lock(mutex_);
  return loose_ ? *loose_->point : std::vector<double>();
}

void SolutionPool::sharpen(mip::PointCompleter& completer, std::span<double> point,
                           Budget& budget) {
  const Work least = kSharpeningWorkPerEntry * model_->relaxation.columns.nonzeros();
  const bool beats_bound = contradicts(bound(), completer.objective());
  if (sharpening_work_ + least > kSharpeningWork && !beats_bound) return;
  Budget share = budget.slice(beats_bound ? kExaminationWork : kSharpeningWork);
  completer.sharpen(point, share);
  sharpening_work_ += share.spent();
}

bool SolutionPool::would_keep(double objective) const {
  if (objective + noise(objective) < objective_) return true;
  if (options_.pool_size <= 1) return false;
  const std::lock_guard lock(mutex_);
  return size_of(kept_) < options_.pool_size || objective < kept_.back().objective;
}

bool SolutionPool::admit(Kept solution) {
  assert(mip::verify(stated_, *solution.point).feasible());
  const double objective = solution.objective;
  if (objective + noise(objective) >= objective_) {
    keep(std::move(solution), false);
    return false;
  }
  if (has_last_incumbent()) return false;
  int rank = solution.finder;
  if (rank == kNone) give_credit(solution);
  if (rank == kNone && options_.exchange != nullptr) rank = options_.exchange->rank();
  keep(std::move(solution), true);
  objective_ = objective;
  ++incumbent_count_;
  reporter_.post({.text = kept_[0].source,
                  .point = kept_[0].point,
                  .objective = for_caller(objective),
                  .rank = rank});
  return true;
}

void SolutionPool::keep(Kept solution, bool is_incumbent) {
  const Index capacity = std::max(1, options_.pool_size);
  if (!is_incumbent && capacity == 1) return;
  const auto twin = std::find_if(kept_.begin(), kept_.end(), [&](const Kept& kept) {
    return capacity == 1 || have_same_integers(*model_, *kept.point, *solution.point);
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
  std::unique_lock lock(mutex_);
  for (const Kept& solution : other.kept_) admit(solution);
  is_withdrawn_ = is_withdrawn_ || other.is_withdrawn_;
  bound_ = std::max(bound_, other.bound_);
  if (other.loose_) set_aside(*other.loose_);
  has_ray_ = has_ray_ || other.has_ray_;
  nodes_ = std::max<std::int64_t>(nodes_, other.nodes_);  // Only one worker has a tree.
  conclude(lock);
  reporter_.deliver();
}

void SolutionPool::report_bound(double bound) {
  std::unique_lock lock(mutex_);
  if (!(bound > bound_)) return;
  bound_ = bound;
  lock.unlock();
  if (const std::span<const double> known = known_optimum(options_);
      !known.empty() && contradicts(bound, model_->relaxation.objective(known))) {
    notify(options_, OptimumLost{"bound " + to_text(for_caller(bound))});
  }
  lock.lock();
  conclude(lock);
  reporter_.deliver();
  if (const double proved = this->bound(); std::isfinite(proved)) {
    notify(options_, BoundProved{for_caller(proved)});
  }
}

void SolutionPool::report_improving_ray() {
  std::unique_lock lock(mutex_);
  has_ray_ = true;
  conclude(lock);
  reporter_.deliver();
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

/// What is left of a difference between the two after `conclude` is rounding, or comes from an
/// incumbent that is better than any exact solution.
double SolutionPool::proved_bound() const {
  if (is_withdrawn_ || is_refuted() || is_contradicted()) return -kInfinity;
  if (incumbent_count_ == 0) return bound_;
  if (has_ray_) return -kInfinity;
  return objective_ - bound_ <= 2 * mip::resolution(objective_) ? objective() : bound_;
}

SolveStatus SolutionPool::status() const {
  if (incumbent_count_ == 0) {
    return bound_ == kInfinity ? SolveStatus::infeasible : SolveStatus::unknown;
  }
  if (has_ray_) return SolveStatus::unbounded;
  return is_within_gap_ && !is_withdrawn_ ? SolveStatus::optimal : SolveStatus::feasible;
}

bool SolutionPool::is_refuted() const {
  return incumbent_count_ > 0 && !kept_[0].is_tight && bound_ == kInfinity;
}

bool SolutionPool::has_no_exact_solution() const {
  const std::lock_guard lock(mutex_);
  return bound_ == kInfinity && !is_withdrawn_;
}

void SolutionPool::reopen() {
  const std::lock_guard lock(mutex_);
  bound_ = -kInfinity;
  finished_ = has_last_incumbent();
}

bool SolutionPool::is_contradicted() const {
  return incumbent_count_ > 0 && !is_withdrawn_ && kept_[0].is_tight &&
         contradicts(bound_, objective_);
}

/// Even the last digits of the incumbent's rows can be worth more than the noise of a bound. So an
/// LP must confirm a contradiction. While that runs, without the lock, the bound does not count.
void SolutionPool::examine_contradiction(std::unique_lock<std::mutex>& lock) {
  const std::shared_ptr<const std::vector<double>> point = kept_[0].point;
  lock.unlock();
  Budget budget({.work = kExaminationWork});
  const double exact = mip::PointCompleter(*model_).best_of_choices(*point, budget).bound;
  lock.lock();
  if (!is_contradicted() || kept_[0].point != point) return;
  is_withdrawn_ = kept_[0].is_tight = contradicts(bound_, exact);
  if (!is_withdrawn_) return;
  reporter_.post({.text = "a solution contradicts the bound " + to_text(for_caller(bound_)) +
                          ", which is withdrawn; please report this model",
                  .level = LogLevel::warning});
  assert(!is_withdrawn_ && "a solution contradicts a proved bound");
}

void SolutionPool::conclude(std::unique_lock<std::mutex>& lock) {
  while (is_contradicted()) examine_contradiction(lock);
  if (incumbent_count_ > 0 && !is_withdrawn_ && !is_refuted() &&
      objective_ - bound_ <= gap().at(objective_)) {
    is_within_gap_ = true;
  }
  const SolveStatus now = status();
  if ((now != SolveStatus::feasible && now != SolveStatus::unknown) || is_refuted() ||
      has_last_incumbent()) {
    finished_ = true;
  }
  lock.unlock();
}

Result SolutionPool::result() const {
  const std::lock_guard lock(mutex_);
  Result result;
  result.status = status();
  if (incumbent_count_ > 0) {
    result.objective = for_caller(objective_);
    result.point = *kept_[0].point;
  }
  for (Index k = 0; k < std::min(options_.pool_size, size_of(kept_)); ++k) {
    result.pool.push_back({for_caller(kept_[k].objective), *kept_[k].point});
  }
  result.bound = for_caller(proved_bound());
  result.iterations = iterations_;
  result.nodes = nodes_;
  return result;
}

}  // namespace foothold::heuristics
