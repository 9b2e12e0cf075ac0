#include "search/root_relaxation.hpp"

#include <string>

#include "search/text.hpp"

namespace foothold::heuristics {

lp::Status RootRelaxation::solve(Budget& budget) {
  const std::lock_guard lock(mutex_);
  if (status_ != lp::Status::interrupted || !budget.remains()) return status_;
  if (!simplex_) simplex_.emplace(problem_.model().relaxation, lp::SimplexOptions{.seed = seed_});
  const Work before = budget.spent();
  status_ = simplex_->solve(budget);
  work_ += budget.spent() - before;
  if (status_ != lp::Status::interrupted) report();
  return status_;
}

void RootRelaxation::report() {
  std::string outcome = "numerical trouble";
  if (status_ == lp::Status::optimal) {
    outcome = to_text(pool_.in_own_sense(simplex_->objective()));
    pool_.report_bound(simplex_->objective());
    archive_.set_guide(simplex_->values(), simplex_->reduced_costs(), true);
  } else if (status_ == lp::Status::infeasible) {
    outcome = "infeasible";
    pool_.report_bound(kInfinity);
  } else if (status_ == lp::Status::unbounded) {
    outcome = "unbounded";
    // With rational data the integer points have the relaxation's rays (Meyer 1974).
    if (!problem_.model().has_disjunctions()) pool_.report_improving_ray();
  }
  reporter_.log("relaxation: " + outcome + " after " + std::to_string(simplex_->iterations()) +
                " pivots");
}

Work RootRelaxation::work() const {
  const std::lock_guard lock(mutex_);
  return work_;
}

std::int64_t RootRelaxation::iterations() const {
  const std::lock_guard lock(mutex_);
  return simplex_ ? simplex_->iterations() : 0;
}

}  // namespace foothold::heuristics
