#include "solver/ray_search.hpp"

#include <algorithm>
#include <atomic>
#include <limits>
#include <utility>

#include "solver/search_run.hpp"

namespace foothold::heuristics {
namespace {

constexpr double kReachGrowth = 1e3;
/// Farther out, doubles no longer resolve the tolerance.
constexpr double kFarthestReach = 1e9;
constexpr std::int64_t kNodesInSmallBox = 100;
constexpr std::int64_t kEndless = std::numeric_limits<std::int64_t>::max();

/// Each missing bound lies `reach` beyond both zero and the column's other bound.
mip::Model boxed(mip::Model model, double reach) {
  for (Column j = 0; j < model.column_count(); ++j) {
    double& lower = model.relaxation.column_lower[j];
    double& upper = model.relaxation.column_upper[j];
    if (lower == -kInfinity) lower = std::min(upper, 0.0) - reach;
    if (upper == kInfinity) upper = std::max(lower, 0.0) + reach;
  }
  return model;
}

/// Until the callback has given new rows `batch` times. The pool gets the solutions, and none of
/// the proofs.
Result search_apart(const Stage& stage, const mip::Model& model, std::int64_t batch,
                    std::int64_t node_limit, Budget& budget) {
  RowGate& gate = *stage.pool.gate();
  std::atomic<bool> has_enough = false;
  Options options = inherited_options(stage.options);
  options.node_limit = std::min(node_limit, stage.options.node_limit - stage.pool.nodes());
  if (options.node_limit < 0 || (options.node_limit == 0 && stage.pool.nodes() > 0)) return {};
  options.on_progress = [&](const SolveProgress&) {
    stage.pool.report_progress();
    return true;
  };
  options.lazy_rows = [&](std::span<const double> point) {
    const Index known = gate.size();
    std::vector<LinearRow> rows = gate.ask_for_lazy_rows(point);
    if (gate.size() > known && --batch <= 0) has_enough = true;
    return rows;
  };
  options.on_incumbent = [&](const Incumbent& found) {
    Budget own = budget.fork();
    stage.pool.offer({found.point.begin(), found.point.end()}, found.source, own);
  };
  Budget share = budget.fork(kUnlimitedWork, &has_enough);
  Result result = search_once(model, options, nullptr, share);
  budget.spend(share.spent());
  stage.pool.report_nodes(result.nodes);
  stage.ledger.charge("far points", share.spent(), result.iterations);
  return result;
}

}  // namespace

void RaySearch::find_rows(const Stage& stage, Budget& budget) {
  const RowGate& gate = *stage.pool.gate();
  const Index known = gate.size();
  while (reach_ <= kFarthestReach && gate.size() == known && budget.remains()) {
    const mip::Model model = boxed(gate.appended_to(stage.pool.model()), reach_);
    search_apart(stage, model, batch_, reach_ < kFarthestReach ? kNodesInSmallBox : kEndless,
                 budget);
    if (gate.size() == known) {
      reach_ *= kReachGrowth;
    } else {
      batch_ = std::min(2 * batch_, kEndless / 2);
    }
  }
  if (gate.size() > known || !budget.remains() || stage.pool.nodes() >= stage.options.node_limit)
    return;

  if (!stage.pool.has_incumbent()) {
    mip::Model model = gate.appended_to(stage.pool.model());
    std::ranges::fill(model.relaxation.cost, 0.0);
    if (search_apart(stage, model, kEndless, kEndless, budget).status == SolveStatus::infeasible) {
      stage.pool.report_bound(kInfinity);
    }
  }
  if (gate.size() == known && stage.pool.has_incumbent()) {
    stage.reporter.log("no lazy row bounds the objective within 1e9, so the model may be unbounded",
                       LogLevel::warning);
  }
}

}  // namespace foothold::heuristics
