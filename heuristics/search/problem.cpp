#include "search/problem.hpp"

#include <cmath>
#include <utility>

#include "model/tolerances.hpp"

namespace foothold::heuristics {

Problem::Problem(const mip::Model& original) : is_presolved_(false), lattice_(original) {
  presolved_.model = original;
  round_integer_bounds();
}

Problem::Problem(mip::Presolved presolved)
    : presolved_(std::move(presolved)), is_presolved_(true), lattice_(model()) {
  round_integer_bounds();
}

void Problem::round_integer_bounds() {
  lp::LinearProgram& program = presolved_.model.relaxation;
  for (Column j = 0; j < program.column_count(); ++j) {
    if (!model().is_integer(j)) continue;
    program.column_lower[j] = std::ceil(program.column_lower[j] - mip::kFeasibilityTolerance);
    program.column_upper[j] = std::floor(program.column_upper[j] + mip::kFeasibilityTolerance);
  }
}

const SparseMatrix& Problem::rows() const {
  std::call_once(rows_built_,
                 [this] { rows_ = model().relaxation.columns.transposed(model().row_count()); });
  return rows_;
}

const mip::InequalitySystem& Problem::inequalities() const {
  std::call_once(inequalities_built_, [this] { inequalities_.emplace(model(), rows()); });
  return *inequalities_;
}

double Problem::cutoff_below(double objective) const {
  mip::Goal goal(0);
  goal.report_incumbent(objective);
  return lattice_.tighten_cutoff(goal.cutoff());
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
