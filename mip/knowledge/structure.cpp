#include "knowledge/structure.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/tolerances.hpp"

namespace foothold::mip {

Structure::Structure(const Model& model, Inequalities implications)
    : model_(model), lattice_(model), implications_(std::move(implications)) {
  for (Column column = 0; column < model.column_count(); ++column) {
    if (model.is_integer(column)) integers_.push_back(column);
  }
  cliques_.add_from(model, implications_);
}

const SparseMatrix& Structure::rows() const {
  rows_built_.run([this] { rows_ = model_.relaxation.columns.transposed(model_.row_count()); });
  return rows_;
}

const InequalitySystem& Structure::inequalities() const {
  inequalities_built_.run([this] { inequalities_.emplace(model_, rows()); });
  return *inequalities_;
}

double Structure::cutoff_below(double objective) const {
  // A smaller gain can often be had by using up the rows' tolerance, as in 16.999999 for 17.
  constexpr double kLeastGain = 1e-4;
  if (objective == kInfinity) return objective;
  const double size = std::abs(objective);
  const double noise = std::max(kFeasibilityTolerance, 1e-9 * size);
  return lattice_.tighten_cutoff(objective - kLeastGain * std::min(1.0, size) - noise);
}

}  // namespace foothold::mip
