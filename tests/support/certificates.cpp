#include "support/certificates.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace foothold::test {
namespace {

constexpr double kTolerance = 1e-6;
constexpr double kRayNoise = 1e-9;  // Relative to a ray's largest entry.

bool near(double a, double b) {
  return std::abs(a - b) <= kTolerance * std::max(1.0, std::min(std::abs(a), std::abs(b)));
}

template <class Value>
std::vector<Value> joined(std::span<const Value> first, std::span<const Value> second) {
  std::vector<Value> result(first.begin(), first.end());
  result.insert(result.end(), second.begin(), second.end());
  return result;
}

/// Columns, then rows.
struct Variables {
  Variables(const lp::LinearProgram& program, std::span<const double> point)
      : lower(joined<double>(program.column_lower, program.row_lower)),
        upper(joined<double>(program.column_upper, program.row_upper)),
        value(joined<double>(point, program.activities(point))) {}
  std::vector<double> lower, upper, value;
};

std::string at(const char* fault, Index variable) {
  return std::string(fault) + " at variable " + std::to_string(variable);
}

std::vector<double> normalized(std::span<const double> ray) {
  double largest = 0;
  for (const double entry : ray) largest = std::max(largest, std::abs(entry));
  std::vector<double> result(ray.begin(), ray.end());
  for (double& entry : result) entry = largest > 0 ? entry / largest : 0;
  return result;
}

}  // namespace

std::string feasibility_fault(const lp::LinearProgram& program, std::span<const double> point) {
  if (size_of(point) != program.column_count()) return "a point of the wrong size";
  const Variables all(program, point);
  for (Index v = 0; v < size_of(all.value); ++v) {
    const bool above_lower = all.value[v] >= all.lower[v] || near(all.value[v], all.lower[v]);
    const bool below_upper = all.value[v] <= all.upper[v] || near(all.value[v], all.upper[v]);
    if (!above_lower || !below_upper) return at("a violated bound", v);
  }
  return "";
}

std::string optimality_fault(const lp::LinearProgram& program, const lp::Solution& solution) {
  if (std::string fault = feasibility_fault(program, solution.values); !fault.empty()) return fault;
  if (!near(solution.objective, program.objective(solution.values))) return "a wrong objective";
  for (Column column = 0; column < program.column_count(); ++column) {
    const double priced = program.cost[column] - program.columns[column].dot(solution.duals);
    if (!near(priced, solution.reduced_costs[column])) return at("a wrong reduced cost", column);
  }
  const Variables all(program, solution.values);
  for (Row row = 0; row < program.row_count(); ++row) {
    const Index v = program.column_count() + row;
    if (!near(all.value[v], solution.activities[row])) return at("a wrong activity", v);
  }
  const auto multipliers = joined<double>(solution.reduced_costs, solution.duals);
  for (Index v = 0; v < size_of(all.value); ++v) {
    if (std::abs(multipliers[v]) <= kTolerance) continue;
    if (!near(all.value[v], multipliers[v] > 0 ? all.lower[v] : all.upper[v])) {
      return at("a multiplier on a slack bound", v);
    }
  }
  return "";
}

std::string basis_fault(const lp::LinearProgram& program, const lp::Solution& solution) {
  using enum lp::BasisStatus;
  const Variables all(program, solution.values);
  const auto status = joined<lp::BasisStatus>(solution.basis.columns, solution.basis.rows);
  const auto multipliers = joined<double>(solution.reduced_costs, solution.duals);
  if (status.size() != all.value.size()) return "a basis of the wrong size";
  if (std::ranges::count(status, basic) != program.row_count()) return "a wrong basic count";
  for (Index v = 0; v < size_of(status); ++v) {
    const bool free = std::isinf(all.lower[v]) && std::isinf(all.upper[v]);
    const bool sound = (status[v] == basic && near(multipliers[v], 0)) ||
                       (status[v] == at_lower && near(all.value[v], all.lower[v])) ||
                       (status[v] == at_upper && near(all.value[v], all.upper[v])) ||
                       (status[v] == between && free && near(all.value[v], 0));
    if (!sound) return at("a status that contradicts the solution", v);
  }
  return "";
}

std::string infeasibility_ray_fault(const lp::LinearProgram& program, std::span<const double> ray) {
  const std::vector<double> y = normalized(ray);
  double demanded = 0;
  for (Row row = 0; row < program.row_count(); ++row) {
    if (std::abs(y[row]) <= kRayNoise) continue;
    demanded += y[row] * (y[row] > 0 ? program.row_lower[row] : program.row_upper[row]);
  }
  double reachable = 0;
  for (Column column = 0; column < program.column_count(); ++column) {
    const double weight = program.columns[column].dot(y);
    if (std::abs(weight) <= kRayNoise) continue;
    reachable += weight * (weight > 0 ? program.column_upper : program.column_lower)[column];
  }
  return reachable < demanded - kRayNoise ? "" : "the combined row can be satisfied";
}

std::string unbounded_ray_fault(const lp::LinearProgram& program, std::span<const double> ray) {
  const std::vector<double> direction = normalized(ray);
  if (program.objective(direction) - program.offset > -kRayNoise) return "no descent";
  const Variables all(program, direction);
  for (Index v = 0; v < size_of(all.value); ++v) {
    if (std::abs(all.value[v]) <= kRayNoise) continue;
    if (std::isfinite(all.value[v] > 0 ? all.upper[v] : all.lower[v])) return at("a bound", v);
  }
  return "";
}

}  // namespace foothold::test
