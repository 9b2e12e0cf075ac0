#include "portfolio/polish.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/overdraft.hpp"
#include "foothold/mip/verifier.hpp"
#include "local_search/one_opt.hpp"

namespace foothold::heuristics {

Polish::Polish(const Context& context)
    : context_(context),
      search_(context.problem.model(), nullptr,
              [this](std::span<const double> point, Budget& budget) {
                return offer({point.begin(), point.end()}, budget);
              }) {}

Heuristic::Progress Polish::run(Budget& budget) {
  if (!search_.is_running() && has_work()) begin(budget);
  if (search_.is_running()) {
    search_.tree().report_incumbent(context_.pool.objective());
    search_.run(budget);
  }
  return Progress::paused;
}

void Polish::begin(Budget& budget) {
  const mip::Model& model = context_.problem.model();
  const Archive::Solution incumbent = context_.archive.incumbent();
  polished_objective_ = std::min(incumbent.objective, context_.pool.objective());
  offer(*incumbent.point, budget);
  if (std::ranges::count(model.column_types, mip::ColumnType::continuous) == 0) return;

  const Archive::Point point = context_.archive.incumbent().point;
  mip::ModelChanges changes;
  changes.lower = model.relaxation.column_lower;
  changes.upper = model.relaxation.column_upper;
  for (const Column j : context_.problem.integers()) {
    changes.lower[j] = changes.upper[j] = std::rint((*point)[j]);
  }
  mip::TreeOptions options = context_.tree_options();
  options.node_limit = 1;
  search_.start(std::move(changes), options, budget);
}

/// After 1-opt. The image of an incumbent from before presolve may violate rows, so it checks.
bool Polish::offer(std::vector<double> point, Budget& budget) {
  const mip::Model& model = context_.problem.model();
  Overdraft allowance(budget);
  one_opt(context_.problem, point, allowance);
  const double objective = model.relaxation.objective(point);
  if (objective > context_.cutoff()) return true;
  budget.spend(2 * size_of_model(model));
  if (!mip::verify(model, point).feasible()) return false;
  context_.offer(point, budget);
  polished_objective_ = std::min(polished_objective_, context_.problem.cutoff_below(objective));
  return true;
}

}  // namespace foothold::heuristics
