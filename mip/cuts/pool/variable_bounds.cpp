#include "cuts/pool/variable_bounds.hpp"

#include <cmath>
#include <utility>

#include "base/work_costs.hpp"

namespace foothold::mip {

/// The control is the binary, or else the integer, of two columns that differ in that.
void VariableBounds::add(const Relaxation& relaxation, SparseView entries, lp::Interval sides) {
  if (entries.size() != 2) return;
  const auto rank = [&](Entry entry) {
    return int{relaxation.is_integer(entry.index)} + int{relaxation.is_binary(entry.index)};
  };
  const Index place = rank(entries[0]) < rank(entries[1]) ? 0 : 1;
  const Entry bounded = entries[place];
  const Entry control = entries[1 - place];
  if (rank(bounded) == rank(control) || bounded.value == 0) return;
  for (const bool is_upper : {false, true}) {
    const double limit = is_upper ? sides.upper : sides.lower;
    if (std::isinf(limit)) continue;
    bounds_.push_back({bounded.index, is_upper == (bounded.value > 0) ? Side::upper : Side::lower,
                       control.index, -control.value / bounded.value, limit / bounded.value});
  }
}

void VariableBounds::add(const Relaxation& relaxation, const Inequalities& implications) {
  for (Index k = 0; k < implications.size(); ++k) {
    add(relaxation, implications.rows[k], {-kInfinity, implications.limits[k]});
  }
}

void VariableBounds::add_from_rows(const Relaxation& relaxation, Budget& budget) {
  for (Row row = 0; row < relaxation.row_count(); ++row) {
    const lp::Variable activity = relaxation.activity_of(row);
    add(relaxation, relaxation.row(row), {relaxation.lower(activity), relaxation.upper(activity)});
  }
  budget.spend(work::kScatter * relaxation.row_count());
}

void VariableBounds::choose_tightest(const Relaxation& relaxation, Budget& budget) {
  tightest_.assign(2 * static_cast<std::size_t>(relaxation.variable_count()), kNone);
  distances_.resize(tightest_.size());
  for (lp::Variable variable = 0; variable < relaxation.variable_count(); ++variable) {
    const double value = relaxation.value(variable);
    distances_[slot(variable, Side::lower)] = value - relaxation.lower(variable);
    distances_[slot(variable, Side::upper)] = relaxation.upper(variable) - value;
  }
  for (Index position = 0; position < size(); ++position) {
    const VariableBound& bound = bounds_[position];
    if (relaxation.is_fixed(bound.control)) continue;
    const Index place = slot(bound.column, bound.side);
    const double distance = bound.distance(relaxation);
    if (distance > distances_[place] + kFeasibilityTolerance) continue;
    // Of two that are equally tight, the one with the smaller slope is the stronger.
    if (tightest_[place] != kNone && distance > distances_[place] - kFeasibilityTolerance &&
        std::abs(bound.slope) >= std::abs(bounds_[tightest_[place]].slope)) {
      continue;
    }
    tightest_[place] = position;
    distances_[place] = distance;
  }
  budget.spend(work::kScatter * relaxation.variable_count() + work::kInsert * size());
}

void VariableBounds::separate(const Relaxation& relaxation, CutPool& pool, Budget& budget) const {
  Cut cut;
  cut.family = CutFamily::implied_bound;
  for (Index place = 0; place < 2 * relaxation.column_count(); ++place) {
    if (tightest_[place] == kNone || distances_[place] > -kMinEfficacy) continue;
    const VariableBound& bound = bounds_[tightest_[place]];
    const double sign = bound.side == Side::upper ? 1 : -1;
    cut.entries.clear();
    cut.entries.add(bound.column, sign);
    cut.entries.add(bound.control, -sign * bound.slope);
    cut.bound = sign * bound.constant;
    pool.offer(cut, budget);
  }
  budget.spend(work::kUpdate * relaxation.column_count());
}

}  // namespace foothold::mip
