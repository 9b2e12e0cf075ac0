#include "cuts/implications.hpp"

#include <array>
#include <cmath>

namespace foothold::mip {
namespace {

// A variable bound is recorded if its two ends differ by this share of their size.
constexpr double kMinRelativeSlope = 1e-3;

}  // namespace

Implications::Implications(const Model& model, const SparseMatrix& rows, const CliqueTable& cliques)
    : system_(model, rows),
      domain_(system_, &cliques),
      cliques_(cliques),
      conflicts_(model.column_count()),
      probed_(model.column_count(), 0),
      outcome_of_(model.column_count(), kNone) {}

void Implications::probe(const Relaxation& relaxation, VariableBounds& bounds, CutPool& pool,
                         Budget& budget) {
  for (Column column = 0; column < relaxation.column_count(); ++column) {
    domain_.tighten({column, Side::lower, relaxation.lower(column)});
    domain_.tighten({column, Side::upper, relaxation.upper(column)});
  }
  budget.spend(6 * Work{relaxation.column_count()});
  if (!domain_.propagate(budget)) return;

  for (const Column column : relaxation.fractional_columns()) {
    if (!budget.remains()) return;
    if (probed_[column] != 0 || !relaxation.is_binary(column)) continue;
    probed_[column] = 1;
    const bool can_be_zero = explore(relaxation, column, false, budget);
    const bool can_be_one = explore(relaxation, column, true, budget);
    for (const Outcome& outcome : outcomes_) {
      if (can_be_zero && can_be_one) record(relaxation, column, outcome, bounds, budget);
      outcome_of_[outcome.column] = kNone;
    }
    outcomes_.clear();
    if (can_be_zero && can_be_one) continue;
    Cut fixing{
        {{column}, {can_be_one ? -1.0 : 1.0}}, can_be_one ? -1.0 : 0.0, CutFamily::implied_bound};
    pool.offer(fixing, budget);
  }
}

bool Implications::explore(const Relaxation& relaxation, Column probed, bool value,
                           Budget& budget) {
  const Domain::Mark mark = domain_.mark();
  domain_.fix(probed, value ? 1 : 0);
  const bool feasible = domain_.propagate(budget);
  for (Domain::Mark position = mark; feasible && position < domain_.mark(); ++position) {
    const Column column = domain_.changed_column(position);
    // Conflicts of binaries are many, and only those in the support of the point are of use.
    const bool agrees = relaxation.is_binary(column) &&
                        std::abs(relaxation.value(column) - domain_.lower(column)) < kMinEfficacy;
    if (column == probed || agrees) continue;
    if (outcome_of_[column] == kNone) {
      outcome_of_[column] = size_of(outcomes_);
      const lp::Interval unknown{-kInfinity, kInfinity};
      outcomes_.push_back({column, {unknown, unknown}});
    }
    outcomes_[outcome_of_[column]].bounds[value ? 1 : 0] = {domain_.lower(column),
                                                            domain_.upper(column)};
  }
  budget.spend(4 * Work{domain_.mark() - mark});
  domain_.undo(mark);
  return feasible;
}

void Implications::record(const Relaxation& relaxation, Column probed, const Outcome& outcome,
                          VariableBounds& bounds, Budget& budget) {
  const Column column = outcome.column;
  if (relaxation.is_binary(column)) {
    for (const bool value : {false, true}) {
      const lp::Interval implied = outcome.bounds[value ? 1 : 0];
      if (implied.lower != implied.upper) continue;
      const std::array pair{literal_of(probed, value), literal_of(column, implied.lower == 0)};
      budget.spend(10 + size_of(cliques_.containing(pair[0])) +
                   size_of(cliques_.containing(pair[1])));
      if (!cliques_.in_conflict(pair[0], pair[1])) conflicts_.add(pair);
    }
    return;
  }
  const auto add = [&](Side side, double at_zero, double at_one) {
    const double slope = at_one - at_zero;
    const double size = std::max({1.0, std::abs(at_zero), std::abs(at_one)});
    if (std::isfinite(slope) && std::abs(slope) >= kMinRelativeSlope * size) {
      bounds.add({column, side, probed, slope, at_zero});
    }
  };
  const auto& [zero, one] = outcome.bounds;
  const double lower = domain_.lower(column);
  const double upper = domain_.upper(column);
  add(Side::lower, std::max(zero.lower, lower), std::max(one.lower, lower));
  add(Side::upper, std::min(zero.upper, upper), std::min(one.upper, upper));
  budget.spend(20);
}

}  // namespace foothold::mip
