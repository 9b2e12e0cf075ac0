#include "duals/fixed_lp.hpp"

#include <algorithm>
#include <cmath>

#include "base/infinite_bounds.hpp"
#include "model/disjuncts.hpp"

namespace foothold::heuristics {
namespace {

// Two values, or two objectives, that differ by less than this share count as the same.
constexpr double kSameValue = 1e-9;

bool is_same_value(double value, double other) {
  return std::abs(value - other) <= kSameValue * std::max(1.0, std::abs(value));
}

lp::LinearProgram with_choices_fixed(const mip::Model& model, std::span<const double> solution) {
  lp::LinearProgram program = mip::with_indicator_rows(model, solution);
  const auto fix = [&](Column j) {
    program.column_lower[j] = program.column_upper[j] = solution[j];
  };
  for (const mip::SemiContinuous& semi : model.semi_continuous) {
    const Column j = semi.column;
    program.column_lower[j] = std::max(program.column_lower[j], semi.lower);
    program.column_upper[j] = std::min(program.column_upper[j], semi.upper);
    const bool may_be_zero = semi.lower <= 0 && semi.upper >= 0;
    if (!may_be_zero && !mip::is_on(semi, solution[j])) fix(j);
  }
  for (const mip::SpecialOrderedSet& set : model.ordered_sets) {
    const Index first = mip::heaviest_window(set, solution);
    for (Index k = 0; k < size_of(set.columns); ++k) {
      if (k < first || k >= first + set.type) fix(set.columns[k]);
    }
  }
  for (Column j = 0; j < model.column_count(); ++j) {
    if (model.is_integer(j) || program.column_lower[j] > program.column_upper[j]) fix(j);
  }
  lp::remove_huge_bounds(program);
  return program;
}

lp::BasisStatus status_at(double value, lp::Interval bounds) {
  if (value <= bounds.lower || is_same_value(value, bounds.lower)) return lp::BasisStatus::at_lower;
  if (value >= bounds.upper || is_same_value(value, bounds.upper)) return lp::BasisStatus::at_upper;
  return lp::BasisStatus::basic;
}

}  // namespace

FixedLp::FixedLp(const mip::Model& model, std::span<const double> solution)
    : FixedLp(with_choices_fixed(model, solution), solution) {}

FixedLp::FixedLp(const lp::LinearProgram& program, std::span<const double> solution)
    : solution_(solution), activities_(program.activities(solution)), simplex_(program) {}

bool FixedLp::solve(const lp::Basis& basis, Budget& budget) {
  const bool fits = size_of(basis.columns) == simplex_.column_count() &&
                    size_of(basis.rows) == simplex_.row_count();
  simplex_.set_basis(fits ? basis : basis_at_solution(), solution_);
  lp::Status status = optimize(budget);
  if (status == lp::Status::infeasible) {
    move_sides_to_solution();
    status = optimize(budget);
  }
  return status == lp::Status::optimal;
}

lp::Status FixedLp::optimize(Budget& budget) {
  const lp::Status status = simplex_.solve(budget);
  return status == lp::Status::optimal ? simplex_.confirm(budget) : status;
}

/// Whatever lies between its bounds is basic, and the simplex fills up with tight rows. If those
/// are too many the solution is no vertex, and the primal method must take it to one.
lp::Basis FixedLp::basis_at_solution() const {
  constexpr lp::BasisStatus kBasic = lp::BasisStatus::basic;
  lp::Basis basis;
  for (Column j = 0; j < simplex_.column_count(); ++j) {
    basis.columns.push_back(status_at(solution_[j], simplex_.column_bounds(j)));
  }
  for (Row i = 0; i < simplex_.row_count(); ++i) {
    basis.rows.push_back(status_at(activities_[i], simplex_.row_bounds(i)));
  }
  if (std::ranges::count(basis.columns, kBasic) + std::ranges::count(basis.rows, kBasic) >
      simplex_.row_count()) {
    std::ranges::replace(basis.columns, kBasic, lp::BasisStatus::between);
    std::ranges::fill(basis.rows, kBasic);
  }
  return basis;
}

/// For a model with rounded data, whose solutions hold only within the tolerance.
void FixedLp::move_sides_to_solution() {
  for (Row i = 0; i < simplex_.row_count(); ++i) {
    const auto [lower, upper] = simplex_.row_bounds(i);
    const double activity = activities_[i];
    if (lower == upper) {
      simplex_.set_row_bounds(i, activity, activity);
    } else if (activity < lower || activity > upper) {
      simplex_.set_row_bounds(i, std::min(lower, activity), std::max(upper, activity));
    }
  }
}

bool FixedLp::is_solution_optimal() const {
  const std::span<const double> vertex = simplex_.values();
  double gain = 0;
  double terms = 0;
  for (Column j = 0; j < simplex_.column_count(); ++j) {
    const auto [lower, upper] = simplex_.column_bounds(j);
    if (lower == upper) continue;
    gain += simplex_.cost(j) * (solution_[j] - vertex[j]);
    if (solution_[j] != 0 || vertex[j] != 0) {
      terms += std::abs(simplex_.cost(j)) * std::max(1.0, std::abs(solution_[j]));
    }
  }
  return gain <= kSameValue * terms;
}

lp::Interval FixedLp::cost_range(Column column) {
  // Two optima that differ in this column are equally good at no other cost.
  if (!is_same_value(solution_[column], simplex_.values()[column])) {
    return {simplex_.cost(column), simplex_.cost(column)};
  }
  const auto [lower, upper] = simplex_.column_bounds(column);
  return lower == upper ? lp::Interval{-kInfinity, kInfinity} : simplex_.cost_range(column);
}

lp::Interval FixedLp::bound_range(lp::Variable variable) {
  const Row row = variable - simplex_.column_count();
  const auto [lower, upper] = row < 0 ? simplex_.column_bounds(variable) : simplex_.row_bounds(row);
  if (lower == -kInfinity && upper == kInfinity) return {lower, upper};
  const lp::BasisStatus status = simplex_.status(variable);
  if (status == lp::BasisStatus::at_lower || status == lp::BasisStatus::at_upper) {
    return simplex_.bound_range(variable);
  }
  // A bound that plays no part may come up to the value.
  const double value =
      std::clamp(row < 0 ? simplex_.values()[variable] : simplex_.activities()[row], lower, upper);
  if (lower == upper) return {value, value};
  return value - lower <= upper - value ? lp::Interval{-kInfinity, value}
                                        : lp::Interval{value, kInfinity};
}

}  // namespace foothold::heuristics
