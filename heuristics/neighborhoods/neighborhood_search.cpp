#include "neighborhoods/neighborhood_search.hpp"

#include <utility>

namespace foothold::heuristics {

NeighborhoodSearch::NeighborhoodSearch(const Context& context)
    : context_(context),
      search_(context.problem.model(), &context.archive.knowledge(),
              [this](std::span<const double> point, Budget& budget) {
                return context_.offer(point, budget) == SolutionPool::Offer::upheld;
              }) {}

void NeighborhoodSearch::start(SparseView fixings, std::int64_t node_limit, Budget& budget) {
  is_whole_ = fixings.empty();
  mip::ModelChanges changes;
  if (!is_whole_) changes.fix(context_.problem.model(), fixings);
  mip::TreeOptions options = context_.tree_options(/*proves=*/is_whole_);
  options.node_limit = node_limit;
  search_.start(std::move(changes), options, budget);
  search_.watch(context_.watched_point());
}

std::optional<NeighborhoodSearch::Outcome> NeighborhoodSearch::run(Budget& budget) {
  SolutionPool& pool = context_.pool;
  tree().report_incumbent(pool.objective());
  const std::optional<mip::SubMip::Result> result = search_.run(budget);
  context_.report_fault(search_.first_fault());
  if (result && result->status == mip::TreeStatus::unbounded) pool.report_improving_ray();
  if (is_whole_) pool.report_bound(result ? result->bound : tree().bound());
  if (!result) return std::nullopt;
  return Outcome{.improved = result->statistics.solutions > 0,
                 .exhausted = result->status != mip::TreeStatus::node_limit};
}

}  // namespace foothold::heuristics
