// What a NodeWorker does with a node whose LP gives no fractional column to branch on. A node that
// stays undecided gets, in this order: higher precision, any split, an LP solved from cold, and
// the verdict of the caller's own model.
#include <algorithm>
#include <cmath>
#include <utility>

#include "base/overdraft.hpp"
#include "foothold/lp/solve.hpp"
#include "tree/node_worker.hpp"

namespace foothold::mip {
namespace {

/// With every choice made, only the rounding of presolve and of two LPs lies between a node's bound
/// and its solution. This share of the objective covers it.
constexpr double kLeafResolution = 1e-9;

}  // namespace

/// Only an incumbent as good as the proved bound closes the node. Rounding a switch of 1e-9 may
/// have broken the point, or made it much worse, or the caller may have refused it.
void NodeWorker::handle_integral(Budget& budget) {
  const std::span<const double> point = lp_.simplex().values();
  if (split_violated_disjunction(lp_.model(), lp_.domain(), point, split_)) {
    return branch_on_split(budget);
  }
  Overdraft allowance(budget);
  rounder_.round(allowance);
  if (close_if_decided() || !allowance.remains() || add_lazy_rows(budget)) return;
  if (!std::exchange(is_refining_, true)) return;
  if (split_anything(lp_.model(), lp_.domain(), point, split_)) return branch_on_split(budget);
  if (!close_leaf()) solve_leaf_from_cold(budget);
}

void NodeWorker::handle_failure(Budget& budget) {
  lp::Simplex& simplex = lp_.simplex();
  if (!std::exchange(retried_, true)) {
    simplex.set_basis({std::vector(simplex.column_count(), lp::BasisStatus::at_lower),
                       std::vector(simplex.row_count(), lp::BasisStatus::basic)});
  } else if (split_anything(lp_.model(), lp_.domain(), simplex.values(), split_)) {
    branch_on_split(budget);
  } else {
    solve_leaf_from_cold(budget);
  }
}

bool NodeWorker::close_if_decided() {
  if (!update_cutoff()) {
    prune("bound");
  } else if (context_.goal.is_met(node_.bound)) {
    abandon();
  }
  return state_ == State::selecting;
}

bool NodeWorker::close_leaf() {
  const double incumbent = context_.goal.incumbent();
  const double size = std::abs(incumbent - lp_.model().relaxation.offset);
  if (incumbent == kInfinity || incumbent - node_.bound > kLeafResolution * size) return false;
  prune("leaf");
  return true;
}

/// Presolve takes the big Ms of the fixed columns out of the rows, and all methods get their turn.
void NodeWorker::solve_leaf_from_cold(Budget& budget) {
  Overdraft allowance(budget);
  const lp::Solution solution = lp::solve(lp_.program(), {}, allowance);
  context_.statistics.iterations += solution.iterations;
  if (solution.status == lp::Status::interrupted) return;
  if (solution.status == lp::Status::infeasible) return prune("leaf");
  if (solution.status == lp::Status::unbounded) {
    state_ = State::unbounded_node;
    return;
  }
  if (solution.status == lp::Status::optimal) {
    node_.bound = std::max(node_.bound, solution.bound);
    rounder_.offer(solution.values, allowance);
  }
  if (close_if_decided() || close_leaf()) return;
  if (context_.bound_of_leaf) {
    const bool has_point = solution.status == lp::Status::optimal;
    const double bound =
        context_.bound_of_leaf(has_point ? solution.values : lp_.simplex().values(), budget);
    if (bound == kInfinity) return prune("leaf");
    if (bound == -kInfinity && !Overdraft(budget, 1).remains()) return;
    node_.bound = std::max(node_.bound, bound);
  }
  if (!close_if_decided() && !close_leaf()) abandon();
}

}  // namespace foothold::mip
