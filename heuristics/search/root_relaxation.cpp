#include "search/root_relaxation.hpp"

#include <algorithm>
#include <string>

#include "options/text.hpp"
#include "solve/sliced_solve.hpp"

namespace foothold::heuristics {
namespace {

// The dual simplex method gets this much work, and some for each entry, before it gets help.
constexpr Work kHeadStart = 10'000'000;
constexpr Work kHeadStartPerEntry = 200;
// An interior point is a guide once its error is this small, and again whenever that has halved.
constexpr double kLargestGuideError = 0.05;

}  // namespace

RootRelaxation::RootRelaxation(const Problem& problem, SolutionPool& pool, Archive& archive,
                               Reporter& reporter, std::uint64_t seed)
    : problem_(problem), pool_(pool), archive_(archive), reporter_(reporter), seed_(seed) {}

RootRelaxation::~RootRelaxation() = default;

lp::Status RootRelaxation::solve(Budget& budget) {
  if (status_ != lp::Status::interrupted || !budget.remains() || is_taken_.exchange(true)) {
    return status_;
  }
  const Work before = budget.spent();
  const lp::Status status = advance(budget);
  work_ += budget.spent() - before;
  iterations_ = solve_->iterations();
  if (status == lp::Status::interrupted) {
    share_estimate();
    is_taken_ = false;
    return status;
  }
  simplex_ = std::move(solve_->simplex());
  solve_.reset();
  // Both are computed on first use, which must come before other threads see the simplex.
  if (status != lp::Status::infeasible) {
    static_cast<void>(simplex_->values());
    static_cast<void>(simplex_->duals());
  }
  simplex_->shrink_to_fit();
  if (status == lp::Status::optimal) bound_ = simplex_->proof().bound;
  status_ = status;
  report();
  return status;
}

lp::Status RootRelaxation::advance(Budget& budget) {
  const lp::LinearProgram& program = problem_.model().relaxation;
  if (!solve_) {
    const Work head_start = kHeadStart + kHeadStartPerEntry * program.columns.nonzeros();
    solve_ =
        std::make_unique<lp::SlicedSolve>(program, lp::SimplexOptions{.seed = seed_}, head_start);
    if (first_basis_) solve_->start_from(*first_basis_);
  }
  const lp::Status status = solve_->solve(budget);
  return status != lp::Status::interrupted && status != lp::Status::failed
             ? solve_->simplex().confirm(budget)
             : status;
}

void RootRelaxation::share_estimate() {
  if (solve_->estimate_error() > std::min(kLargestGuideError, guide_error_ / 2)) return;
  guide_error_ = solve_->estimate_error();
  const auto [values, reduced_costs] = solve_->estimate();
  archive_.set_guide(values, reduced_costs, false);
}

void RootRelaxation::report() {
  std::string outcome = "numerical trouble";
  if (status_ == lp::Status::optimal) {
    outcome = to_text(pool_.for_caller(simplex_->objective()));
    pool_.report_bound(bound_);
    archive_.set_guide(simplex_->values(), simplex_->reduced_costs(), true);
  } else if (status_ == lp::Status::infeasible) {
    outcome = "infeasible";
    pool_.report_bound(kInfinity);
  } else if (status_ == lp::Status::unbounded) {
    outcome = "unbounded";
    // With rational data the integer points have the relaxation's rays (Meyer 1974).
    if (!problem_.model().has_disjunctions()) pool_.report_improving_ray();
  }
  reporter_.log("relaxation: " + outcome + " after " + std::to_string(iterations_) + " iterations");
}

}  // namespace foothold::heuristics
