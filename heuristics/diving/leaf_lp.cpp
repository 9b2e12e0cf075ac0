#include "diving/leaf_lp.hpp"

#include <algorithm>
#include <utility>

#include "base/work_costs.hpp"
#include "model/padding.hpp"

namespace foothold::heuristics {
namespace {

constexpr double kNegligibleWidth = 1e-11;

}  // namespace

LeafLp::LeafLp(const mip::Domain& bounds, Budget& budget)
    : row_count_(bounds.system().model().row_count()) {
  const lp::LinearProgram& program = bounds.system().model().relaxation;
  std::vector<double> lower(program.column_count());
  std::vector<double> upper(program.column_count());
  for (Column j = 0; j < program.column_count(); ++j) {
    lower[j] = bounds.lower(j);
    upper[j] = bounds.upper(j);
    if (lower[j] >= upper[j]) continue;
    upper[j] = std::clamp(mip::unpadded(upper[j], kNegligibleWidth), lower[j], upper[j]);
    lower[j] = std::clamp(mip::unpadded(lower[j], kNegligibleWidth), lower[j], upper[j]);
  }
  budget.spend(work::kTest * program.column_count());
  if (lower == upper) {
    rest_.fixed_values = std::move(lower);
    return;
  }
  lp::LinearProgram part;
  rest_ = mip::Restriction(program, lower, upper, part, budget);
  simplex_.emplace(part);
  budget.spend(work::kBuild * (Work{part.columns.nonzeros()} + part.column_count()));
}

lp::Status LeafLp::solve(double cutoff, Budget& budget) {
  if (!simplex_) return lp::Status::optimal;
  simplex_->set_objective_cutoff(cutoff);
  const lp::Status status = simplex_->solve(budget);
  if (status != lp::Status::optimal && status != lp::Status::unbounded) return status;
  const bool is_too_high = status == lp::Status::optimal && simplex_->objective() > cutoff;
  return is_too_high ? lp::Status::cut_off : status;
}

std::vector<double> LeafLp::point() const {
  return simplex_ ? rest_.lift(simplex_->values()) : rest_.fixed_values;
}

std::vector<double> LeafLp::multipliers(lp::Status status) const {
  std::vector<double> all(row_count_);
  if (!simplex_) return all;
  const std::span<const double> own =
      status == lp::Status::cut_off ? simplex_->duals() : simplex_->infeasibility_ray();
  for (Index k = 0; k < size_of(rest_.rows); ++k) all[rest_.rows[k]] = own[k];
  return all;
}

}  // namespace foothold::heuristics
