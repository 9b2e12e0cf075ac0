#include "solve/assisted_simplex.hpp"

#include <algorithm>
#include <new>

namespace foothold::lp {
namespace {

// The simplex method goes on for this many times the work of an interior point iteration: about
// half of what that method will need in all.
constexpr Work kInteriorIterationsToWait = 15;

/// A factorization and five solves, each with three passes over the matrix and the variables.
Work iteration_work(const LinearProgram& program, const NormalEquations& equations) {
  const Work pass =
      program.columns.nonzeros() + work::kTest * (program.column_count() + program.row_count());
  return equations.factorization_work() + 5 * (equations.solve_work() + 3 * pass);
}

}  // namespace

Status AssistedSimplex::solve(Budget& budget) {
  Status status = Status::interrupted;
  while (status == Status::interrupted && budget.remains()) {
    if (stage_ == Stage::simplex) return simplex_.solve(budget, method_);
    try {
      status = advance(budget);
    } catch (const std::bad_alloc&) {
      // A Cholesky factor may need far more memory than the simplex method.
      if (stage_ == Stage::waiting) throw;
      leave_it_to_simplex();
    }
  }
  return status;
}

Status AssistedSimplex::advance(Budget& budget) {
  if (stage_ == Stage::ordering) {
    if (!probe_) probe_.emplace(program_.columns, program_.row_count(), 1);
    if (!probe_->analyze(budget)) return Status::interrupted;
    patience_ = kInteriorIterationsToWait * iteration_work(program_, *probe_);
    order_ = probe_->order();
    probe_.reset();
    stage_ = Stage::waiting;
  } else if (stage_ == Stage::waiting) {
    const Work allowance = patience_ - simplex_work_;
    Budget turn = budget.slice(std::max<Work>(allowance, 0));
    const Status status = simplex_.solve(turn, method_);
    simplex_work_ += turn.spent();
    if (status != Status::interrupted && status != Status::failed) return status;
    if (status == Status::failed || turn.spent() >= allowance) stage_ = Stage::interior;
  } else if (stage_ == Stage::interior) {
    follow_path(budget);
  } else if (const std::optional<Basis> basis = crossover_->run(budget)) {
    iterations_ += crossover_->pivots();
    simplex_.set_basis(*basis);
    method_ = Method::automatic;
    leave_it_to_simplex();
  }
  return Status::interrupted;
}

void AssistedSimplex::follow_path(Budget& budget) {
  if (!interior_) interior_.emplace(program_, 1, order_);
  const Status status = interior_->solve(budget);
  iterations_ = interior_->iterations();
  if (status == Status::interrupted) return;
  if (!interior_->is_near_optimum()) return leave_it_to_simplex();
  crossover_ = std::make_unique<Crossover>(interior_->scaled_program(), interior_->scaled_values(),
                                           interior_->scaled_multipliers());
  stage_ = Stage::crossover;
}

void AssistedSimplex::leave_it_to_simplex() {
  probe_.reset();
  crossover_.reset();
  interior_.reset();
  stage_ = Stage::simplex;
}

}  // namespace foothold::lp
