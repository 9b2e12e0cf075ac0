#include "tree/diver.hpp"

#include <cmath>

namespace foothold::mip {

namespace {

/// Lets the number of rows rank the columns that have no cost.
constexpr double kLeastCost = 1e-6;
constexpr Work kWorkPerFractional = 10;

}  // namespace

void Diver::start(Work allowance) {
  allowance_ = allowance;
  rule_ = static_cast<Rule>(dives_++ % static_cast<int>(Rule::count));
  lp_.checkpoint();
  round_next();
}

Diver::Rounding Diver::rate(Fractional fractional) const {
  const Column column = fractional.column;
  const Index up_locks = lp_.system().locks(signed_column(column, false));
  const Index down_locks = lp_.system().locks(signed_column(column, true));
  const double cost = lp_.model().relaxation.cost[column];
  const bool nearer_up = rounding_distance(fractional, Direction::up) < 0.5;
  const auto towards = [](bool up) { return up ? Direction::up : Direction::down; };

  if (rule_ == Rule::vector_length) {
    // Against the objective, where that costs least for each row that it helps to settle.
    const Direction direction = towards(cost >= 0);
    const double distance = rounding_distance(fractional, direction);
    const double rows = 1.0 + lp_.model().relaxation.columns[column].size();
    return {fractional, direction, distance * (std::abs(cost) + kLeastCost) / rows};
  }
  if (rule_ == Rule::fewest_locks) {
    // A column with a direction free of locks can wait for the final rounding.
    const bool has_free_side = up_locks == 0 || down_locks == 0;
    const bool up = up_locks == down_locks || has_free_side ? nearer_up : up_locks < down_locks;
    const double locks = has_free_side ? lp_.system().size() : up ? up_locks : down_locks;
    return {fractional, towards(up), locks + rounding_distance(fractional, towards(up))};
  }
  return {fractional, Direction::up, rounding_distance(fractional, Direction::up)};
}

void Diver::round_next() {
  Rounding best = rate(lp_.fractional().front());
  for (const Fractional fractional : lp_.fractional()) {
    const Rounding rounding = rate(fractional);
    if (rounding.penalty < best.penalty) best = rounding;
  }
  mark_ = lp_.domain().mark();
  reverse_ = rounding_change(best.fractional, reversed(best.direction));
  lp_.tighten(rounding_change(best.fractional, best.direction));
}

/// False if the dive cannot go on.
bool Diver::step(Budget& budget) {
  const lp::Status status = lp_.propagate(budget) ? lp_.solve(budget) : lp::Status::infeasible;
  if (status == lp::Status::interrupted) return true;
  if (status == lp::Status::optimal && lp_.simplex().objective() <= lp_.cutoff()) {
    rounder_.round(budget);
    if (lp_.fractional().empty()) return false;
    budget.spend(kWorkPerFractional * size_of(lp_.fractional()));
    round_next();
    return true;
  }
  if (!reverse_) return false;
  lp_.undo(mark_);
  lp_.tighten(*reverse_);
  reverse_.reset();
  return true;
}

bool Diver::resume(Budget& budget) {
  for (bool going = true; going && allowance_ > 0;) {
    if (!budget.remains()) return false;
    Budget slice = budget.slice(allowance_);
    going = step(slice);
    allowance_ -= slice.spent();
  }
  lp_.roll_back();
  return true;
}

}  // namespace foothold::mip
