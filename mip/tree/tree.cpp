#include "tree/tree.hpp"

#include <algorithm>
#include <utility>

#include "base/overdraft.hpp"
#include "base/work_costs.hpp"

namespace foothold::mip {

Tree::Tree(Knowledge& knowledge, const TreeOptions& options, PointAcceptor acceptor)
    : given_(knowledge),
      acceptor_(std::move(acceptor)),
      context_{options, Goal(options.gap)},
      given_priorities_(options.priorities),
      completer_(knowledge.model()),
      chain_(knowledge) {}

Tree::Tree(const Model& model, const TreeOptions& options, PointAcceptor acceptor)
    : Tree(std::make_unique<Blank>(model), options, std::move(acceptor)) {}

Tree::Tree(std::unique_ptr<Blank> blank, const TreeOptions& options, PointAcceptor acceptor)
    : Tree(blank->knowledge, options, std::move(acceptor)) {
  blank_ = std::move(blank);
}

TreeStatus Tree::run(Budget& budget) {
  chain_.relay(budget);
  const TreeStatus status = search(budget);
  if (worker_) chain_.share(worker_->pseudocosts());
  return status;
}

TreeStatus Tree::search(Budget& budget) {
  const TreeOptions& options = context_.options;
  const TreeStatistics& counts = context_.statistics;
  while (!verdict_) {
    if (is_in(NodeWorker::State::idle) || context_.goal.is_met(bound())) return conclusion();
    if (counts.solutions >= options.solution_limit) return TreeStatus::solution_limit;
    if (counts.nodes >= options.node_limit && needs_node()) return TreeStatus::node_limit;
    if (!budget.remains()) return TreeStatus::interrupted;
    step(budget);
  }
  return *verdict_;
}

bool Tree::needs_node() const {
  return !check_ && (!worker_ || is_in(NodeWorker::State::wants_restart) || worker_->needs_node());
}

double Tree::bound() const {
  if (verdict_ == TreeStatus::unbounded) return -kInfinity;
  const double present = worker_ ? std::min(worker_->bound(), earlier_ceiling_) : -kInfinity;
  return context_.goal.reported_bound(std::max(earlier_bound_, present));
}

TreeStatistics Tree::statistics() const {
  TreeStatistics result = context_.statistics;
  if (worker_) result.iterations += worker_->iterations();
  return result;
}

TreeStatus Tree::conclusion() const {
  if (context_.goal.is_met(bound())) return TreeStatus::optimal;
  return worker_ && worker_->has_gaps() ? TreeStatus::inconclusive : TreeStatus::infeasible;
}

void Tree::step(Budget& budget) {
  if (check_) return resume_check(budget);
  if (!worker_) {
    if (prepare(budget) != nullptr) start_worker(budget);
    return;
  }
  if (is_in(NodeWorker::State::wants_restart)) return restart(budget);
  if (is_in(NodeWorker::State::unbounded_node)) return start_check(worker_->node_model());
  worker_->step(budget);
}

Knowledge* Tree::prepare(Budget& budget) {
  if (context_.options.presolve && !std::exchange(context_.options.presolved, true)) {
    presolve(given_.model(), budget);
  }
  return verdict_ || check_ ? nullptr : &chain_.knowledge();
}

void Tree::end() {
  earlier_bound_ = bound();
  context_.statistics = statistics();
  worker_.reset();
  store_.reset();
}

void Tree::restart(Budget& budget) {
  const Model model = worker_->node_model();
  const double ceiling = worker_->ceiling();
  ++context_.statistics.restarts;
  basis_ = worker_->root_basis();
  chain_.share(worker_->pseudocosts());
  worker_->publish_proofs();
  end();
  earlier_ceiling_ = std::min(earlier_ceiling_, ceiling);
  context_.node_point.clear();
  presolve(model, budget);
}

void Tree::presolve(const Model& model, Budget& budget) {
  relaxation_ = nullptr;
  switch (chain_.extend(model, context_.options, context_.watch, budget)) {
    case PresolveStatus::reduced:
      if (basis_) basis_ = chain_.reduce(*basis_);
      return;
    case PresolveStatus::unbounded_or_infeasible: return start_check(model);
    case PresolveStatus::infeasible: return conclude_without_search();
  }
}

void Tree::start_worker(Budget& budget) {
  const Model& model = chain_.model();
  budget.spend(work::kBuild * size_of_model(model));
  lp::Simplex simplex = relaxation_ != nullptr
                            ? *relaxation_
                            : lp::Simplex(model.relaxation, {.seed = context_.options.seed});
  if (basis_) simplex.set_basis(*basis_);
  if (!given_priorities_.empty()) {
    context_.options.priorities.clear();
    for (const Column j : chain_.origins())
      context_.options.priorities.push_back(given_priorities_[j]);
  }
  const auto sink = [this](std::span<const double> point, Budget& payer) { submit(point, payer); };
  worker_.emplace(chain_.knowledge(), store_.emplace(), context_, std::move(simplex), sink);
}

void Tree::conclude_without_search() {
  earlier_bound_ = earlier_ceiling_;
  verdict_ = conclusion();
}

bool Tree::submit(std::span<const double> reduced, Budget& budget) {
  std::vector<double> point = chain_.restore(reduced);
  Overdraft allowance(budget);
  if (!is_exact(completer_.make_exact(point, allowance))) return false;
  const double objective = given_.model().relaxation.objective(point);
  if (!context_.goal.welcomes(objective)) return true;
  if (context_.statistics.solutions >= context_.options.solution_limit) return false;
  const Acceptance acceptance = acceptor_ ? acceptor_(point, budget) : true;
  if (!acceptance.is_accepted) return false;
  context_.goal.report_incumbent(acceptance.objective.value_or(objective));
  ++context_.statistics.solutions;
  best_point_ = std::move(point);
  return true;
}

/// Looks for any solution of a model that is unbounded if it has one.
void Tree::start_check(Model model) {
  check_model_ = std::move(model);
  std::ranges::fill(check_model_.relaxation.cost, 0.0);
  TreeOptions options = context_.options;
  options.presolved = false;
  options.priorities.clear();
  options.node_limit -= context_.statistics.nodes;
  check_ = std::make_unique<Tree>(check_model_, options,
                                  [this](std::span<const double> point, Budget& budget) {
                                    return submit(point, budget) || given_.lazy_rows() != nullptr;
                                  });
}

void Tree::resume_check(Budget& budget) {
  const TreeStatus status = check_->run(budget);
  if (status == TreeStatus::interrupted) return;
  context_.statistics.nodes += check_->statistics().nodes;
  context_.statistics.iterations += check_->statistics().iterations;
  check_.reset();
  if (status == TreeStatus::optimal) {
    verdict_ = TreeStatus::unbounded;
  } else if (worker_ && status != TreeStatus::node_limit) {
    worker_->skip_node(status == TreeStatus::infeasible);
  } else if (status == TreeStatus::infeasible) {
    conclude_without_search();
  } else {
    verdict_ = status;
  }
}

void Tree::set_cut_source(PointSink source) {
  context_.ask_for_cuts = [this, source = std::move(source)](std::span<const double> point,
                                                             Budget& budget) {
    source(chain_.restore(point), budget);
  };
}

void Tree::set_leaf_judge(LeafJudge judge) {
  context_.bound_of_leaf = [this, judge = std::move(judge)](std::span<const double> point,
                                                            Budget& budget) {
    const Settlement settlement = judge(chain_.restore(point), budget);
    context_.goal.report_incumbent(settlement.incumbent);
    return chain_.keeps_choices() ? settlement.bound : -kInfinity;
  };
}

std::vector<double> Tree::take_node_point() {
  const std::vector<double> point = std::exchange(context_.node_point, {});
  return point.empty() ? point : chain_.restore(point);
}

std::optional<std::vector<double>> solve_component(const Model& model, Budget& budget) {
  constexpr std::int64_t kComponentNodeLimit = 500;
  TreeOptions options = TreeOptions::quick();
  options.gap = {.relative = 0, .absolute = 0};
  options.node_limit = kComponentNodeLimit;
  Tree tree(model, options);
  if (tree.run(budget) != TreeStatus::optimal) return std::nullopt;
  return std::vector(tree.best_point().begin(), tree.best_point().end());
}

}  // namespace foothold::mip
