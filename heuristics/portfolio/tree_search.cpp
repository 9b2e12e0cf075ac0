#include "portfolio/tree_search.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "presolve/mip_presolve.hpp"
#include "search/work_rate.hpp"

namespace foothold::heuristics {
namespace {

void declare_cuts(OptionTable& table, mip::CutOptions& options) {
  table.add_switch("gomory-cuts", options.gomory, "Gomory mixed-integer cuts.");
  table.add_switch("mir-cuts", options.rounding, "Mixed-integer rounding cuts.");
  table.add_switch("cover-cuts", options.covers, "Lifted knapsack covers.");
  table.add_switch("clique-cuts", options.cliques, "Clique cuts.");
  table.add_switch("zero-half-cuts", options.zero_half, "Cuts from half the sum of some rows.");
  table.add_switch("implied-bound-cuts", options.implied_bounds, "Bounds that a binary implies.");
  table.add_integer("cut-rounds", options.max_rounds, 0, kLargestCount, "The most rounds of cuts.");
  table.add_number("cut-effort", options.effort, 0.01, 100,
                   "Scales the work of a round of cuts, and the patience with a stalling bound.");
}

void declare_presolve(OptionTable& table, mip::TreeOptions& options) {
  table.add_switch("presolve", options.presolve, "Presolve, for all heuristics.");
  for (const std::string_view name : mip::presolve_rule_names()) {
    const std::string rule(name);
    std::string key = "presolve-" + rule;
    std::replace_if(
        key.begin(), key.end(), [](char c) { return c == '_' || c == ' '; }, '-');
    bool enabled = true;
    table.add_switch(key, enabled, "This rule of presolve.");
    if (!enabled) options.disabled_presolve_rules.push_back(rule);
  }
}

mip::TreeOptions for_context(mip::TreeOptions options, const Context& context) {
  options.gap = context.pool.gap();
  options.seed = context.options.seed;
  // The tree presolves on restarts, unless presolve is off.
  options.presolve = context.problem.is_presolved();
  options.presolved = true;
  options.integrality_tolerance = context.options.integrality_tolerance;
  const std::int64_t nodes_left = context.options.node_limit - context.pool.nodes();
  options.node_limit = std::min(options.node_limit, std::max<std::int64_t>(nodes_left, 1));
  if (const std::vector<int>& given = context.options.priorities; !given.empty()) {
    for (const Column j : context.problem.original_columns())
      options.priorities.push_back(given[j]);
  }
  return options;
}

}  // namespace

void declare(OptionTable& table, mip::TreeOptions& options) {
  std::int64_t nodes = 0;
  table.add_integer("nodes", nodes, 0, kLargestCount,
                    "The search ends after this many nodes; 0 for no limit.");
  if (nodes > 0) options.node_limit = nodes;
  table.add_switch("propagation", options.propagation, "Tighten bounds at each node.");
  table.add_switch("reduced-cost-fixing", options.reduced_cost_fixing,
                   "Tighten bounds from reduced costs and the incumbent.");
  table.add_switch("proofs", options.proofs, "Propagate the proofs of infeasible and cut-off LPs.");
  table.add_switch("pseudocosts", options.pseudocosts,
                   "Branch by pseudocosts, not on the most fractional column.");
  table.add_integer("reliability", options.reliability, 0, kLargestCount,
                    "Strong branching tries a column until it has been observed this often.");
  table.add_switch("plunging", options.plunging, "Go on with a child, not always the best bound.");
  table.add_switch("rounding", options.rounding, "Try to round each node's LP point.");
  table.add_switch("diving", options.diving, "Dive for solutions from time to time.");
  table.add_switch("restarts", options.restarts, "Start again once many integers are fixed.");
  std::int64_t megabytes = static_cast<std::int64_t>(options.memory_limit >> 20U);
  table.add_integer("memory", megabytes, 1, 1'000'000,
                    "Megabytes for open nodes; above it the search goes depth first.");
  options.memory_limit = std::min(static_cast<std::size_t>(megabytes), std::size_t{SIZE_MAX} >> 20U)
                         << 20U;
  table.add_switch("cuts", options.cuts, "Cutting planes at the root.");
  declare_cuts(table, options.cut_options);
  declare_presolve(table, options);
}

TreeSearch::TreeSearch(const Context& context, mip::TreeOptions options)
    : context_(context),
      tree_(
          context.archive.knowledge(), for_context(std::move(options), context),
          [this](std::span<const double> point, Budget& budget) { return accept(point, budget); }) {
  if (const std::vector<double> known = context_.watched_point(); !known.empty())
    tree_.watch(known);
  tree_.set_cutoff(context_.pool.cutoff());
  if (context_.options.cuts) {
    tree_.set_cut_source([this](std::span<const double> point, Budget& budget) {
      context_.pool.gate()->ask_for_cuts(context_.problem.restore(point), budget);
    });
  }
  tree_.set_leaf_judge([this](std::span<const double> point, Budget& budget) {
    const double bound =
        context_.pool.settle_choices(context_.problem.restore(point), context_.name, budget);
    return mip::Settlement{context_.problem.keeps_choices() ? bound : -kInfinity,
                           context_.pool.counted_objective()};
  });
}

Heuristic::Progress TreeSearch::run(Budget& budget) {
  if (!has_root_) {
    const lp::Status status = context_.relaxation.solve(budget);
    if (status == lp::Status::interrupted) return Progress::paused;
    if (status == lp::Status::infeasible) return Progress::exhausted;
    if (status == lp::Status::optimal) tree_.set_root(context_.relaxation.simplex());
    has_root_ = true;
  }
  tree_.report_incumbent(context_.pool.counted_objective());
  // The nodes are freed before the deadline, not after it. Alone, it then waits for the deadline,
  // since an earlier end would look like giving up.
  if (!has_time_for(tree_.work_to_end(), budget)) {
    tree_.end();
    while (!context_.in_portfolio && budget.remains()) {
    }
    return Progress::finished;
  }
  const std::int64_t nodes = tree_.statistics().nodes;
  const mip::TreeStatus status = tree_.run(budget);
  context_.report_fault(tree_.first_fault());
  context_.pool.report_nodes(tree_.statistics().nodes - nodes);
  if (const std::vector<double> point = tree_.take_node_point(); !point.empty()) {
    context_.archive.add_relaxed_point(point);
  }

  if (status == mip::TreeStatus::unbounded) context_.pool.report_improving_ray();
  context_.pool.report_bound(tree_.bound());
  const bool finished = status != mip::TreeStatus::interrupted;
  return finished ? Progress::exhausted : Progress::paused;
}

/// The tree prunes by the pool's incumbent, which may be worse than its point once that is tight.
mip::Acceptance TreeSearch::accept(std::span<const double> point, Budget& budget) {
  const bool is_solution = context_.offer(point, budget) != SolutionPool::Offer::rejected;
  return {is_solution, context_.pool.counted_objective()};
}

}  // namespace foothold::heuristics
