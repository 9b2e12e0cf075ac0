#include "portfolio/polish.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/overdraft.hpp"
#include "foothold/mip/verifier.hpp"
#include "local_search/one_opt.hpp"

namespace foothold::heuristics {

Heuristic::Progress Polish::run(Budget& budget) {
  if (!search_ && has_work()) begin(budget);
  if (search_ && search_->run(context_.pool.objective(), budget)) {
    iterations_ += search_->statistics().iterations;
    search_.reset();
    sub_model_.reset();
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
  std::vector<double> lower = model.relaxation.column_lower;
  std::vector<double> upper = model.relaxation.column_upper;
  for (Column j = 0; j < model.column_count(); ++j) {
    if (model.is_integer(j)) lower[j] = upper[j] = std::rint((*point)[j]);
  }
  sub_model_.emplace(model, lower, upper, budget);
  SubSearch::Plan plan{.start = {},
                       .pseudocosts = mip::Pseudocosts(sub_model_->model.column_count()),
                       .tree = mip::TreeOptions::quick()};
  plan.tree.node_limit = 1;
  plan.tree.gap = context_.pool.gap();
  const auto sink = [this](std::span<const double> values, Budget& payer) {
    return offer(sub_model_->map.lift(values), payer);
  };
  search_.emplace(sub_model_->model, std::move(plan), sink, budget);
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
