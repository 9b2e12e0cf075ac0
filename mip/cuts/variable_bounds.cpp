#include "cuts/variable_bounds.hpp"

#include <cmath>
#include <utility>

namespace foothold::mip {

void VariableBounds::add_from_rows(const Relaxation& relaxation, Budget& budget) {
  for (Row row = 0; row < relaxation.row_count(); ++row) {
    const SparseView entries = relaxation.row(row);
    if (entries.size() != 2) continue;
    Entry bounded = entries[0];
    Entry control = entries[1];
    if (relaxation.is_integer(bounded.index)) std::swap(bounded, control);
    if (relaxation.is_integer(bounded.index) || !relaxation.is_integer(control.index)) continue;
    if (bounded.value == 0) continue;
    const auto add_side = [&](double limit, bool is_upper) {
      if (std::isinf(limit)) return;
      add({bounded.index, is_upper == (bounded.value > 0) ? Side::upper : Side::lower,
           control.index, -control.value / bounded.value, limit / bounded.value});
    };
    add_side(relaxation.lower(relaxation.activity_of(row)), false);
    add_side(relaxation.upper(relaxation.activity_of(row)), true);
  }
  budget.spend(4 * Work{relaxation.row_count()});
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
  budget.spend(4 * Work{relaxation.variable_count()} + 8 * Work{size()});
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
  budget.spend(2 * Work{relaxation.column_count()});
}

}  // namespace foothold::mip
