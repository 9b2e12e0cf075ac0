#include "local_search/walk_state.hpp"

#include <cassert>
#include <utility>

#include "base/work_costs.hpp"
#include "local_search/scales.hpp"

namespace foothold::heuristics {
namespace {

// An update errs by at most 2⁻⁵³ of its magnitudes, so an activity never drifts by more than about
// 1e-7, nor the objective by more than 1e-10 of itself.
constexpr double kRowWearLimit = 1e9;
constexpr double kObjectiveWearLimit = 1e6;

}  // namespace

WalkState::WalkState(const mip::Structure& problem)
    : program_(problem.model().relaxation),
      by_rows_(problem.rows()),
      lower_(program_.column_lower),
      upper_(program_.column_upper),
      values_(program_.column_count()),
      flags_(program_.column_count()),
      rows_(program_.row_count()),
      violated_(program_.row_count()),
      improvable_(program_.column_count()),
      wear_(program_.row_count()) {
  const Scales scales(problem);
  objective_scale_ = scales.objective;
  for (Row i = 0; i < row_count(); ++i) {
    rows_[i] = {.lower = program_.row_lower[i],
                .upper = program_.row_upper[i],
                .inverse_scale = static_cast<float>(1 / scales.rows[i])};
  }
  for (const Column j : problem.integers()) flags_[j] = kInteger;
  spend(work::kTest * size());
}

void WalkState::narrow(std::span<const mip::Bound> bounds) {
  if (narrowed_.empty()) {
    narrowed_.assign(lower_.begin(), lower_.end());
    narrowed_.insert(narrowed_.end(), upper_.begin(), upper_.end());
    lower_ = std::span(narrowed_).first(column_count());
    upper_ = std::span(narrowed_).last(column_count());
  }
  for (const mip::Bound bound : bounds) {
    const Column j = bound.column();
    const bool is_upper = mip::is_negated(bound.z);
    narrowed_[is_upper ? column_count() + j : j] =
        std::clamp(is_upper ? 0.0 - bound.value : bound.value, lower_[j], upper_[j]);
  }
}

void WalkState::assign(std::span<const double> point, std::span<const mip::Bound> bounds) {
  if (!bounds.empty()) narrow(bounds);
  for (Column j = 0; j < column_count(); ++j) {
    double value = point.empty() || !std::isfinite(point[j]) ? 0 : point[j];
    if (is_integer(j)) {
      value = std::rint(value);
      flags_[j] = upper_[j] - lower_[j] == 1 ? kInteger | kBinary : kInteger;
    }
    set_value(j, std::min(std::max(value, lower_[j]), upper_[j]));
  }
  for (Row i = 0; i < row_count(); ++i) {
    recompute_row(i);
    violated_.set(i, rows_[i].is_violated());
  }
  recompute_objective();
  spend(work::kScatter * (Work{column_count()} + row_count()));
}

void WalkState::apply(Move move) {
  const double step = move.value - values_[move.column];
  set_value(move.column, move.value);
  const SparseView entries = column_entries(move.column);
  for (const auto [i, entry] : entries) {
    WeightedRow& row = rows_[i];
    const bool was_violated = row.is_violated();
    row.activity += entry * step;
    wear_[i] += std::abs(row.activity) + std::abs(entry * step);
    if (wear_[i] > kRowWearLimit) recompute_row(i);
    if (row.is_violated() != was_violated) violated_.set(i, !was_violated);
  }
  const double change = cost(move.column) * step;
  objective_ += change;
  objective_wear_ += std::abs(objective_) + std::abs(change);
  if (objective_wear_ > kObjectiveWearLimit * std::max(objective_scale_, std::abs(objective_))) {
    recompute_objective();
  }
  const Work spent = work::kVisit + work::kInsert + work::kTest * entries.size();
  spend(spent);
  // Once for each pass's worth of work, so that a debug build stays usable.
  assert(work_ % size() > spent || is_consistent());
}

bool WalkState::is_consistent() const {
  for (Row i = 0; i < row_count(); ++i) {
    double terms = 0;
    for (const auto [j, entry] : row_entries(i)) terms += std::abs(entry * values_[j]);
    const double drift = std::abs(rows_[i].activity - by_rows_[i].dot(values_));
    if (drift > kWalkTolerance + 1e-12 * terms) return false;
    if (violated_.contains(i) != rows_[i].is_violated()) return false;
  }
  double terms = objective_scale_ + std::abs(program_.offset);
  for (Column j = 0; j < column_count(); ++j) {
    terms += std::abs(cost(j) * values_[j]);
    if (improvable_.contains(j) != (cost(j) != 0 && can_move(j, cost(j) < 0))) return false;
  }
  return std::abs(objective_ - program_.objective(values_)) <= 1e-8 * (terms + objective_wear_);
}

double WalkState::free_distance(Column j, bool up) const {
  return heuristics::free_distance(column_entries(j), up, is_integer(j), [this](Row i) {
    return std::pair(rows_[i].activity - rows_[i].lower, rows_[i].upper - rows_[i].activity);
  });
}

void WalkState::set_value(Column j, double value) {
  values_[j] = value;
  flags_[j] = (flags_[j] & (kInteger | kBinary)) | (value < upper_[j] ? kCanRise : 0) |
              (value > lower_[j] ? kCanFall : 0);
  if (cost(j) != 0) improvable_.set(j, can_move(j, cost(j) < 0));
}

void WalkState::recompute_row(Row i) {
  rows_[i].activity = by_rows_[i].dot(values_);
  wear_[i] = 0;
  spend(by_rows_[i].size());
}

void WalkState::recompute_objective() {
  objective_ = program_.objective(values_);
  objective_wear_ = 0;
  spend(column_count());
}

}  // namespace foothold::heuristics
