#include "tree/node/optimum_watch.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "foothold/mip/verifier.hpp"
#include "model/tolerances.hpp"

namespace foothold::mip {
namespace {

// The share by which a bound may pass the objective of a point that is only nearly exact.
constexpr double kBoundShare = 1e-9;

}  // namespace

void OptimumWatch::follow(const Model& model, std::vector<double> point) {
  const double objective = model.relaxation.objective(point);
  const bool as_good = objective <= objective_ + kFeasibilityTolerance * (1 + std::abs(objective));
  objective_ = objective;
  point_ = std::move(point);
  following_ = as_good && verify(model, point_).feasible();
  inside_ = false;
}

void OptimumWatch::set_cutoff(double cutoff) {
  if (objective_ <= cutoff) return;
  following_ = false;
  inside_ = false;
}

void OptimumWatch::check_bound(double bound) {
  if (inside_ && bound > objective_ + kFeasibilityTolerance + kBoundShare * std::abs(objective_)) {
    blame("LP bound");
  }
}

void OptimumWatch::blame(std::string_view step) {
  if (fault_.empty() && following_) fault_ = step;
}

bool OptimumWatch::contains(const Domain& domain) const {
  for (Column column = 0; column < size_of(point_); ++column) {
    const double value = point_[column];
    const double violation = std::max(domain.lower(column) - value, value - domain.upper(column));
    if (violation > std::min(kFeasibilityTolerance * (1 + std::abs(value)), 0.5)) return false;
  }
  return !domain.infeasible();
}

}  // namespace foothold::mip
