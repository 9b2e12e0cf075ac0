#include "presolve/reducer.hpp"

#include <algorithm>

namespace foothold::presolving {

void Reducer::conclude(PresolveStatus status) {
  if (status_ == PresolveStatus::reduced) status_ = status;
}

void Reducer::record_dual_step(const step::Step& step) {
  if (keeps_duals()) postsolve_.record(step);
}

bool Reducer::tolerates(Row row, double excess) {
  if (excess <= problem_.negligible_miss(row)) return true;
  double largest = problem_.magnitude(row);
  for (const Nonzero& entry : problem_.row(row)) {
    // A distant bound on the far side takes no part in the violation.
    const Range term = problem_.bounds(entry.index) * entry.value;
    const double nearer = std::min(std::abs(term.lower), std::abs(term.upper));
    if (std::isfinite(nearer)) largest = std::max(largest, nearer);
  }
  budget_.spend(size_of(problem_.row(row)));
  if (excess > kToleratedViolation + kCertainViolation * largest) report_infeasible();
  return false;
}

void Reducer::report_ray(double gain) {
  if (gain > kCertainGain) conclude(PresolveStatus::unbounded_or_infeasible);
}

void Reducer::drop_row(Row row) {
  problem_.remove_row(row);
  ++reductions_;
}

void Reducer::drop_side(Row row, Side side) {
  Range sides = problem_.sides(row);
  sides[side] = sign(side) * kInfinity;
  set_sides(row, sides);
}

void Reducer::borrow_bounds(step::BoundFromRow source, Range bounds) {
  const Range old_bounds = problem_.bounds(source.column);
  if (bounds.lower == old_bounds.lower && bounds.upper == old_bounds.upper) return;
  for (const Side side : kSides) {
    source.side = side;
    if (bounds[side] != old_bounds[side]) record_dual_step(source);
  }
  problem_.set_bounds(source.column, bounds);
}

void Reducer::replace_by_bounds(Row row, Range bounds) {
  const Nonzero entry = problem_.row(row)[0];
  drop_row(row);
  borrow_bounds({row, entry.index, kNone, Side::lower, entry.value, 0}, bounds);
}

void Reducer::force_row(Row row, Side side) {
  const Line line = problem_.row(row);
  if (keeps_duals()) postsolve_.record(step::ForcingRow{row, postsolve_.store(line), side});
  targets_.assign(line.begin(), line.end());
  drop_row(row);
  for (const Nonzero& entry : targets_) fix_at(entry.index, times(opposite(side), entry.value));
}

void Reducer::make_equation(Row row, Side side) {
  record_dual_step(step::TightRow{row, side});
  const double rhs = problem_.sides(row)[side];
  set_sides(row, {rhs, rhs});
}

void Reducer::merge_rows(Row kept, Row removed, double ratio, Range sides) {
  for (const Side side : kSides) {
    if (sides[side] == problem_.sides(kept)[side]) continue;
    record_dual_step(step::SideFromRow{kept, removed, side, ratio});
  }
  problem_.set_sides(kept, sides);
  problem_.shift_sides(kept, 0, problem_.magnitude(removed) / std::abs(ratio));
  problem_.add_error(kept, problem_.error(removed) / std::abs(ratio));
  drop_row(removed);
}

void Reducer::fix_at(Column column, Side side) {
  const Range bounds = problem_.bounds(column);
  if (!bounds.has(side)) side = opposite(side);
  if (keeps_duals()) {
    postsolve_.record(step::FixedColumn{
        column, postsolve_.store(problem_.column(column)), problem_.cost(column),
        bounds.is_free() ? lp::BasisStatus::between : status_at(side), bounds.is_point()});
  }
  fix(column, bounds.is_free() ? 0 : bounds[side]);
}

void Reducer::release_bound(Column column, Side side) {
  Range bounds = problem_.bounds(column);
  if (!keeps_duals() || !bounds.has(side)) return;
  bounds[side] = sign(side) * kInfinity;
  problem_.set_bounds(column, bounds);
}

void Reducer::leave_rows_to(Column column, Side direction) {
  while (!problem_.column(column).empty()) {
    const Nonzero entry = problem_.column(column).back();
    const Row row = entry.index;
    const Side side = times(opposite(direction), entry.value);
    if (problem_.sides(row).has(side)) {
      postsolve_.record(step::RowLeftToColumn{
          row, column, postsolve_.store(problem_.row(row), column), side,
          problem_.is_integer(column), entry.value, problem_.sides(row)[side]});
    }
    drop_row(row);
  }
  fix_at(column, opposite(direction));
}

void Reducer::merge_columns(Column kept, Column removed, double ratio) {
  const Range kept_bounds = problem_.bounds(kept);
  const Range removed_bounds = problem_.bounds(removed);
  postsolve_.record(step::MergedColumns{kept, removed, ratio, kept_bounds, removed_bounds,
                                        problem_.is_integer(removed)});
  problem_.remove_column(removed);
  problem_.set_bounds(kept, kept_bounds + removed_bounds * ratio);
  ++reductions_;
}

void Reducer::absorb_slacks(Row row, std::span<const Column> slacks) {
  for (const Column column : slacks) {
    const double coefficient = problem_.column(column)[0].value;
    const double cost = problem_.cost(column);
    const Range sides = problem_.sides(row);
    const Range bounds = problem_.bounds(column);
    postsolve_.record(
        step::Slack{row, column, coefficient, cost, sides, bounds, problem_.is_integer(column)});
    postsolve_.add_error(column, problem_.error(row) / std::abs(coefficient));
    problem_.remove_column(column);
    problem_.add_to_objective(problem_.row(row), sides.lower, -cost / coefficient);
    set_sides(row, sides - bounds * coefficient);
    if (problem_.sides(row).is_free()) break;
  }
  postsolve_.record(step::RestOfRow{postsolve_.store(problem_.row(row))});
  budget_.spend(size_of(problem_.row(row)));
  if (problem_.sides(row).is_free()) drop_row(row);
}

void Reducer::tighten_bound(Column column, Side side, double bound) {
  Range bounds = problem_.bounds(column);
  if (beyond(side, bound, bounds[side]) >= 0) return;
  bounds[side] = bound;
  if (bounds.width() < 0) return report_infeasible();
  problem_.set_bounds(column, bounds);
  ++reductions_;
}

void Reducer::fix(Column column, double value) {
  problem_.fix(column, value);
  ++reductions_;
}

void Reducer::make_integer(Column column) {
  problem_.make_integer(column);
  if (problem_.bounds(column).width() < 0) report_infeasible();
  ++reductions_;
}

void Reducer::set_sides(Row row, Range sides) {
  problem_.set_sides(row, sides);
  ++reductions_;
}

void Reducer::set_coefficient(Row row, Column column, double value) {
  budget_.spend(std::min(size_of(problem_.row(row)), size_of(problem_.column(column))));
  problem_.set_coefficient(row, column, problem_.matrix().find(row, column), value);
}

bool Reducer::admits_bound_error(Column column, double error) {
  if (error == 0) return true;
  budget_.spend(work::kUpdate * size_of(problem_.column(column)));
  if (error * problem_.leverage(column) > kLargestRowError / 4) return false;
  for (const Nonzero& entry : problem_.column(column)) {
    problem_.add_error(entry.index, std::abs(entry.value) * error);
  }
  postsolve_.add_error(column, error);
  return true;
}

void Reducer::scale_to_integers(Row row, double factor, Range sides) {
  problem_.scale_magnitude(row, factor);
  for (Index position = size_of(problem_.row(row)) - 1; position >= 0; --position) {
    const Nonzero entry = problem_.row(row)[position];
    problem_.set_coefficient(row, entry.index, position, std::rint(entry.value * factor));
  }
  set_sides(row, sides);
  problem_.mark_exact(row);
}

}  // namespace foothold::presolving
