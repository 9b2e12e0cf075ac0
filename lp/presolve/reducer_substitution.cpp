// The reductions that eliminate a column with an equation.

#include <utility>

#include "presolve/reducer.hpp"

namespace foothold::presolving {

namespace {

constexpr double kCancelledShare = 0.01;

}  // namespace

void Reducer::substitute(Row row, Column column) {
  double coefficient = 0;
  pivot_entries_.clear();
  for (const Nonzero& entry : problem_.row(row)) {
    if (entry.index == column) {
      coefficient = entry.value;
    } else {
      pivot_entries_.push_back(entry);
    }
  }
  eliminate(row, column, coefficient, problem_.sides(row).lower);
}

void Reducer::substitute_doubleton(Row row, Column column, Range bounds) {
  Nonzero own = problem_.row(row)[0];
  Nonzero partner = problem_.row(row)[1];
  if (own.index != column) std::swap(own, partner);
  borrow_bounds({row, partner.index, column, Side::lower, partner.value, own.value}, bounds);
  substitute(row, column);
}

void Reducer::replace_column(Column column, Column partner, double slope, double constant) {
  pivot_entries_.assign(1, {partner, kNone, -slope});
  eliminate(kNone, column, 1, constant);
}

/// Uses coefficient·column + pivot_entries_ = rhs, which is `row` or, for kNone, in no row.
void Reducer::eliminate(Row row, Column column, double coefficient, double rhs) {
  const double cost = problem_.cost(column);
  const Index column_entries =
      keeps_duals() ? postsolve_.store(problem_.column(column), row) : kNone;
  postsolve_.record(step::Substitution{row, column, postsolve_.store(pivot_entries_),
                                       column_entries, coefficient, rhs, cost,
                                       problem_.is_integer(column)});
  problem_.add_to_objective(pivot_entries_, rhs, -cost / coefficient);
  const double magnitude = row == kNone ? 0 : problem_.magnitude(row);
  const double error = row == kNone ? 0 : problem_.error(row);
  const bool is_exact =
      row == kNone ? is_whole(rhs) && is_whole(pivot_entries_[0].value) : problem_.is_exact(row);
  postsolve_.add_error(column, error / std::abs(coefficient));
  if (row != kNone) problem_.remove_row(row);
  targets_.assign(problem_.column(column).begin(), problem_.column(column).end());
  problem_.remove_column(column);

  Work lookup_work = 0;
  for (const Nonzero& entry : pivot_entries_) lookup_work += size_of(problem_.column(entry.index));
  for (const Nonzero& target : targets_) {
    const double factor = -target.value / coefficient;
    if (!is_exact || !is_whole(factor)) problem_.mark_inexact(target.index);
    problem_.shift_sides(target.index, -factor * rhs, std::abs(factor) * magnitude);
    problem_.add_error(target.index, std::abs(factor) * error);
    add_pivot_entries(target.index, factor, lookup_work);
  }
  ++reductions_;
}

/// Common entries are found through the columns, at `lookup_work`, or by a pass over the row,
/// whichever is cheaper, so that a dense row is not read for each substitution.
void Reducer::add_pivot_entries(Row target, double factor, Work lookup_work) {
  const Index length = size_of(problem_.row(target));
  budget_.spend(std::min<Work>(length, lookup_work));
  const auto add = [&](Column column, Index position, double change) {
    const double old_value = position == kNone ? 0 : problem_.row(target)[position].value;
    const double value = cancelling_sum(old_value, change);
    problem_.set_coefficient(target, column, position, value);
    // The term that is left is too small to account for the rounding of those that cancelled.
    if (std::abs(value) < kCancelledShare * std::abs(change)) {
      problem_.note_rounding(target, std::abs(change) * likely_size(problem_.bounds(column)));
    }
  };
  if (lookup_work < length || pivot_entries_.size() == 1) {
    for (const Nonzero& entry : pivot_entries_) {
      add(entry.index, problem_.matrix().find(target, entry.index), factor * entry.value);
    }
    return;
  }
  pending_.resize(problem_.column_count(), 0.0);
  for (const Nonzero& entry : pivot_entries_) pending_[entry.index] = factor * entry.value;
  for (Index position = length - 1; position >= 0; --position) {
    const Column column = problem_.row(target)[position].index;
    if (pending_[column] != 0) add(column, position, std::exchange(pending_[column], 0));
  }
  for (const Nonzero& entry : pivot_entries_) {
    if (pending_[entry.index] != 0)
      add(entry.index, kNone, std::exchange(pending_[entry.index], 0));
  }
}

}  // namespace foothold::presolving
