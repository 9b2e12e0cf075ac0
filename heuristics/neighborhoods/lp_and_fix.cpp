#include "neighborhoods/lp_and_fix.hpp"

#include <string>

#include "neighborhoods/agreement.hpp"

namespace foothold::heuristics {

void declare(OptionTable& table, LpAndFixOptions& options) {
  table.add_integer("nodes", options.nodes, 1, NeighborhoodSearch::kMostNodes,
                    "The node limit of the sub-MIP.");
}

Heuristic::Progress LpAndFix::run(Budget& budget) {
  if (!search_.is_running()) {
    const lp::Status status = context_.relaxation.solve(budget);
    if (status == lp::Status::interrupted) return Progress::paused;
    if (status != lp::Status::optimal && status != lp::Status::unbounded) return Progress::finished;
    const std::span<const double> vertex = context_.relaxation.simplex().values();
    const SparseVector fixings = agreeing_integers(context_.problem.model(), vertex, vertex);
    context_.log("fixes " + std::to_string(fixings.size()) + " integers");
    search_.start(fixings.view(), options_.nodes, budget);
  }
  return search_.run(budget) ? Progress::finished : Progress::paused;
}

}  // namespace foothold::heuristics
