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
      rows_(std::make_shared<mip::LazyRows>(model_.column_count())),
      keeps_apart_(true) {
  in_turn([this] {
    if (!caller_->rows_apart) caller_->rows_apart.emplace(model_.column_count());
  });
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

double RowGate::tolerance() const {
  return std::min(options_.feasibility_tolerance, mip::kFeasibilityTolerance);
}

bool RowGate::admits(std::span<const double> point, Budget& budget) const {
  return rows_->violated(point, tolerance(), budget).empty();
}

/// Threads that have queued for a slow callback must not each overrun the time limit by a call.
bool RowGate::may_call(Budget& budget) {
  return !std::exchange(caller_->has_called, true) || Overdraft(budget, 1).remains();
}

bool RowGate::accepts(std::span<const double> point, Budget& budget) {
  const Index known = size();
  if (!admits(point, budget)) return false;
  if (!options_.lazy_rows) return true;
  bool is_accepted = false;
  in_turn([&] {
    if (!may_call(budget) || (size() > known && !admits(point, budget))) return;
    take(options_.lazy_rows(point), Kind::lazy, "the lazy callback", budget);
    is_accepted = admits(point, budget);
    if (!is_accepted || !keeps_apart_) return;
    // The callback may give each row only once, and have given this one to another worker. One
    // that always answers alike never fails here, so its runs repeat.
    Budget free;
    for (auto& violation : caller_->rows_apart->violated(point, tolerance(), free)) {
      store(std::move(violation.row), Kind::cut);  // The merge tells its kind.
      is_accepted = false;
    }
  });
  return is_accepted;
}

void RowGate::ask_for_cuts(std::span<const double> point, Budget& budget) {
  in_turn([&] {
    if (may_call(budget)) take(options_.cuts(point), Kind::cut, "the callback for cuts", budget);
  });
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
    const auto row =
        std::make_shared<const mip::SparseRow>(checked_row(std::move(rows[k]), model_, origin, k));
    if (store(row, kind) && keeps_apart_) caller_->rows_apart->add(row);
  }
}

bool RowGate::store(mip::LazyRows::Shared row, Kind kind) {
  const std::size_t hash = hash_of_row(*row);
  const std::lock_guard lock(mutex_);
  for (auto [twin, end] = by_hash_.equal_range(hash); twin != end; ++twin) {
    Stored& known = stored_[twin->second];
    if (!are_equal_rows(*known.row, *row)) continue;
    if (kind == Kind::lazy) known.kind = kind;
    return false;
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
  return true;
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

std::vector<LinearRow> RowGate::continuous_cuts() const {
  const std::lock_guard lock(mutex_);
  std::vector<LinearRow> rows;
  for (const Stored& stored : stored_) {
    if (stored.kind == Kind::cut && stored.has_continuous_column)
      rows.push_back(as_linear_row(*stored.row));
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
