#include "diving/chooser.hpp"

#include <algorithm>
#include <cmath>

#include "base/work_costs.hpp"

namespace foothold::heuristics {
namespace {

// A bound beyond this stands for none: a column that sits on it would ruin the sums of its rows.
constexpr double kFarthestValue = 1e8;

}  // namespace

double nearest_value(const mip::Domain& bounds, Column column, double target) {
  const double value = std::clamp(target, bounds.lower(column), bounds.upper(column));
  if (std::abs(value) < kFarthestValue || value == target) {
    if (std::isfinite(value)) return value;
  }
  return std::clamp(0.0, bounds.lower(column), bounds.upper(column));
}

mip::Bound step_towards(const mip::Domain& bounds, Column column, double target) {
  const double value = nearest_value(bounds, column, target);
  if (value > bounds.lower(column)) return {mip::signed_column(column, false), value};
  return {mip::signed_column(column, true), -value};
}

std::optional<mip::Bound> OrderChooser::choose(Budget& budget) {
  const Index first = next_;
  next_at_.resize(domain_.level() + 1, next_);
  while (next_ < size_of(order_) && domain_.is_fixed(order_[next_])) ++next_;
  next_at_.back() = next_;
  budget.spend(work::kVisit + work::kUpdate * (next_ - first));
  if (next_ == size_of(order_)) return std::nullopt;
  return step_towards(domain_, order_[next_], targets_[order_[next_]]);
}

void OrderChooser::retreat(Index level, Budget& /*budget*/) {
  if (level >= size_of(next_at_)) return;
  next_ = next_at_[level];
  next_at_.resize(level + 1);
}

}  // namespace foothold::heuristics
