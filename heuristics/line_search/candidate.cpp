#include "line_search/candidate.hpp"

#include <algorithm>
#include <cmath>

#include "base/work_costs.hpp"
#include "model/tolerances.hpp"
#include "pump/completion.hpp"
#include "pump/history.hpp"

namespace foothold::heuristics {
namespace {

// A relative gain below this is not worth an LP.
constexpr double kCutoffMargin = 1e-7;

/// The values of factor·x_j within the column's bounds.
lp::Interval range_of(const lp::LinearProgram& program, Column column, double factor) {
  if (factor == 0) return {0, 0};
  const double at_lower = factor * program.column_lower[column];
  const double at_upper = factor * program.column_upper[column];
  return {std::min(at_lower, at_upper), std::max(at_lower, at_upper)};
}

}  // namespace

Candidate::Candidate(const Context& context)
    : context_(context),
      program_(context.problem.model().relaxation),
      integers_(context.problem.integers()),
      least_other_cost_(program_.offset),
      completer_(context.problem.model()) {
  for (Row i = 0; i < program_.row_count(); ++i) {
    allowed_.push_back({program_.row_lower[i] - mip::kFeasibilityTolerance,
                        program_.row_upper[i] + mip::kFeasibilityTolerance});
  }
  for (Column j = 0; j < program_.column_count(); ++j) {
    if (context.problem.model().is_integer(j)) continue;
    least_other_cost_ += range_of(program_, j, program_.cost[j]).lower;
    for (const auto [i, entry] : program_.columns[j]) {
      const lp::Interval range = range_of(program_, j, entry);
      allowed_[i].lower -= range.upper;
      allowed_[i].upper -= range.lower;
    }
  }
}

void Candidate::load(std::span<const double> point, Budget& budget) {
  values_.assign(point.begin(), point.end());
  activities_.assign(program_.row_count(), 0.0);
  cost_ = 0;
  hash_ = 0;
  violated_rows_ = 0;
  for (Row i = 0; i < program_.row_count(); ++i) violated_rows_ += is_violated(i) ? 1 : 0;
  for (const Column j : integers_) {
    values_[j] = 0;
    if (point[j] != 0) set(j, point[j], budget);
  }
  budget.spend(work::kUpdate * (Work{program_.row_count()} + program_.column_count()));
}

void Candidate::set(Column column, double value, Budget& budget) {
  const double change = value - values_[column];
  hash_ += hash_of(column, value) - hash_of(column, values_[column]);
  values_[column] = value;
  cost_ += change * program_.cost[column];
  for (const auto [i, entry] : program_.columns[column]) {
    violated_rows_ -= is_violated(i) ? 1 : 0;
    activities_[i] += change * entry;
    violated_rows_ += is_violated(i) ? 1 : 0;
  }
  budget.spend(work::kVisit + work::kTest * program_.columns[column].size());
}

bool Candidate::submit(Budget& budget) {
  if (violated_rows_ > 0) return true;
  double cutoff = context_.pool.objective();
  if (cutoff < kInfinity) cutoff -= kCutoffMargin * std::max(1.0, std::abs(cutoff));
  if (cost_ + least_other_cost_ > cutoff || submitted_.contains(hash_)) return true;

  // The LP knows nothing of disjunctions, so a point may yet fail.
  const auto offer = [&](std::span<const double> point) {
    if (const auto exact = made_exact(completer_, point, budget)) context_.offer(*exact, budget);
  };
  if (size_of(integers_) == program_.column_count()) {
    offer(values_);
  } else {
    const lp::Status status = solve_continuous_part(cutoff, budget);
    if (status == lp::Status::interrupted) return false;
    if (status == lp::Status::unbounded ||
        (status == lp::Status::optimal && simplex_->objective() <= cutoff)) {
      offer(simplex_->values());
    }
  }
  submitted_.insert(hash_);
  return true;
}

lp::Status Candidate::solve_continuous_part(double cutoff, Budget& budget) {
  if (!simplex_) {
    simplex_.emplace(context_.relaxation.simplex());
    fixed_at_.assign(values_.size(), kInfinity);
  }
  for (const Column j : integers_) {
    if (fixed_at_[j] == values_[j]) continue;
    fixed_at_[j] = values_[j];
    simplex_->set_column_bounds(j, values_[j], values_[j]);
  }
  budget.spend(size_of(integers_));
  simplex_->set_objective_cutoff(cutoff);
  return simplex_->solve(budget, lp::Method::dual);
}

std::int64_t Candidate::iterations() const {
  const std::int64_t own =
      simplex_ ? simplex_->iterations() - context_.relaxation.simplex().iterations() : 0;
  return own + completer_.iterations();
}

}  // namespace foothold::heuristics
