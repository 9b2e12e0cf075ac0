#include "lazy/row_gate.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "base/overdraft.hpp"
#include "base/work_costs.hpp"
#include "knowledge/structure.hpp"
#include "lazy/checked_row.hpp"
#include "model/tolerances.hpp"

namespace foothold::heuristics {
namespace {

std::size_t hash_of_row(const mip::SparseRow& row) {
  const auto hash_of_bytes = []<class Item>(const std::vector<Item>& items) {
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-reinterpret-cast)
    const auto* bytes = reinterpret_cast<const char*>(items.data());
    return std::hash<std::string_view>()({bytes, items.size() * sizeof(Item)});
  };
  return hash_of_bytes(row.entries.indices) ^ hash_of_bytes(row.entries.values) ^
         hash_of_bytes(std::vector{row.sides.lower, row.sides.upper});
}

bool are_equal_rows(const mip::SparseRow& a, const mip::SparseRow& b) {
  return a.sides.lower == b.sides.lower && a.sides.upper == b.sides.upper &&
         a.entries.indices == b.entries.indices && a.entries.values == b.entries.values;
}

}  // namespace

RowGate::RowGate(const mip::Model& model, const Options& options)
    : model_(model),
      options_(options),
      caller_(std::make_shared<Caller>()),
      rows_(std::make_shared<mip::LazyRows>(model.column_count())) {
  Budget free;
  take(options.known_lazy_rows, Kind::lazy, "the known lazy rows", free);
}

RowGate::RowGate(const RowGate& shared)
    : model_(shared.model_),
      options_(shared.options_),
      caller_(shared.caller_),
      rows_(std::make_shared<mip::LazyRows>(model_.column_count())) {
  merge(shared);
}

template <class Call>
void RowGate::in_turn(Call call) {
  const std::lock_guard lock(caller_->mutex);
  if (caller_->failure) std::rethrow_exception(caller_->failure);
  try {
    call();
  } catch (...) {
    caller_->failure = std::current_exception();
    throw;
  }
}

void RowGate::rethrow_failure() {
  in_turn([] {});
}

bool RowGate::admits(std::span<const double> point, Budget& budget) const {
  const double tolerance = std::min(options_.feasibility_tolerance, mip::kFeasibilityTolerance);
  return rows_->violated(point, tolerance, budget).empty();
}

bool RowGate::accepts(std::span<const double> point, Budget& budget) {
  if (!admits(point, budget)) return false;
  if (!options_.lazy_rows) return true;
  in_turn([&] { take(options_.lazy_rows(point), Kind::lazy, "the lazy callback", budget); });
  return admits(point, budget);
}

void RowGate::ask_for_cuts(std::span<const double> point, Budget& budget) {
  in_turn([&] { take(options_.cuts(point), Kind::cut, "the callback for cuts", budget); });
}

std::vector<LinearRow> RowGate::ask_for_lazy_rows(std::span<const double> point) {
  std::vector<LinearRow> rows;
  Budget free;
  in_turn([&] {
    rows = options_.lazy_rows(point);
    take(rows, Kind::lazy, "the lazy callback", free);
  });
  return rows;
}

void RowGate::take(std::vector<LinearRow> rows, Kind kind, std::string_view origin,
                   Budget& budget) {
  budget.spend(work::kStart + model_.column_count());
  // The callback's time is not work, so the budget would not look at the clock for a while.
  static_cast<void>(Overdraft(budget, 1).remains());
  for (Index k = 0; k < size_of(rows); ++k) {
    budget.spend(work::kSort * size_of(rows[k].entries));
    store(
        std::make_shared<const mip::SparseRow>(checked_row(std::move(rows[k]), model_, origin, k)),
        kind);
  }
}

void RowGate::store(mip::LazyRows::Shared row, Kind kind) {
  const std::size_t hash = hash_of_row(*row);
  const std::lock_guard lock(mutex_);
  for (auto [twin, end] = by_hash_.equal_range(hash); twin != end; ++twin) {
    Stored& known = stored_[twin->second];
    if (!are_equal_rows(*known.row, *row)) continue;
    if (kind == Kind::lazy) known.kind = kind;
    return;
  }
  const bool has_continuous_column =
      std::ranges::any_of(row->entries.indices, [&](Column j) { return !model_.is_integer(j); });
  stored_.push_back({row, kind, has_continuous_column});
  by_hash_.emplace(hash, size_of(stored_) - 1);
  if (has_continuous_column) {
    has_continuous_rows_ = true;
    completion_base_ = nullptr;
  }
  rows_->add(std::move(row));
}

void RowGate::merge(const RowGate& other) {
  Index& next = merged_[&other];
  for (; next < size_of(other.stored_); ++next) {
    store(other.stored_[next].row, other.stored_[next].kind);
  }
}

std::vector<LinearRow> RowGate::lazy_rows() const {
  const std::lock_guard lock(mutex_);
  std::vector<LinearRow> rows;
  for (const Stored& stored : stored_) {
    if (stored.kind == Kind::lazy) rows.push_back(as_linear_row(*stored.row));
  }
  return rows;
}

mip::Model RowGate::appended_to(const mip::Model& model) const {
  const std::lock_guard lock(mutex_);
  mip::ModelChanges changes;
  for (const Stored& stored : stored_) changes.rows.push_back(*stored.row);
  return mip::changed_model(model, changes);
}

std::shared_ptr<const mip::Model> RowGate::for_completion(const mip::Model& model, Budget& budget) {
  const std::lock_guard lock(mutex_);
  if (!has_continuous_rows_ || completion_base_ == &model) return completion_model_;
  mip::ModelChanges changes;
  for (const Stored& stored : stored_) {
    if (stored.has_continuous_column) changes.rows.push_back(*stored.row);
  }
  completion_model_ = std::make_shared<const mip::Model>(mip::changed_model(model, changes));
  completion_base_ = &model;
  budget.spend(work::kScatter * mip::size_of_model(*completion_model_));
  return completion_model_;
}

}  // namespace foothold::heuristics
