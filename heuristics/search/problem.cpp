#include "search/problem.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/tolerances.hpp"

namespace foothold::heuristics {

Problem::Problem(const mip::Model& original)
    : model_(&original), is_presolved_(false), lattice_(original) {
  round_integer_bounds();
}

Problem::Problem(mip::Model&& original)
    : model_(&presolved_.model), is_presolved_(false), lattice_(original) {
  presolved_.model = std::move(original);
  round_integer_bounds();
}

Problem::Problem(mip::Presolved presolved)
    : presolved_(std::move(presolved)),
      model_(&presolved_.model),
      is_presolved_(true),
      lattice_(model()) {
  round_integer_bounds();
}

/// The caller's model is copied only if a bound has to change.
void Problem::round_integer_bounds() {
  for (Column j = 0; j < model().column_count(); ++j) {
    if (!model().is_integer(j)) continue;
    const lp::LinearProgram& program = model().relaxation;
    const double lower = std::ceil(program.column_lower[j] - mip::kFeasibilityTolerance);
    const double upper = std::floor(program.column_upper[j] + mip::kFeasibilityTolerance);
    if (lower == program.column_lower[j] && upper == program.column_upper[j]) continue;
    if (model_ != &presolved_.model) {
      presolved_.model = *model_;
      model_ = &presolved_.model;
    }
    presolved_.model.relaxation.column_lower[j] = lower;
    presolved_.model.relaxation.column_upper[j] = upper;
  }
}

const SparseMatrix& Problem::rows() const {
  rows_built_.run([this] { rows_ = model().relaxation.columns.transposed(model().row_count()); });
  return rows_;
}

const mip::InequalitySystem& Problem::inequalities() const {
  inequalities_built_.run([this] { inequalities_.emplace(model(), rows()); });
  return *inequalities_;
}

double Problem::cutoff_below(double objective) const {
  // A smaller gain can often be had by using up the rows' tolerance, as in 16.999999 for 17.
  constexpr double kLeastGain = 1e-4;
  if (objective == kInfinity) return objective;
  const double size = std::abs(objective);
  const double noise = std::max(mip::kFeasibilityTolerance, 1e-9 * size);
  return lattice_.tighten_cutoff(objective - kLeastGain * std::min(1.0, size) - noise);
}

std::vector<double> Problem::restore(std::span<const double> point) const {
  return is_presolved_ ? presolved_.restore(point) : std::vector(point.begin(), point.end());
}

std::vector<double> Problem::reduce(std::span<const double> point) const {
  return is_presolved_ ? presolved_.reduce(point) : std::vector(point.begin(), point.end());
}

bool have_same_integers(const mip::Model& model, std::span<const double> first,
                        std::span<const double> second) {
  for (Column j = 0; j < model.column_count(); ++j) {
    if (model.is_integer(j) && std::abs(first[j] - second[j]) > 0.5) return false;
  }
  return true;
}

}  // namespace foothold::heuristics
