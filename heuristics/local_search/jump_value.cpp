#include "local_search/jump_value.hpp"

#include "base/work_costs.hpp"

namespace foothold::heuristics {

JumpValue::JumpValue(const WalkState& state) {
  Index longest = 0;
  for (Column j = 0; j < state.column_count(); ++j) {
    if (!state.is_binary(j)) longest = std::max(longest, state.column_entries(j).size());
  }
  breakpoints_.reserve(4 * static_cast<std::size_t>(longest) + 1);
}

JumpValue::Jump JumpValue::find(WalkState& state, Column j, double price) {
  bool rising_helps = price < 0;
  bool falling_helps = price > 0;
  for (const auto [i, entry] : state.column_entries(j)) {
    const WeightedRow& row = state.row(i);
    if (!row.is_violated()) continue;
    ((row.activity < row.lower) == (entry > 0) ? rising_helps : falling_helps) = true;
  }
  state.spend(work::kVisit + work::kUpdate * state.column_entries(j).size());
  Jump best{state.value(j), 0};
  if (rising_helps && state.can_move(j, true)) sweep(state, j, true, price, best);
  if (falling_helps && state.can_move(j, false)) sweep(state, j, false, price, best);
  return best;
}

void JumpValue::sweep(WalkState& state, Column j, bool up, double price, Jump& best) {
  const bool is_integer = state.is_integer(j);
  const double farthest = std::abs(state.shift(j, up, kInfinity).value - state.value(j));
  double constant = 0;
  double slope = up ? -price : price;
  breakpoints_.clear();
  for (const auto [i, entry] : state.column_entries(j)) {
    if (entry == 0) continue;
    const WeightedRow& row = state.row(i);
    const bool rises = (entry > 0) == up;
    const double lack = rises ? row.lower - row.activity : row.activity - row.upper;
    const double room = rises ? row.upper - row.activity : row.activity - row.lower;
    const double speed = std::abs(entry);
    const double rate = double{row.weight} * row.inverse_scale;
    if (room < -kWalkTolerance) {
      slope -= rate * speed;
      continue;
    }
    if (lack > kWalkTolerance) {
      slope += rate * speed;
      const double at = is_integer ? std::ceil((lack - kWalkTolerance) / speed) : lack / speed;
      if (speed * farthest >= lack - kWalkTolerance) {
        breakpoints_.push_back(
            {std::min(at, farthest), row.penalty(row.activity), -rate * speed, true});
      }
    }
    if (speed * farthest > room + kWalkTolerance) {
      const double at = is_integer ? std::floor((room + kWalkTolerance) / speed) : room / speed;
      breakpoints_.push_back(
          {at, rate * room - row.weight * kViolationCharge, -rate * speed, false});
    }
  }
  // The step across a row's side changes its penalty only in part, so the integer on the violated
  // side may be the better one.
  for (Index k = is_integer ? size_of(breakpoints_) - 1 : -1; k >= 0; --k) {
    const double violated = breakpoints_[k].distance + (breakpoints_[k].mends ? -1 : 1);
    if (violated > 0 && violated < farthest) breakpoints_.push_back({violated, 0, 0, true});
  }
  breakpoints_.push_back({farthest, 0, 0, false});
  std::sort(breakpoints_.begin(), breakpoints_.end(), [](const Breakpoint& a, const Breakpoint& b) {
    return a.distance != b.distance ? a.distance < b.distance : a.mends > b.mends;
  });
  state.spend(work::kSort + work::kScatter * state.column_entries(j).size() +
              work::kVisit * size_of(breakpoints_));

  double last = 0;  // Where a row last ceased to hold.
  for (Index k = 0; k < size_of(breakpoints_); ++k) {
    const Breakpoint& point = breakpoints_[k];
    const double before = constant + slope * point.distance;
    constant += point.constant;
    slope += point.slope;
    // An integer step overshoots, so the sum is right only once all rows that it mends are counted.
    if (point.mends && breakpoints_[k + 1].mends && breakpoints_[k + 1].distance == point.distance)
      continue;
    const double gain = point.mends ? constant + slope * point.distance : before;
    if (gain > best.gain && point.distance > last) {
      best = {state.shift(j, up, point.distance).value, gain};
    }
    if (!point.mends) last = std::max(last, point.distance);
  }
}

}  // namespace foothold::heuristics
