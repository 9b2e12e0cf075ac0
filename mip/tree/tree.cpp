#include "tree/tree.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "base/overdraft.hpp"
#include "model/exact_point.hpp"
#include "tree/presolve_chain.hpp"
#include "tree/search.hpp"

namespace foothold::mip {

/// Presolves, runs a Search on the result, and does both again at each restart. Points climb back
/// through every presolve to the given model, and are checked there.
class Tree::Driver {
 public:
  Driver(const Model& model, const TreeOptions& options, PointAcceptor acceptor)
      : model_(model),
        acceptor_(std::move(acceptor)),
        context_{options, Goal(options.gap)},
        pseudocosts_(model.column_count()),
        completer_(model),
        chain_(model) {}

  TreeStatus run(Budget& budget) {
    const TreeOptions& options = context_.options;
    while (!verdict_) {
      if (is_in(Search::State::exhausted) || context_.goal.is_met(bound())) return conclusion();
      if (context_.statistics.solutions >= options.solution_limit)
        return TreeStatus::solution_limit;
      if (context_.statistics.nodes >= options.node_limit && needs_node())
        return TreeStatus::node_limit;
      if (!budget.remains()) return TreeStatus::interrupted;
      step(budget);
    }
    return *verdict_;
  }

 private:
  friend class Tree;

  [[nodiscard]] bool is_in(Search::State state) const {
    return search_ && search_->state() == state;
  }

  [[nodiscard]] bool needs_node() const {
    return !check_ && (!search_ || is_in(Search::State::wants_restart) || search_->needs_node());
  }

  [[nodiscard]] double bound() const {
    if (verdict_ == TreeStatus::unbounded) return -kInfinity;
    const double present = search_ ? std::min(search_->bound(), earlier_ceiling_) : -kInfinity;
    return context_.goal.reported_bound(std::max(earlier_bound_, present));
  }

  [[nodiscard]] Pseudocosts pseudocosts() const {
    Pseudocosts result = pseudocosts_;
    if (search_) result.update_from(search_->pseudocosts(), chain_.origins());
    return result;
  }

  [[nodiscard]] TreeStatistics statistics() const {
    TreeStatistics result = context_.statistics;
    if (search_) result.iterations += search_->iterations();
    return result;
  }

  [[nodiscard]] TreeStatus conclusion() const {
    if (context_.goal.is_met(bound())) return TreeStatus::optimal;
    return search_ && search_->has_gaps() ? TreeStatus::inconclusive : TreeStatus::infeasible;
  }

  void step(Budget& budget) {
    if (check_) return resume_check(budget);
    if (!search_) return start(budget);
    if (is_in(Search::State::wants_restart)) return restart(budget);
    if (is_in(Search::State::unbounded_node)) return start_check(search_->node_model());
    search_->step(budget);
  }

  void start(Budget& budget) {
    if (context_.options.presolve && !context_.options.presolved) {
      basis_.reset();
      return presolve_and_search(model_, budget);
    }
    start_search(budget);
  }

  void restart(Budget& budget) {
    const Model model = search_->node_model();
    earlier_bound_ = bound();
    earlier_ceiling_ = std::min(earlier_ceiling_, search_->ceiling());
    pseudocosts_ = pseudocosts();
    context_.statistics = statistics();
    ++context_.statistics.restarts;
    basis_ = search_->root_basis();
    search_.reset();
    context_.node_point.clear();
    presolve_and_search(model, budget);
  }

  void presolve_and_search(const Model& model, Budget& budget) {
    switch (chain_.extend(model, context_.options, context_.watch, budget)) {
      case PresolveStatus::reduced:
        if (basis_) basis_ = chain_.reduce(*basis_);
        return start_search(budget);
      case PresolveStatus::unbounded_or_infeasible: return start_check(model);
      case PresolveStatus::infeasible: return conclude_without_search();
    }
  }

  void start_search(Budget& budget) {
    const auto sink = [this](std::span<const double> point, Budget& payer) {
      submit(point, payer);
    };
    search_.emplace(chain_.model(), context_, pseudocosts_.for_columns(chain_.origins()), sink,
                    budget);
    if (basis_) search_->set_basis(*basis_);
  }

  void conclude_without_search() {
    earlier_bound_ = earlier_ceiling_;
    verdict_ = conclusion();
  }

  /// Takes a point of the searched model. True if it gives a solution that nobody refused.
  bool submit(std::span<const double> reduced, Budget& budget) {
    std::vector<double> point = chain_.restore(reduced);
    Overdraft allowance(budget);
    if (!is_exact(completer_.make_exact(point, allowance))) return false;
    const double objective = model_.relaxation.objective(point);
    if (!context_.goal.welcomes(objective)) return true;
    if (context_.statistics.solutions >= context_.options.solution_limit) return false;
    const Acceptance acceptance = acceptor_ ? acceptor_(point) : true;
    if (!acceptance.is_accepted) return false;
    context_.goal.report_incumbent(acceptance.objective.value_or(objective));
    ++context_.statistics.solutions;
    best_point_ = std::move(point);
    return true;
  }

  /// Looks for any solution of a model that is unbounded if it has one.
  void start_check(Model model) {
    check_model_ = std::move(model);
    std::fill(check_model_.relaxation.cost.begin(), check_model_.relaxation.cost.end(), 0.0);
    TreeOptions options = context_.options;
    options.presolved = false;
    options.node_limit -= context_.statistics.nodes;
    check_ = std::make_unique<Tree>(check_model_, options, [this](std::span<const double> point) {
      return submit(point, *check_budget_);
    });
  }

  void resume_check(Budget& budget) {
    check_budget_ = &budget;
    const TreeStatus status = check_->run(budget);
    if (status == TreeStatus::interrupted) return;
    context_.statistics.nodes += check_->statistics().nodes;
    context_.statistics.iterations += check_->statistics().iterations;
    check_.reset();
    if (status == TreeStatus::optimal) {
      verdict_ = TreeStatus::unbounded;
    } else if (search_ && status != TreeStatus::node_limit) {
      search_->skip_node(status == TreeStatus::infeasible);
    } else if (status == TreeStatus::infeasible) {
      conclude_without_search();
    } else {
      verdict_ = status;
    }
  }

  const Model& model_;
  PointAcceptor acceptor_;
  SearchContext context_;
  Pseudocosts pseudocosts_;  ///< Of the given model, from before the present search.
  std::optional<lp::Basis> basis_;
  PointCompleter completer_;
  PresolveChain chain_;
  std::optional<Search> search_;
  std::vector<double> best_point_;
  std::optional<TreeStatus> verdict_;

  double earlier_bound_ = -kInfinity;
  /// Solutions that earlier searches fixed away are no better than this.
  double earlier_ceiling_ = kInfinity;

  Model check_model_;
  std::unique_ptr<Tree> check_;
  Budget* check_budget_ = nullptr;
};

Tree::Tree(const Model& model, const TreeOptions& options, PointAcceptor acceptor)
    : driver_(std::make_unique<Driver>(model, options, std::move(acceptor))) {}

Tree::~Tree() = default;

TreeStatus Tree::run(Budget& budget) { return driver_->run(budget); }
void Tree::report_incumbent(double objective) {
  driver_->context_.goal.report_incumbent(objective);
}
void Tree::set_cutoff(double cutoff) { driver_->context_.goal.set_cutoff(cutoff); }
void Tree::set_pseudocosts(Pseudocosts pseudocosts) {
  driver_->pseudocosts_ = std::move(pseudocosts);
}
void Tree::set_basis(lp::Basis basis) { driver_->basis_ = std::move(basis); }

void Tree::set_leaf_judge(LeafJudge judge) {
  driver_->context_.bound_of_leaf = [&driver = *driver_, judge = std::move(judge)](
                                        std::span<const double> point, Budget& budget) {
    const Settlement settlement = judge(driver.chain_.restore(point), budget);
    driver.context_.goal.report_incumbent(settlement.incumbent);
    return driver.chain_.keeps_choices() ? settlement.bound : -kInfinity;
  };
}

void Tree::watch(std::span<const double> optimum) {
  driver_->context_.watch.follow(driver_->model_, {optimum.begin(), optimum.end()});
}

double Tree::bound() const { return driver_->bound(); }
double Tree::objective() const { return driver_->context_.goal.incumbent(); }
std::span<const double> Tree::best_point() const { return driver_->best_point_; }
std::vector<double> Tree::take_node_point() {
  const std::vector<double> point = std::exchange(driver_->context_.node_point, {});
  return point.empty() ? point : driver_->chain_.restore(point);
}
Pseudocosts Tree::pseudocosts() const { return driver_->pseudocosts(); }
TreeStatistics Tree::statistics() const { return driver_->statistics(); }
const std::string& Tree::first_fault() const { return driver_->context_.watch.fault(); }

}  // namespace foothold::mip
