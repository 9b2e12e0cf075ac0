#include "interior/predictor_corrector.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/work_costs.hpp"
#include "interior/variables.hpp"

namespace foothold::lp {
namespace {

// A centrality corrector aims at steps that are longer by kAspiration, by moving the products
// there to within a factor kProductSpread of the target. Another follows if it got this share.
constexpr double kAspiration = 0.3;
constexpr double kProductSpread = 5;
constexpr double kAcceptedShare = 0.1;

// No corrector is tried once both steps are this long.
constexpr double kLongEnough = 0.9;
constexpr int kMostCorrectors = 5;

// A step goes between these shares of the way to the boundary, so that the blocking pair keeps
// kBlockerShare of the mean product.
constexpr double kLeastStepShare = 0.9;
constexpr double kMostStepShare = 0.999999;
constexpr double kBlockerShare = 0.1;

double capped(StepLimit limit) { return std::min(1.0, limit.length); }

}  // namespace

double mean_product(const Iterate& point) {
  return dot(point.dual, point.primal) / std::max(1, point.pair_count());
}

PredictorCorrector::PredictorCorrector(const StandardForm& form, NewtonSystem& system)
    : system_(system), direction_(form.zero_iterate()), trial_(direction_) {
  product_changes_.resize(direction_.pair_count());
}

bool PredictorCorrector::step(Iterate& point, double tolerance, Budget& budget) {
  while (budget.remains()) {
    switch (stage_) {
      case Stage::factorize:
        if (system_.factorize(budget)) stage_ = Stage::predict;
        continue;
      case Stage::predict:
        predict(point, tolerance, budget);
        stage_ = Stage::correct;
        break;
      case Stage::correct:
        correct(point, tolerance, budget);
        stage_ = Stage::centre;
        break;
      case Stage::centre:
        if (centre(point, tolerance, budget)) break;
        advance(point);
        stage_ = Stage::factorize;
        return true;
    }
    budget.spend(work::kTest * point.pair_count());
  }
  return false;
}

double PredictorCorrector::mean_product_after(const Iterate& point, double primal_step,
                                              double dual_step) const {
  double sum = 0;
  for (Index pair = 0; pair < point.pair_count(); ++pair) {
    sum += (point.primal[pair] + primal_step * direction_.primal[pair]) *
           (point.dual[pair] + dual_step * direction_.dual[pair]);
  }
  return sum / std::max(1, point.pair_count());
}

/// Heads for the optimum. The farther that gets, the lower the target: μ·(μ_reached/μ)³.
void PredictorCorrector::predict(const Iterate& point, double tolerance, Budget& budget) {
  for (Index pair = 0; pair < point.pair_count(); ++pair) {
    product_changes_[pair] = -point.primal[pair] * point.dual[pair];
  }
  system_.solve(product_changes_, tolerance, direction_, budget);
  limits_ = step_limits(point, direction_);
  const double mean = mean_product(point);
  const double reached = mean_product_after(point, capped(limits_.primal), capped(limits_.dual));
  const double ratio = reached < mean ? reached / mean : 1;
  target_ = mean * ratio * ratio * ratio;
}

/// Heads for the target, allowing for the predictor's second-order term.
void PredictorCorrector::correct(const Iterate& point, double tolerance, Budget& budget) {
  for (Index pair = 0; pair < point.pair_count(); ++pair) {
    product_changes_[pair] += target_ - direction_.primal[pair] * direction_.dual[pair];
  }
  system_.solve(product_changes_, tolerance, direction_, budget);
  limits_ = step_limits(point, direction_);
  // One more corrector pays each time that the factorization's cost doubles against a solve's.
  const double cost_ratio = 1.0 * system_.factorization_work() / system_.solve_work();
  correctors_left_ =
      std::min(kMostCorrectors, static_cast<int>(std::lround(std::log2(1 + cost_ratio))));
}

/// False once no more correctors are worth trying.
bool PredictorCorrector::centre(const Iterate& point, double tolerance, Budget& budget) {
  const double primal_step = capped(limits_.primal);
  const double dual_step = capped(limits_.dual);
  if (correctors_left_-- == 0 || std::min(primal_step, dual_step) >= kLongEnough) return false;
  const double primal_aim = std::min(1.0, primal_step + kAspiration);
  const double dual_aim = std::min(1.0, dual_step + kAspiration);
  const double low = target_ / kProductSpread;
  const double high = target_ * kProductSpread;
  for (Index pair = 0; pair < point.pair_count(); ++pair) {
    const double product = (point.primal[pair] + primal_aim * direction_.primal[pair]) *
                           (point.dual[pair] + dual_aim * direction_.dual[pair]);
    product_changes_[pair] += std::max(std::min(std::max(product, low), high) - product, -high);
  }
  system_.solve(product_changes_, tolerance, trial_, budget);
  const StepLimits limits = step_limits(point, trial_);
  const double gain = capped(limits.primal) - primal_step + capped(limits.dual) - dual_step;
  if (!(gain > 0)) return false;
  std::swap(direction_, trial_);
  limits_ = limits;
  return gain >= kAcceptedShare * kAspiration;
}

void PredictorCorrector::advance(Iterate& point) const {
  const double primal_reach = capped(limits_.primal);
  const double dual_reach = capped(limits_.dual);
  const double kept_product = kBlockerShare * mean_product_after(point, primal_reach, dual_reach);
  const auto length = [&](StepLimit limit, auto own, auto other, double other_reach) {
    if (limit.blocker == kNone) return 1.0;
    const Index pair = limit.blocker;
    const double partner = (point.*other)[pair] + other_reach * (direction_.*other)[pair];
    const double product = (point.*own)[pair] * partner;
    const double share = product > 0 ? 1 - kept_product / product : 0;
    return std::min(1.0, limit.length * std::clamp(share, kLeastStepShare, kMostStepShare));
  };
  move(point, direction_, length(limits_.primal, &Iterate::primal, &Iterate::dual, dual_reach),
       length(limits_.dual, &Iterate::dual, &Iterate::primal, primal_reach));
}

}  // namespace foothold::lp
