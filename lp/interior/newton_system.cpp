#include "interior/newton_system.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/work_costs.hpp"
#include "interior/variables.hpp"

namespace foothold::lp {
namespace {

// Conjugate gradients stop after this many steps, or this many in a row without progress.
constexpr int kMostRefinements = 20;
constexpr int kMostIdleRefinements = 4;
constexpr double kRefinementProgress = 0.7;

// The start is shifted by at least this, and then by this share of a weighted mean of its entries.
constexpr double kLeastShift = 1e-2;
constexpr double kBalancingShare = 0.2;

StepLimit step_limit(std::span<const double> values, std::span<const double> changes) {
  StepLimit limit;
  for (Index k = 0; k < size_of(values); ++k) {
    if (values[k] + limit.length * changes[k] < 0) limit = {-values[k] / changes[k], k};
  }
  return limit;
}

void add_column(std::span<double> rows, double factor, SparseView column) {
  for (const auto [row, value] : column) rows[row] += factor * value;
}

/// Makes both sides of all pairs positive, and no product far below the mean.
void shift_inside(std::span<double> slacks, std::span<double> multipliers) {
  const auto make_nonnegative = [](std::span<double> side) {
    const double shift = std::max(-1.5 * *std::min_element(side.begin(), side.end()), kLeastShift);
    for (double& value : side) value += shift;
    return std::accumulate(side.begin(), side.end(), 0.0);
  };
  const double slack_sum = make_nonnegative(slacks);
  const double multiplier_sum = make_nonnegative(multipliers);
  const double products = dot(slacks, multipliers);
  for (double& slack : slacks) slack += kBalancingShare * products / multiplier_sum;
  for (double& multiplier : multipliers) multiplier += kBalancingShare * products / slack_sum;
}

}  // namespace

StepLimits step_limits(const Iterate& point, const Iterate& direction) {
  return {step_limit(std::span(point.primal).first(point.pair_count()), direction.primal),
          step_limit(point.dual, direction.dual)};
}

void move(Iterate& point, const Iterate& direction, double primal_step, double dual_step) {
  add_multiple(point.primal, primal_step, direction.primal);
  add_multiple(point.dual, dual_step, direction.dual);
  add_multiple(point.y, dual_step, direction.y);
}

NewtonSystem::NewtonSystem(const StandardForm& form, int threads, std::span<const Index> order)
    : form_(form),
      equations_(form.columns, form.row_count(), threads, order),
      weights_(form.column_count(), 1.0),
      inverse_slacks_(form.boxed_count() + form.bounded_count),
      range_residual_(form.boxed_count()),
      dual_residual_(form.column_count()),
      reduced_rhs_(form.column_count()) {}

Work NewtonSystem::pass_work() const {
  return Work{form_.columns.nonzeros()} + work::kTest * form_.column_count() + form_.row_count();
}

bool NewtonSystem::find_start(Iterate& point, Budget& budget) {
  if (!factorize(budget)) return false;
  point = form_.zero_iterate();
  const Index boxed = form_.boxed_count();
  const std::span<double> x = std::span(point.primal).subspan(boxed);
  std::vector<double> lifted = form_.rhs;
  equations_.solve(lifted, budget);
  for (Column column = 0; column < form_.column_count(); ++column) {
    x[column] = form_.columns[column].dot(lifted);
    add_column(point.y, form_.cost[column], form_.columns[column]);
  }
  equations_.solve(point.y, budget);
  for (Column column = 0; column < form_.bounded_count; ++column) {
    const double reduced_cost = form_.cost[column] - form_.columns[column].dot(point.y);
    point.dual[boxed + column] = reduced_cost;
    if (column >= boxed) continue;
    point.primal[column] = form_.range[column] - x[column];
    point.dual[column] = std::max(-reduced_cost, 0.0);
    point.dual[boxed + column] = std::max(reduced_cost, 0.0);
  }
  if (point.pair_count() > 0) {
    shift_inside(std::span(point.primal).first(point.pair_count()), point.dual);
  }
  budget.spend(work::kUpdate * pass_work());
  return true;
}

void NewtonSystem::linearize(const Iterate& point, double free_product, double damping,
                             Budget& budget) {
  point_ = &point;
  const Index boxed = form_.boxed_count();
  const std::span<const double> x = form_.x_of(point);
  row_residual_ = form_.rhs;
  double total_size = 0;
  for (Column column = 0; column < form_.column_count(); ++column) {
    dual_residual_[column] = form_.cost[column] - form_.columns[column].dot(point.y);
    add_column(row_residual_, -x[column], form_.columns[column]);
    total_size += std::abs(x[column]);
  }
  for (Index pair = 0; pair < point.pair_count(); ++pair) {
    inverse_slacks_[pair] = 1 / point.primal[pair];
  }
  for (Column column = 0; column < form_.bounded_count; ++column) {
    dual_residual_[column] -= point.dual[boxed + column];
    weights_[column] = point.dual[boxed + column] * inverse_slacks_[boxed + column];
  }
  range_error_ = 0;
  for (Column column = 0; column < boxed; ++column) {
    dual_residual_[column] += point.dual[column];
    weights_[column] += point.dual[column] * inverse_slacks_[column];
    range_residual_[column] = form_.range[column] - x[column] - point.primal[column];
    range_error_ =
        std::max(range_error_, std::abs(range_residual_[column]) / (1 + form_.range[column]));
  }
  for (Column column = form_.bounded_count; column < form_.column_count(); ++column) {
    const double distance = 1 + std::max(std::abs(x[column]), total_size / form_.column_count());
    weights_[column] = free_product / (distance * distance);
  }
  for (double& weight : weights_) weight = 1 / (weight + damping);
  row_error_ = largest_magnitude(row_residual_);
  dual_error_ = largest_magnitude(dual_residual_);
  budget.spend(work::kUpdate * pass_work());
}

void NewtonSystem::expand(std::span<const double> dy, std::span<const double> h,
                          std::span<double> dx, std::span<double> rows) const {
  for (Column column = 0; column < form_.column_count(); ++column) {
    const SparseView entries = form_.columns[column];
    dx[column] = weights_[column] * (entries.dot(dy) - h[column]);
    add_column(rows, -dx[column], entries);
  }
}

void NewtonSystem::solve(std::span<const double> product_changes, double tolerance,
                         Iterate& direction, Budget& budget) {
  const Index boxed = form_.boxed_count();
  const std::span<const double> dual = point_->dual;
  reduced_rhs_ = dual_residual_;
  for (Column column = 0; column < form_.bounded_count; ++column) {
    reduced_rhs_[column] -= product_changes[boxed + column] * inverse_slacks_[boxed + column];
  }
  for (Column column = 0; column < boxed; ++column) {
    reduced_rhs_[column] += inverse_slacks_[column] *
                            (product_changes[column] - dual[column] * range_residual_[column]);
  }
  direction.y = row_residual_;
  for (Column column = 0; column < form_.column_count(); ++column) {
    add_column(direction.y, weights_[column] * reduced_rhs_[column], form_.columns[column]);
  }
  equations_.solve(direction.y, budget);

  const std::span<double> dx = std::span(direction.primal).subspan(boxed);
  defect_ = row_residual_;
  expand(direction.y, reduced_rhs_, dx, defect_);
  refine(tolerance, dx, direction.y, budget);
  for (Column column = 0; column < boxed; ++column) {
    direction.primal[column] = range_residual_[column] - dx[column];
  }
  for (Index pair = 0; pair < size_of(dual); ++pair) {
    direction.dual[pair] =
        (product_changes[pair] - dual[pair] * direction.primal[pair]) * inverse_slacks_[pair];
  }
  budget.spend(work::kTest * pass_work());
}

/// Conjugate gradients on A·D·Aᵀ·δy = defect. Δx gets D·Aᵀ·δy added and is not computed anew, since
/// its defect is mostly the rounding error of that computation. The defect need not fall at every
/// step, so steps are held pending until it does.
void NewtonSystem::refine(double tolerance, std::span<double> dx, std::span<double> dy,
                          Budget& budget) {
  double least_defect = largest_magnitude(defect_);
  if (least_defect <= tolerance) return;
  auto& [preconditioned, search, image, lifted, pending_x, pending_y] = conjugate_;
  std::fill(reduced_rhs_.begin(), reduced_rhs_.end(), 0.0);
  lifted.resize(dx.size());
  pending_x.assign(dx.size(), 0.0);
  pending_y.assign(dy.size(), 0.0);
  search.assign(dy.size(), 0.0);
  double last_energy = 1;
  for (int step = 0, idle = 0;
       step < kMostRefinements && idle < kMostIdleRefinements && least_defect > tolerance; ++step) {
    preconditioned = defect_;
    equations_.solve(preconditioned, budget);
    const double energy = dot(defect_, preconditioned);
    for (Row row = 0; row < size_of(search); ++row) {
      search[row] = preconditioned[row] + energy / last_energy * search[row];
    }
    last_energy = energy;
    image.assign(dy.size(), 0.0);
    expand(search, reduced_rhs_, lifted, image);  // image = −A·D·Aᵀ·search
    budget.spend(work::kUpdate * pass_work());
    const double length = -energy / dot(search, image);
    if (!(length > 0 && std::isfinite(length))) return;
    add_multiple(pending_x, length, lifted);
    add_multiple(pending_y, length, search);
    add_multiple(defect_, length, image);
    const double defect = largest_magnitude(defect_);
    idle = defect < kRefinementProgress * least_defect ? 0 : idle + 1;
    if (defect >= least_defect) continue;
    least_defect = defect;
    add_multiple(dx, 1, pending_x);
    add_multiple(dy, 1, pending_y);
    std::fill(pending_x.begin(), pending_x.end(), 0.0);
    std::fill(pending_y.begin(), pending_y.end(), 0.0);
  }
}

}  // namespace foothold::lp
