#include "tree/sub_mip.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <memory>
#include <numeric>
#include <utility>

#include "base/work_costs.hpp"
#include "model/tolerances.hpp"
#include "tree/crossing.hpp"

namespace foothold::mip {

SubMip::SubMip(const Model& model, const Knowledge* known, PointAcceptor acceptor)
    : whole_(model), known_(known), acceptor_(std::move(acceptor)) {}

void SubMip::start(ModelChanges changes, const TreeOptions& options, Budget& budget,
                   Work work_limit) {
  stop();
  keeps_objective_ = changes.cost.empty();
  for (const ModelChanges::ExtraColumn& column : changes.columns) {
    assert(column.entries.size() == 0 && "it would admit points that the lessons exclude");
    keeps_objective_ = keeps_objective_ && column.cost == 0;
  }
  build(std::move(changes), budget);
  Lesson from_presolve;
  if (known_ != nullptr) from_presolve.implications = known_->structure().implications();
  budget.spend(work::kTest * from_presolve.size());
  Knowledge& knowledge = knowledge_.emplace(
      structure_.emplace(model_, carried(from_presolve, map_, model_).implications),
      carried_lazy_rows());
  inherit(knowledge, budget);
  work_left_ = work_limit;
  tree_.emplace(knowledge, options, [this](std::span<const double> point, Budget& payer) {
    return acceptor_ ? acceptor_(map_.lift(point), payer) : true;
  });
}

/// Disjunctions name their columns, so a model that has them keeps all.
void SubMip::build(ModelChanges changes, Budget& budget) {
  if (changes.lower.empty() || whole_.has_disjunctions()) {
    map_ = Restriction(whole_.column_count());
    model_ = changed_model(whole_, changes);
    return budget.spend(size_of_model(model_));
  }
  map_ = Restriction(whole_.relaxation, changes.lower, changes.upper, model_.relaxation, budget);
  for (const Column j : map_.columns) model_.column_types.push_back(whole_.column_types[j]);
  if (!changes.cost.empty()) {
    model_.relaxation.cost = map_.project(changes.cost);
    model_.relaxation.offset = std::inner_product(changes.cost.begin(), changes.cost.end(),
                                                  map_.fixed_values.begin(), 0.0);
  }
  for (SparseRow& row : changes.rows) row = map_.reduce_row(row.entries.view(), row.sides);
  extend(model_, changes);
}

std::shared_ptr<LazyRows> SubMip::carried_lazy_rows() const {
  if (known_ == nullptr || !known_->lazy_rows()) return nullptr;
  return std::make_shared<LazyRows>(model_, known_->lazy_rows(), [this](const SparseRow& row) {
    return map_.reduce_row(row.entries.view(), row.sides);
  });
}

void SubMip::inherit(Knowledge& knowledge, Budget& budget) {
  if (keeps_objective_) {
    auto pseudocosts = std::make_shared<Pseudocosts>();
    pseudocosts->inherit(pseudocosts_, map_.columns);
    if (known_ != nullptr) pseudocosts->inherit(*known_->pseudocosts(), map_.columns);
    knowledge.publish(std::move(pseudocosts));
  }
  if (known_ == nullptr) return;
  for (const auto& lesson : known_->lessons()) {
    if (!keeps_objective_ && lesson->cutoff < kInfinity) continue;
    budget.spend(work::kTest * lesson->size());
    auto image = std::make_shared<Lesson>(carried(*lesson, map_, model_));
    if (!keeps_objective_) image->objective_proofs = {};
    knowledge.publish(std::move(image));
  }
}

void SubMip::watch(std::span<const double> optimum) {
  if (optimum.empty()) return;
  const std::vector<double> part = map_.project(optimum);
  const bool is_within = std::ranges::equal(map_.lift(part), optimum, [](double a, double b) {
    return std::abs(a - b) <= kFeasibilityTolerance;
  });
  if (is_within && size_of(part) == model_.column_count()) tree().watch(part);
}

std::optional<SubMip::Result> SubMip::run(Budget& budget) {
  Budget slice = budget.slice(work_left_);
  const TreeStatus status = tree().run(slice);
  work_left_ -= slice.spent();
  if (first_fault_.empty()) first_fault_ = tree().first_fault();
  if (status == TreeStatus::interrupted && work_left_ > 0) return std::nullopt;
  Result result{status, tree().bound(), tree().objective(), {}, tree().statistics()};
  if (result.statistics.solutions > 0) result.point = map_.lift(tree().best_point());
  stop();
  return result;
}

SubMip::Result SubMip::solve(ModelChanges changes, const TreeOptions& options, Budget& budget) {
  start(std::move(changes), options, budget);
  if (std::optional<Result> result = run(budget)) return std::move(*result);
  work_left_ = 0;
  return run(budget).value();
}

void SubMip::stop() {
  if (!knowledge_) return;
  iterations_ = iterations();
  if (keeps_objective_) knowledge_->pseudocosts()->bequeath(pseudocosts_, map_.columns);
  tree_.reset();
  knowledge_.reset();
  structure_.reset();
  model_ = Model();
  map_ = Restriction();
}

}  // namespace foothold::mip
