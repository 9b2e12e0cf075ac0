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

double relative_gap(std::optional<double> objective, double bound) {
  if (!objective) return kInfinity;
  return *objective == bound ? 0 : std::abs(*objective - bound) / std::abs(*objective);
}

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

SolutionPool::SolutionPool(const mip::Model& stated, const Options& options, Reporter& reporter,
                           double constant)
    : stated_(stated),
      model_(&stated),
      options_(options),
      reporter_(reporter),
      constant_(constant),
      cutoff_(options.cutoff ? stated.in_own_sense(*options.cutoff) - constant : kInfinity),
      target_(options.target ? stated.in_own_sense(*options.target) - constant : -kInfinity),
      gate_(options.lazy_rows || options.cuts ? std::make_unique<RowGate>(stated, options)
                                              : nullptr) {}

SolutionPool::SolutionPool(const SolutionPool& shared, const Options& options, Reporter& reporter)
    : stated_(shared.stated_),
      model_(shared.model_),
      options_(options),
      reporter_(reporter),
      constant_(shared.constant_),
      cutoff_(shared.cutoff_),
      target_(shared.target_),
      gate_(shared.gate_ ? std::make_unique<RowGate>(*shared.gate_) : nullptr) {
  merge(shared);
}

std::shared_ptr<const mip::Model> SolutionPool::completion_model(Budget& budget) const {
  std::shared_ptr<const mip::Model> extended =
      gate_ ? gate_->for_completion(*model_, budget) : nullptr;
  return extended ? extended : std::shared_ptr<const mip::Model>(extended, model_);
}

std::optional<SolutionPool::Examined> SolutionPool::examine(std::span<double> point,
                                                            Budget& budget) {
  const std::shared_ptr<const mip::Model> model = completion_model(budget);
  mip::PointCompleter completer(*model);
  Overdraft allowance = completion_budget(budget);
  const mip::PointCompleter::Outcome outcome = completer.make_exact(point, allowance);
  iterations_ += completer.iterations();
  if (!mip::is_exact(outcome) || !std::isfinite(completer.objective())) return std::nullopt;
  const bool has_ray = outcome == mip::PointCompleter::Outcome::unbounded;
  if (!has_ray && !would_keep(completer.objective()))
    return Examined{completer.objective(), false, std::nullopt};

  const mip::Fit fit = completer.tighten(point, allowance);
  const double tolerance = std::min(options_.feasibility_tolerance, mip::kFeasibilityTolerance);
  const bool is_strict = tolerance < mip::kFeasibilityTolerance;
  if (fit == mip::Fit::tight) {
    is_strict ? completer.sharpen(point, allowance) : sharpen(completer, point, allowance);
    completer.unpad(point, allowance);
  }
  if ((is_strict || model_ != &stated_) && !mip::verify(stated_, point, tolerance).feasible())
    return std::nullopt;
  return Examined{completer.objective(), has_ray, fit};
}

/// A point that fails only in its continuous part, as on a Benders cut, is completed anew.
std::optional<SolutionPool::Examined> SolutionPool::pass_gate(std::span<double> point,
                                                              Budget& budget) {
  constexpr int kAttempts = 3;
  const Index known = gate_->size();
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    const std::shared_ptr<const mip::Model> before = completion_model(budget);
    const std::optional<Examined> examined = examine(point, budget);
    if (!examined || (attempt > 0 && !examined->fit)) break;
    if (gate_->accepts(point, budget)) return examined;
    const bool has_choices = std::ranges::count(model_->column_types, mip::ColumnType::integer) > 0;
    if (!has_choices || completion_model(budget) == before || !Overdraft(budget, 1).remains())
      break;
  }
  if (ends_round_at_new_row_ && !has_incumbent() && gate_->size() > known) end_round();
  return std::nullopt;
}

SolutionPool::Offer SolutionPool::offer(std::vector<double> point, std::string_view source,
                                        Budget& budget, int finder) {
  const double promised = model_->relaxation.objective(point);
  const std::optional<Examined> examined =
      gate_ ? pass_gate(point, budget) : examine(point, budget);
  if (!examined) return Offer::rejected;
  const auto [objective, has_ray, fit] = *examined;
  if (fit) {
    Kept found{objective, std::make_shared<const std::vector<double>>(std::move(point)),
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
    const bool is_shown = admit(std::move(found));
    conclude(lock);
    if (is_shown) notify(options_, IncumbentFound{for_caller(objective), source});
    if (is_shown) report_progress(/*at_once=*/true);
    reporter_.deliver();
  }
  if (has_ray) report_improving_ray();
  const double slack = mip::kFeasibilityTolerance * std::max(1.0, std::abs(objective));
  return objective <= promised + slack ? Offer::upheld : Offer::worsened;
}

double SolutionPool::settle_choices(std::span<const double> point, std::string_view source,
                                    Budget& budget) {
  Overdraft allowance = completion_budget(budget);
  mip::PointCompleter::Best best =
      mip::PointCompleter(*completion_model(budget)).best_of_choices(point, allowance);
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
  if (!counts(objective)) return false;
  ++shown_count_;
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
  if (gate_) gate_->merge(*other.gate_);
  std::unique_lock lock(mutex_);
  bool is_shown = false;
  for (const Kept& solution : other.kept_) is_shown = admit(solution) || is_shown;
  is_withdrawn_ = is_withdrawn_ || other.is_withdrawn_;
  bound_ = std::max(bound_, other.bound_);
  if (other.loose_) set_aside(*other.loose_);
  has_ray_ = has_ray_ || other.has_ray_;
  nodes_ = std::max<std::int64_t>(nodes_, other.nodes_);  // Only one worker has a tree.
  conclude(lock);
  report_progress(/*at_once=*/is_shown);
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

void SolutionPool::begin_round(bool ends_at_new_row) {
  const std::lock_guard lock(mutex_);
  ends_round_at_new_row_ = ends_at_new_row;
  round_is_over_ = false;
  has_ray_ = is_ray_proved();
}

SolveProgress SolutionPool::progress() const {
  SolveProgress now{.seconds = reporter_.seconds(),
                    .objective = {},
                    .bound = for_caller(proved_bound()),
                    .nodes = nodes_};
  if (shown_count_ > 0) now.objective = for_caller(objective_);
  now.gap = relative_gap(now.objective, now.bound);
  return now;
}

void SolutionPool::report_progress(bool at_once) {
  if (at_once ? !options_.on_progress : !reporter_.is_progress_due()) return;
  std::unique_lock lock(mutex_);
  reporter_.post({.text = {}, .progress = progress()});
  lock.unlock();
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
  if (is_ray_proved()) return -kInfinity;
  return objective_ - bound_ <= 2 * mip::resolution(objective_) ? objective() : bound_;
}

SolveStatus SolutionPool::status() const {
  if (incumbent_count_ > 0 && is_ray_proved()) return SolveStatus::unbounded;
  if (shown_count_ == 0) {
    const double beyond = cutoff_ < kInfinity ? cutoff_ + noise(cutoff_) : kInfinity;
    return proved_bound() >= beyond ? SolveStatus::infeasible : SolveStatus::unknown;
  }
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
  // A callback may give a row that a solution violates which it has accepted before.
  const double exact =
      gate_ && !gate_->admits(*point, budget)
          ? kInfinity
          : mip::PointCompleter(*completion_model(budget)).best_of_choices(*point, budget).bound;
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
  if (has_ray_ && !is_ray_proved()) end_round();
  if (shown_count_ > 0 && !is_withdrawn_ && !is_refuted() &&
      objective_ - bound_ <= gap().at(objective_)) {
    is_within_gap_ = true;
  }
  const SolveStatus now = status();
  if ((now != SolveStatus::feasible && now != SolveStatus::unknown) || is_refuted() ||
      has_last_incumbent() || (shown_count_ > 0 && objective_ <= target_ + noise(objective_))) {
    finished_ = true;
  }
  lock.unlock();
}

Result SolutionPool::result() const {
  const std::lock_guard lock(mutex_);
  Result result;
  result.status = status();
  const SolveProgress now = progress();
  result.objective = now.objective;
  if (now.objective) result.point = *kept_[0].point;
  for (Index k = 0; k < std::min(options_.pool_size, size_of(kept_)); ++k) {
    if (!counts(kept_[k].objective)) break;
    result.pool.push_back({for_caller(kept_[k].objective), *kept_[k].point});
  }
  result.bound = now.bound;
  result.gap = now.gap;
  result.seconds = now.seconds;
  result.iterations = iterations_;
  result.nodes = nodes_;
  return result;
}

}  // namespace foothold::heuristics
