#include "neighborhoods/neighborhood_search.hpp"

#include "tree/sub_mip.hpp"

namespace foothold::heuristics {

void NeighborhoodSearch::start(SparseView fixings, std::int64_t node_limit, Budget& budget) {
  is_whole_ = fixings.empty();
  mip::SubMip sub_mip;
  for (const auto [j, value] : fixings) sub_mip.fix(j, value);
  sub_mip.options.node_limit = node_limit;
  sub_mip.options.gap = context_.pool.gap();
  sub_mip.options.seed = context_.options.seed;
  // No proof may rest on presolve where the caller's solve does without it.
  sub_mip.options.presolve = !is_whole_ || context_.problem.is_presolved();
  model_ = mip::build_sub_mip(context_.problem.model(), sub_mip);
  budget.spend(size_of_model(model_));
  tree_.emplace(model_, sub_mip.options, [this](std::span<const double> point) {
    return context_.offer(point, *budget_) == SolutionPool::Offer::upheld;
  });
  context_.watch(*tree_);
}

std::optional<NeighborhoodSearch::Outcome> NeighborhoodSearch::run(Budget& budget) {
  SolutionPool& pool = context_.pool;
  if (pool.has_incumbent()) tree_->report_incumbent(pool.objective());
  budget_ = &budget;
  const mip::TreeStatus status = tree_->run(budget);
  budget_ = nullptr;
  context_.report_fault(*tree_);
  if (status == mip::TreeStatus::unbounded) pool.report_improving_ray();
  if (is_whole_) pool.report_bound(tree_->bound());
  if (status == mip::TreeStatus::interrupted) return std::nullopt;

  const mip::TreeStatistics statistics = tree_->statistics();
  iterations_ += statistics.iterations;
  tree_.reset();
  return Outcome{.improved = statistics.solutions > 0,
                 .exhausted = status != mip::TreeStatus::node_limit};
}

}  // namespace foothold::heuristics
