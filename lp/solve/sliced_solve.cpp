#include "solve/sliced_solve.hpp"

#include "base/overdraft.hpp"

namespace foothold::lp {
namespace {

// Presolve pays for the lost head start if it leaves at most this share of the rows.
constexpr double kMostRowsLeft = 0.85;
constexpr Work kPresolveWorkPerEntry = 300;
// With this many entries presolve comes first, so that it and a simplex never hold memory at once.
constexpr Index kLargeProgram = 500'000;

}  // namespace

void SlicedSolve::start_from(const Basis& basis) {
  replace_simplex(program_);
  simplex_.set_basis(basis);
  stage_ = Stage::alone;
}

Status SlicedSolve::solve(Budget& budget) {
  const bool is_large = program_.columns.nonzeros() >= kLargeProgram;
  if (stage_ == Stage::start) {
    stage_ = is_large && try_presolve(budget) ? Stage::assisted : Stage::alone;
    if (stage_ == Stage::alone) replace_simplex(program_);
  }
  if (stage_ == Stage::cleaning_up) return simplex_.solve(budget);
  if (stage_ == Stage::alone) {
    Budget turn = budget.slice(std::max<Work>(head_start_ - spent_alone_, 0));
    const Status status = simplex_.solve(turn);
    spent_alone_ += turn.spent();
    if (status != Status::interrupted || !budget.remains()) return status;
    if (is_large || !try_presolve(budget)) assisted_.emplace(program_, simplex_, spent_alone_);
    stage_ = Stage::assisted;
  }
  const Status status = assisted_->solve(budget);
  if (!presolved_ || status == Status::interrupted) return status;
  end_presolved(status);
  return solve(budget);
}

bool SlicedSolve::try_presolve(Budget& budget) {
  const Work size = Work{program_.columns.nonzeros()} + program_.row_count();
  Overdraft allowance(budget, kPresolveWorkPerEntry * size);
  presolved_ = presolve(program_, allowance);
  seems_to_lack_optimum_ = presolved_->status != PresolveStatus::reduced;
  if (presolved_->status == PresolveStatus::reduced &&
      presolved_->program.row_count() <= kMostRowsLeft * program_.row_count()) {
    replace_simplex(presolved_->program);
    assisted_.emplace(presolved_->program, simplex_, 0);
  } else {
    presolved_.reset();
  }
  return presolved_.has_value();
}

/// Reductions change what a tolerance means, so only an optimal basis carries over.
void SlicedSolve::end_presolved(Status status) {
  iterations_ += assisted_->iterations();
  assisted_.reset();
  if (status == Status::optimal) stage_ = Stage::cleaning_up;
  const Basis basis = status == Status::optimal
                          ? presolved_->restore(program_, simplex_.solution()).basis
                          : Basis();
  presolved_.reset();
  replace_simplex(program_);
  if (status == Status::optimal) return simplex_.set_basis(basis);
  assisted_.emplace(program_, simplex_, spent_alone_);
}

/// The old one goes first, so that the new one can have its memory.
void SlicedSolve::replace_simplex(const LinearProgram& program) {
  iterations_ += simplex_.iterations();
  simplex_ = Simplex(LinearProgram());
  simplex_ = Simplex(program, options_);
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
  return iterations_ + simplex_.iterations() + (assisted_ ? assisted_->iterations() : 0);
}

}  // namespace foothold::lp
