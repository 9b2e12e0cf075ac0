#include "neighborhoods/rins.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "neighborhoods/agreement.hpp"

namespace foothold::heuristics {

void declare(OptionTable& table, RinsOptions& options) {
  table.add_integer("nodes", options.nodes, 1, NeighborhoodSearch::kMostNodes,
                    "The first node limit of a sub-MIP; it doubles when reached without a gain.");
}

Heuristic::Progress Rins::run(Budget& budget) {
  if (!context_.pool.has_incumbent()) return Progress::finished;
  const lp::Status status = context_.relaxation.solve(budget);
  if (status == lp::Status::interrupted) return Progress::paused;
  if (status != lp::Status::optimal && status != lp::Status::unbounded) return Progress::finished;

  while (budget.remains()) {
    if (!search_.is_running()) start_search(budget);
    const std::optional<NeighborhoodSearch::Outcome> outcome = search_.run(budget);
    if (!outcome || context_.pool.objective() < center_objective_) continue;
    if (outcome->exhausted) return Progress::finished;
    node_limit_ = std::min(2 * node_limit_, NeighborhoodSearch::kMostNodes);
  }
  return Progress::paused;
}

void Rins::start_search(Budget& budget) {
  center_objective_ = context_.pool.objective();
  const std::vector<double> center = context_.problem.reduce(context_.pool.result().point);
  const SparseVector fixings =
      agreeing_integers(context_.problem.model(), center, context_.relaxation.simplex().values());
  context_.log("fixes " + std::to_string(fixings.size()) + " integers");
  search_.start(fixings.view(), node_limit_, budget);
}

}  // namespace foothold::heuristics
