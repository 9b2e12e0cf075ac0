#include "objectives/levels.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>
#include <stdexcept>
#include <string>

#include "base/compensated_sum.hpp"

namespace foothold::heuristics {
namespace {

double objective_value(const Objective& objective, std::span<const double> point) {
  CompensatedSum sum{objective.constant};
  for (Column j = 0; j < size_of(point); ++j) sum.add_product(objective.cost[j], point[j]);
  return sum.value();
}

void validate_objective(const mip::Model& model, const Objective& objective, Index number) {
  const auto fail = [number](const std::string& cause) {
    throw std::invalid_argument("invalid objective " + std::to_string(number) + ": " + cause);
  };
  if (size_of(objective.cost) != model.column_count()) {
    fail("it has " + std::to_string(objective.cost.size()) + " costs, but there are " +
         std::to_string(model.column_count()) + " columns");
  }
  if (!std::isfinite(objective.weight)) fail("its weight is not finite");
  if (!std::isfinite(objective.constant)) fail("its constant is not finite");
  for (Column j = 0; j < model.column_count(); ++j) {
    if (!std::isfinite(objective.weight * objective.cost[j])) {
      fail("the cost of " + model.column_name(j) + " is not finite");
    }
  }
  for (const double tolerance : {objective.absolute_tolerance, objective.relative_tolerance}) {
    if (!std::isfinite(tolerance) || tolerance < 0) {
      fail("its tolerances must be finite and at least 0");
    }
  }
}

}  // namespace

ObjectiveLevel::ObjectiveLevel(std::span<const Objective> objectives, int priority) {
  sum_.priority = priority;
  for (const Objective& objective : objectives) {
    if (objective.priority != priority) continue;
    members_.push_back(&objective);
    sum_.cost.resize(objective.cost.size());
    for (Column j = 0; j < size_of(sum_.cost); ++j) {
      sum_.cost[j] += objective.weight * objective.cost[j];
    }
    sum_.constant += objective.weight * objective.constant;
  }
}

double ObjectiveLevel::value(std::span<const double> point) const {
  return objective_value(sum_, point);
}

double ObjectiveLevel::tolerance(std::span<const double> point) const {
  double sum = 0;
  for (const Objective* member : members_) {
    const double relative = member->relative_tolerance * std::abs(objective_value(*member, point));
    sum += std::abs(member->weight) * std::max(member->absolute_tolerance, relative);
  }
  return sum;
}

void ObjectiveLevel::impose(lp::LinearProgram& program, mip::Sense sense) const {
  const double sign = sense == mip::Sense::minimize ? 1 : -1;
  // Adding zero turns −0 into 0.
  for (Column j = 0; j < size_of(sum_.cost); ++j) program.cost[j] = sign * sum_.cost[j] + 0.0;
  program.offset = sign * sum_.constant + 0.0;
}

std::vector<ObjectiveLevel> levels_of(const mip::Model& model,
                                      std::span<const Objective> objectives) {
  std::set<int, std::greater<>> priorities;
  for (Index k = 0; k < size_of(objectives); ++k) {
    validate_objective(model, objectives[k], k);
    priorities.insert(objectives[k].priority);
  }
  std::vector<ObjectiveLevel> levels;
  levels.reserve(priorities.size());
  for (const int priority : priorities) levels.emplace_back(objectives, priority);
  return levels;
}

std::vector<double> values_of(std::span<const Objective> objectives,
                              std::span<const double> point) {
  std::vector<double> values;
  values.reserve(objectives.size());
  for (const Objective& objective : objectives) values.push_back(objective_value(objective, point));
  return values;
}

}  // namespace foothold::heuristics
