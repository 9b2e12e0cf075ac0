#include "local_branching/local_branching.hpp"

#include <string>

namespace foothold::heuristics {

Heuristic::Progress LocalBranching::run(Budget& budget) {
  if (!scheme_) {
    if (context_.relaxation.solve(budget) == lp::Status::interrupted) return Progress::paused;
    scheme_.emplace(
        context_.problem.model(), fitted(options_, context_),
        [this](std::span<const double> point, Budget& payer) { return accept(point, payer); },
        nullptr, &context_.archive.knowledge());
  }
  while (scheme_->state() == BranchingScheme::State::searching) {
    if (context_.pool.finished() || !budget.remains()) return Progress::paused;
    follow_pool();
    scheme_->step(budget);
  }
  if (scheme_->state() == BranchingScheme::State::unbounded) {
    context_.pool.report_improving_ray();
  } else {
    context_.pool.report_bound(scheme_->bound());
  }
  context_.log("finished after " + std::to_string(scheme_->neighborhoods()) + " neighbourhoods");
  return Progress::finished;
}

bool LocalBranching::accept(std::span<const double> point, Budget& budget) {
  const bool up_to_date = context_.pool.objective() == known_objective_;
  if (context_.offer(point, budget) != SolutionPool::Offer::upheld) return false;
  if (up_to_date) known_objective_ = context_.pool.objective();
  return true;
}

void LocalBranching::follow_pool() {
  if (context_.pool.objective() >= known_objective_) return;
  const SolutionPool::Kept best = context_.pool.incumbent();
  known_objective_ = best.objective;
  scheme_->recenter(context_.problem.reduce(*best.point), known_objective_);
}

}  // namespace foothold::heuristics
