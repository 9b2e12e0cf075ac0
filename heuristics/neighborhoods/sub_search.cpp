#include "neighborhoods/sub_search.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "base/overdraft.hpp"
#include "base/random.hpp"
#include "presolve/mip_presolve.hpp"

namespace foothold::heuristics {
namespace {

constexpr Work kLeastPresolveWork = 1'000'000;
constexpr Work kPresolveWorkPerEntry = 500;

}  // namespace

SubSearch::SubSearch(const mip::Model& model, Plan plan, Sink sink, Budget& budget)
    : plan_(std::move(plan)), sink_(std::move(sink)) {
  mip::PresolveOptions options;
  options.light = plan_.tree.light_presolve;
  Overdraft allowance(
      budget, kLeastPresolveWork + kPresolveWorkPerEntry * model.relaxation.columns.nonzeros());
  mip::Presolved presolved = mip::presolve(model, options, allowance);
  if (presolved.status != PresolveStatus::reduced) return;
  origins_ = presolved.original_columns;
  problem_.emplace(std::move(presolved));
  plan_.tree.presolved = true;
  tree_.emplace(problem_->model(), plan_.tree,
                [this](std::span<const double> point) { return accept(point, *budget_); });
  tree_->set_pseudocosts(plan_.pseudocosts.for_columns(origins_));
  if (problem_->model().has_disjunctions() || origins_.empty()) plan_.cheap_work = 0;
}

bool SubSearch::run(double incumbent, Budget& budget) {
  if (!problem_) return true;
  incumbent_ = std::min(incumbent_, incumbent);
  if (plan_.cheap_work > 0) {
    Budget share = budget.slice(plan_.cheap_work);
    search_cheaply(share);
    plan_.cheap_work -= share.spent();
    if (plan_.cheap_work > 0) return false;
    walk_.reset();
    fixing_.reset();
  }
  if (incumbent_ < kInfinity) tree_->report_incumbent(incumbent_);
  budget_ = &budget;
  return tree_->run(budget) != mip::TreeStatus::interrupted;
}

void SubSearch::search_cheaply(Budget& budget) {
  if (plan_.has_solution) {
    if (!walk_) {
      walk_.emplace(*problem_, Random(plan_.tree.seed));
      walk_->restart(problem_->reduce(plan_.start));
    }
    walk_->lower_cutoff(problem_->cutoff_below(incumbent_));
    if (walk_->run(budget)) accept(walk_->best(), budget);
    return;
  }
  if (!fixing_) {
    fixing_.emplace(*problem_, Random(plan_.tree.seed));
    fixing_->set_guide(std::make_shared<const std::vector<double>>(problem_->reduce(plan_.start)));
  }
  for (;;) {
    fixing_->set_cutoff(problem_->cutoff_below(incumbent_));
    switch (fixing_->run(budget)) {
      case FixingSearch::Outcome::solved: accept(fixing_->point(), budget); break;
      case FixingSearch::Outcome::failed: break;
      case FixingSearch::Outcome::exhausted: plan_.cheap_work = 0; return;
      case FixingSearch::Outcome::paused: return;
    }
  }
}

bool SubSearch::accept(std::span<const double> point, Budget& budget) {
  if (!sink_(problem_->restore(point), budget)) return false;
  incumbent_ = std::min(incumbent_, problem_->model().relaxation.objective(point));
  return true;
}

mip::Pseudocosts SubSearch::pseudocosts() const {
  mip::Pseudocosts result = plan_.pseudocosts;
  if (tree_) result.update_from(tree_->pseudocosts(), origins_);
  return result;
}

}  // namespace foothold::heuristics
