#include "solve/sliced_solve.hpp"

#include "base/overdraft.hpp"

namespace foothold::lp {
namespace {

// Presolve pays for the lost head start if it leaves at most this share of the rows.
constexpr double kMostRowsLeft = 0.85;
constexpr Work kPresolveWorkPerEntry = 300;

}  // namespace

Status SlicedSolve::solve(Budget& budget) {
  if (is_cleaning_up_) return simplex_.solve(budget);
  if (!assisted_) {
    Budget turn = budget.slice(std::max<Work>(head_start_ - spent_alone_, 0));
    const Status status = simplex_.solve(turn);
    spent_alone_ += turn.spent();
    if (status != Status::interrupted || !budget.remains()) return status;
    begin_help(budget);
  }
  const Status status = assisted_->solve(budget);
  if (!presolved_ || status == Status::interrupted) return status;
  end_presolved(status);
  return solve(budget);
}

void SlicedSolve::begin_help(Budget& budget) {
  const Work size = Work{program_.columns.nonzeros()} + program_.row_count();
  Overdraft allowance(budget, kPresolveWorkPerEntry * size);
  presolved_ = presolve(program_, allowance);
  if (presolved_->status == PresolveStatus::reduced &&
      presolved_->program.row_count() <= kMostRowsLeft * program_.row_count()) {
    reduced_.emplace(presolved_->program);
    assisted_.emplace(presolved_->program, *reduced_, 0);
  } else {
    presolved_.reset();
    assisted_.emplace(program_, simplex_, spent_alone_);
  }
}

/// Reductions change what a tolerance means, so only an optimal basis carries over.
void SlicedSolve::end_presolved(Status status) {
  iterations_ = iterations();
  if (status == Status::optimal) {
    assisted_.reset();
    simplex_.set_basis(presolved_->restore(program_, reduced_->solution()).basis);
    is_cleaning_up_ = true;
  } else {
    assisted_.emplace(program_, simplex_, spent_alone_);
  }
  reduced_.reset();
  presolved_.reset();
}

double SlicedSolve::estimate_error() const {
  const InteriorPoint* const interior = assisted_ ? assisted_->interior() : nullptr;
  return interior != nullptr ? interior->error() : kInfinity;
}

SlicedSolve::Estimate SlicedSolve::estimate() const {
  const InteriorPoint& interior = *assisted_->interior();
  if (presolved_) {
    Solution rough;
    rough.values = interior.values();
    rough.activities = presolved_->program.activities(rough.values);
    return {presolved_->restore(program_, rough).values, {}};
  }
  const std::vector<double> duals = interior.duals();
  Estimate result{interior.values(), program_.cost};
  for (Column j = 0; j < program_.column_count(); ++j) {
    result.reduced_costs[j] -= program_.columns[j].dot(duals);
  }
  return result;
}

std::int64_t SlicedSolve::iterations() const {
  return iterations_ + (reduced_ ? reduced_->iterations() : 0) +
         (assisted_ ? assisted_->iterations() : 0);
}

}  // namespace foothold::lp
