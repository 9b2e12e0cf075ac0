#include "simplex/dual/dual_edge_weights.hpp"

#include <algorithm>

namespace foothold::lp {
namespace {

// Cancellation in the update can leave a weight far too small, or negative.
constexpr double kLeastRowWeight = 1e-4;

}  // namespace

void DualEdgeWeights::follow(const BasicSolution& solution) {
  if (owners_ == solution.basic) return;
  std::vector<double>& moved = tau_;
  moved.assign(solution.basic.size(), 1.0);
  for (Row row = 0; row < size_of(owners_); ++row) {
    const Variable owner = owners_[row];
    if (owner != kNone && solution.is_basic(owner)) {
      moved[solution.position[owner]] = weights_[row];
    }
  }
  weights_.swap(moved);
  owners_ = solution.basic;
}

void DualEdgeWeights::update_steepest_edge(Variable entering, Row row, const WorkVector& column) {
  const double pivot_weight = weights_[row] / (column[row] * column[row]);
  const double cross = -2 / column[row];
  for (const Row i : column.nonzeros()) {
    const double entry = column[i];
    weights_[i] =
        std::max(kLeastRowWeight, weights_[i] + entry * (entry * pivot_weight + cross * tau_[i]));
  }
  weights_[row] = std::max(kLeastRowWeight, pivot_weight);
  owners_[row] = entering;
}

void DualEdgeWeights::update_devex(Variable entering, Row row, const WorkVector& column) {
  const double pivot_weight = weights_[row] / (column[row] * column[row]);
  for (const Row i : column.nonzeros()) {
    weights_[i] = std::max(weights_[i], column[i] * column[i] * pivot_weight);
  }
  weights_[row] = std::max(kLeastRowWeight, pivot_weight);
  owners_[row] = entering;
}

}  // namespace foothold::lp
