#include "interior/certificates.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/improving_ray.hpp"
#include "interior/variables.hpp"

namespace foothold::lp {
namespace {

// A ray's entries below this share of its largest are noise.
constexpr double kRayNoise = 1e-9;

// A sum below this share of its terms is zero: a change of the data by that share makes it so.
constexpr double kCancellation = 1e-11;

// What a ray with largest entry 1 must prove at least; less is for the simplex method to judge.
constexpr double kRayMargin = 1e-6;

/// A sum that knows how much has cancelled in it.
struct Sum {
  double value = 0;
  double size = 0;

  void add(double term) {
    value += term;
    size += std::abs(term);
  }
  [[nodiscard]] bool vanishes() const { return std::abs(value) <= kCancellation * size; }
  [[nodiscard]] bool is_clearly_positive() const { return value > kRayMargin + kRayNoise * size; }
};

double bound_towards(Interval bounds, double direction) {
  return direction > 0 ? bounds.upper : bounds.lower;
}

/// The ray with largest entry 1, without noise and without the entries that `allowed` refuses.
template <class Allowed>
std::vector<double> cleaned(std::span<const double> ray, Allowed allowed) {
  std::vector<double> result(ray.size());
  for (Index k = 0; k < size_of(ray); ++k) result[k] = allowed(k, ray[k]) ? ray[k] : 0;
  const double largest = largest_magnitude(result);
  for (double& entry : result) entry = std::abs(entry) > kRayNoise * largest ? entry / largest : 0;
  return result;
}

bool is_within(Interval bounds, double value, double tolerance) {
  return value >= bounds.lower - tolerance && value <= bounds.upper + tolerance;
}

}  // namespace

bool proves_infeasible(const LinearProgram& program, std::span<const double> multipliers) {
  const auto side = [&](Row row, double multiplier) {
    return bound_towards(bounds_of(program, program.column_count() + row), -multiplier);
  };
  const std::vector<double> y = cleaned(multipliers, [&](Row row, double multiplier) {
    return std::isfinite(side(row, multiplier));
  });
  Sum shortfall;
  for (Column column = 0; column < program.column_count(); ++column) {
    Sum weight;
    for (const auto [row, value] : program.columns[column]) weight.add(value * y[row]);
    const double bound = bound_towards(bounds_of(program, column), weight.value);
    if (std::isfinite(bound)) {
      shortfall.add(-weight.value * bound);
    } else if (!weight.vanishes()) {
      return false;
    }
  }
  for (Row row = 0; row < program.row_count(); ++row) {
    if (y[row] != 0) shortfall.add(y[row] * side(row, y[row]));
  }
  return shortfall.is_clearly_positive();
}

bool is_improving_ray(const LinearProgram& program, std::span<const double> direction) {
  return is_improving_ray(ProgramView::of(program), direction,
                          {.noise = kRayNoise, .descent = kRayNoise, .margin = kRayMargin});
}

bool is_feasible(const LinearProgram& program, std::span<const double> point, double tolerance) {
  const std::vector<double> values = with_activities(program, point);
  for (Variable variable = 0; variable < size_of(values); ++variable) {
    if (!is_within(bounds_of(program, variable), values[variable], tolerance)) return false;
  }
  return true;
}

bool is_optimal_vertex(const LinearProgram& program, const Solution& solution,
                       const SimplexOptions& tolerances) {
  const std::vector<double> values = with_activities(program, solution.values);
  Index basic_count = 0;
  for (Variable variable = 0; variable < size_of(values); ++variable) {
    const Row row = variable - program.column_count();
    const BasisStatus status =
        row < 0 ? solution.basis.columns[variable] : solution.basis.rows[row];
    const double multiplier =
        row < 0 ? program.cost[variable] - program.columns[variable].dot(solution.duals)
                : solution.duals[row];
    const Interval bounds = bounds_of(program, variable);
    Interval place = bounds;
    Interval signs{0, 0};
    switch (status) {
      case BasisStatus::basic: ++basic_count; break;
      case BasisStatus::at_lower:
        place.upper = std::min(bounds.lower, bounds.upper);
        signs.upper = kInfinity;
        break;
      case BasisStatus::at_upper:
        place.lower = std::max(bounds.lower, bounds.upper);
        signs.lower = -kInfinity;
        break;
      case BasisStatus::between:
        if (std::isfinite(bounds.lower) || std::isfinite(bounds.upper)) return false;
        place = {0, 0};
    }
    if (status != BasisStatus::basic && bounds.lower == bounds.upper) {
      signs = {-kInfinity, kInfinity};
    }
    if (!is_within(place, values[variable], tolerances.primal_tolerance) ||
        !is_within(signs, multiplier, tolerances.dual_tolerance)) {
      return false;
    }
  }
  return basic_count == program.row_count();
}

}  // namespace foothold::lp
