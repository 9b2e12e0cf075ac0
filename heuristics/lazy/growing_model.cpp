#include "lazy/growing_model.hpp"

#include <utility>

#include "base/work_costs.hpp"
#include "model/tolerances.hpp"

namespace foothold::heuristics {

bool GrowingModel::learn_from(std::span<const double> point, Budget& budget) {
  constexpr Work kFreeEntries = 100'000;
  constexpr Work kEntriesPerModelEntry = 3;
  if (!given_.lazy_rows()) return false;
  bool has_news = false;
  for (auto& violation : given_.lazy_rows()->violated(point, mip::kFeasibilityTolerance, budget)) {
    if (!held_.insert(violation.row.get()).second) continue;
    entries_ += violation.row->entries.size();
    rows_.push_back(std::move(violation.row));
    has_news = true;
  }
  const Work most = kFreeEntries + kEntriesPerModelEntry * mip::size_of_model(given_.model());
  for (; entries_ > most && rows_.size() > 1; rows_.pop_front()) {
    held_.erase(rows_.front().get());
    entries_ -= rows_.front()->entries.size();
  }
  return has_news;
}

mip::Knowledge& GrowingModel::rebuild(Budget& budget) {
  if (rows_.empty()) return given_;
  knowledge_.reset();
  structure_.reset();
  mip::ModelChanges changes;
  for (const mip::LazyRows::Shared& row : rows_) changes.rows.push_back(*row);
  model_ = mip::changed_model(given_.model(), changes);
  budget.spend(work::kBuild * mip::size_of_model(model_));
  mip::Knowledge& knowledge =
      knowledge_.emplace(structure_.emplace(model_, given_.structure().implications()));
  knowledge.merge(given_);
  return knowledge;
}

}  // namespace foothold::heuristics
