#include "pump/projection.hpp"

namespace foothold::heuristics {

Projection::Projection(const lp::LinearProgram& program, const lp::Simplex& relaxation)
    : program_(program), simplex_(relaxation), inherited_(simplex_.iterations()) {
  costs_.reserve(program.cost.size());
  for (const double cost : program.cost) costs_.push_back({cost});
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
}

}  // namespace foothold::heuristics
