#include "pump/projection.hpp"

#include <algorithm>

namespace foothold::heuristics {
namespace {

// The first allowance is what the relaxation took from cold, but at least this many pivots.
constexpr std::int64_t kLeastAllowance = 1000;

}  // namespace

Projection::Projection(const lp::LinearProgram& program, const lp::Simplex& relaxation)
    : program_(program), simplex_(relaxation) {
  reset();
}

void Projection::renew(const lp::Simplex& relaxation) {
  simplex_ = relaxation;
  reset();
}

void Projection::reset() {
  inherited_ = simplex_.iterations();
  method_ = lp::Method::primal;
  allowance_ = std::max(kLeastAllowance, inherited_);
  pivot_limit_.reset();
  costs_.clear();
  for (const double cost : program_.cost) costs_.push_back({cost});
}

Projection::Cost Projection::cost_of(Column column, double target, double weight,
                                     double factor) const {
  const double slope = factor * program_.cost[column];
  if (weight == 0) return {slope};
  if (target <= program_.column_lower[column]) return {slope + weight};
  if (target >= program_.column_upper[column]) return {slope - weight};
  return {slope, weight, target};
}

void Projection::aim(std::span<const double> target, const Distance& distance) {
  const std::span<const double> weights = distance.weights();
  for (Column j = 0; j < program_.column_count(); ++j) {
    const Cost cost = cost_of(j, target[j], weights[j], distance.objective_factor());
    if (cost == costs_[j]) continue;
    costs_[j] = cost;
    if (cost.weight == 0) {
      simplex_.set_cost(j, cost.slope);
    } else {
      simplex_.set_kinked_cost(j, cost.slope, cost.weight, cost.kink);
    }
  }
  handover_ = iterations() + pivot_limit_.value_or(allowance_);
}

lp::Status Projection::solve(Budget& budget) {
  while (pivot_limit_) {
    const lp::Status status = simplex_.solve(budget, lp::Method::primal, handover_ - iterations());
    if (status != lp::Status::interrupted || iterations() < handover_) return status;
    if (!simplex_.is_in_phase_one()) return lp::Status::optimal;
    handover_ += *pivot_limit_;
  }
  while (true) {
    const lp::Status status = simplex_.solve(budget, method_, handover_ - iterations());
    if (status != lp::Status::interrupted || iterations() < handover_) return status;
    method_ = method_ == lp::Method::primal ? lp::Method::dual : lp::Method::primal;
    allowance_ *= 2;
    handover_ = iterations() + allowance_;
  }
}

}  // namespace foothold::heuristics
