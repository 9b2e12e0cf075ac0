#include "diving/leaf_lp.hpp"

#include <algorithm>

#include "propagation/padding.hpp"

namespace foothold::heuristics {
namespace {

constexpr Work kSetUpWorkPerEntry = 25;
constexpr double kNegligibleWidth = 1e-11;

Restriction restrict_to(const lp::LinearProgram& program, const mip::Domain& bounds,
                        Budget& budget) {
  std::vector<double> lower(program.column_count());
  std::vector<double> upper(program.column_count());
  for (Column j = 0; j < program.column_count(); ++j) {
    lower[j] = bounds.lower(j);
    upper[j] = bounds.upper(j);
    if (lower[j] >= upper[j]) continue;
    upper[j] = std::clamp(mip::unpadded(upper[j], kNegligibleWidth), lower[j], upper[j]);
    lower[j] = std::clamp(mip::unpadded(lower[j], kNegligibleWidth), lower[j], upper[j]);
  }
  return {program, lower, upper, budget};
}

}  // namespace

LeafLp::LeafLp(const Problem& problem, const mip::Domain& bounds, Budget& budget)
    : row_count_(problem.model().row_count()),
      rest_(restrict_to(problem.model().relaxation, bounds, budget)) {
  if (rest_.columns.empty()) return;
  simplex_.emplace(rest_.part);
  budget.spend(kSetUpWorkPerEntry *
               (Work{rest_.part.columns.nonzeros()} + rest_.part.column_count()));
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
