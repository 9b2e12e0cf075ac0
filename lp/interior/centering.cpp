#include "interior/centering.hpp"

#include <algorithm>
#include <cmath>

#include "interior/variables.hpp"

namespace foothold::lp {
namespace {

// Convergence is quadratic, so after a step that changes no slack or multiplier by more than this
// share, only rounding error is left.
constexpr double kFinalChange = 1e-6;

// Relative to the largest value: the residual that is accepted, and the one that is aimed at.
constexpr double kRowTolerance = 1e-10;
constexpr double kRowAim = 1e-13;

constexpr double kStepShare = 0.95;  // Of the way to the boundary.

// The proximal term on free columns, relative to the weights: the rate at which its effect decays.
// It is raised when it leaves free columns so heavy that the factorization loses a row.
constexpr double kLeastFreeProduct = 1e-6;
constexpr double kFreeProductRise = 100;

// A slack this small in the scaled program, or this many times the start's largest, suggests that
// there is no maximum. Others are then suspect if they are small and a step would halve them.
constexpr double kVanishingSlack = 1e-8;
constexpr double kRunawayGrowth = 1e5;
constexpr double kSuspectSlack = 1e-4;
constexpr int kMostHopefulIterations = 50;
constexpr int kMostCenteringIterations = 300;

// A new row starts with a slack of at least this share of its reach.
constexpr double kNewSlackShare = 0.3;

/// By row: how far its activity moves within the ellipsoid that the columns' bounds leave around
/// `point`.
std::vector<double> row_reaches(const LinearProgram& program, std::span<const double> point) {
  std::vector<double> reaches(program.row_count(), 0.0);
  for (Column column = 0; column < program.column_count(); ++column) {
    const double room =
        std::min({point[column] - program.column_lower[column],
                  program.column_upper[column] - point[column], 1 + std::abs(point[column])});
    for (const auto [row, value] : program.columns[column]) {
      reaches[row] += value * room * value * room;
    }
  }
  for (double& reach : reaches) reach = std::sqrt(reach);
  return reaches;
}

}  // namespace

Centering::Centering(const LinearProgram& region, const Potential& potential, Start start,
                     bool known_to_exist, int threads)
    : scaled_(region),
      form_(scaled_.program),
      system_(form_, threads),
      known_to_exist_(known_to_exist),
      free_product_(kLeastFreeProduct),
      point_(form_.zero_iterate()),
      direction_(point_) {
  weights_.resize(point_.pair_count());
  product_changes_.resize(point_.pair_count());
  // A common factor does not move the maximum; this one makes the largest weight 1.
  const double factor = 1 / largest_magnitude(potential.weights);
  for (Column column = 0; column < form_.bounded_count; ++column) {
    const Variable variable = form_.origins[column].variable;
    weights_[form_.boxed_count() + column] = factor * potential.weights[variable];
    if (column < form_.boxed_count()) weights_[column] = factor * potential.weights[variable];
    form_.cost[column] = factor * potential.charges[variable] * scaled_.units[variable];
  }
  if (!start.point.empty()) start_from(start);
}

void Centering::start_from(Start start) {
  const LinearProgram& program = scaled_.program;
  std::vector<double> values(start.point.begin(), start.point.end());
  for (Column column = 0; column < size_of(values); ++column) {
    values[column] /= scaled_.units[column];
  }
  const std::vector<double> reaches = row_reaches(program, values);
  values = with_activities(program, values);
  for (Column column = 0; column < form_.column_count(); ++column) {
    const auto [variable, sign, anchor] = form_.origins[column];
    const double x = sign * (values[variable] - anchor);
    const Row row = variable - program.column_count();
    const double least =
        std::max(kVanishingSlack, row >= start.row_count ? kNewSlackShare * reaches[row] : 0);
    point_.primal[form_.boxed_count() + column] =
        column < form_.bounded_count ? std::max(x, least) : x;
    if (column < form_.boxed_count()) {
      point_.primal[column] = std::max(form_.range[column] - x, least);
    }
  }
  has_point_ = true;
}

Status Centering::run(Budget& budget) {
  if (!has_point_ && !system_.find_start(point_, budget)) return Status::interrupted;
  has_point_ = true;
  if (!linearized_) {
    for (Index pair = 0; pair < point_.pair_count(); ++pair) {
      point_.dual[pair] = weights_[pair] / point_.primal[pair];
    }
    system_.linearize(point_, free_product_, 0, budget);
    start_size_ = 1 + largest_magnitude(point_.primal);
    linearized_ = true;
  }
  while (budget.remains() && system_.factorize(budget)) {
    const double change = step(budget);
    system_.linearize(point_, free_product_, 0, budget);
    const double size = 1 + largest_magnitude(form_.x_of(point_));
    if (!std::isfinite(change) || diverges()) return Status::failed;
    if (change > kFinalChange) continue;
    if (system_.row_error() <= kRowAim * size) return Status::optimal;
    if (free_product_ >= 1) {
      return system_.row_error() <= kRowTolerance * size ? Status::optimal : Status::failed;
    }
    free_product_ *= kFreeProductRise;
    system_.linearize(point_, free_product_, 0, budget);
  }
  return Status::interrupted;
}

/// Returns the largest relative change of a full step.
double Centering::step(Budget& budget) {
  for (Index pair = 0; pair < point_.pair_count(); ++pair) {
    product_changes_[pair] = weights_[pair] - point_.primal[pair] * point_.dual[pair];
  }
  const double aim = std::max(kRowAim * (1 + largest_magnitude(form_.x_of(point_))),
                              kFinalChange * system_.row_error());
  system_.solve(product_changes_, aim, direction_, budget);
  double change = 0;
  for (Index pair = 0; pair < point_.pair_count(); ++pair) {
    const double own = std::abs(direction_.primal[pair] / point_.primal[pair]) +
                       std::abs(direction_.dual[pair] / point_.dual[pair]);
    change = std::isnan(own) ? kInfinity : std::max(change, own);
  }
  const StepLimits limits = step_limits(point_, direction_);
  move(point_, direction_, std::min(1.0, kStepShare * limits.primal.length),
       std::min(1.0, kStepShare * limits.dual.length));
  ++iterations_;
  return change;
}

bool Centering::diverges() const {
  if (known_to_exist_) return iterations_ > kMostCenteringIterations;
  return iterations_ > kMostHopefulIterations ||
         std::any_of(point_.primal.begin(), point_.primal.begin() + point_.pair_count(),
                     [&](double slack) {
                       return slack < kVanishingSlack || slack > kRunawayGrowth * start_size_;
                     });
}

std::vector<Side> Centering::vanishing_sides() const {
  std::vector<Side> sides;
  for (Index pair = 0; pair < point_.pair_count(); ++pair) {
    const double slack = point_.primal[pair];
    const bool shrinks = slack < kSuspectSlack && direction_.primal[pair] < -slack / 2;
    if (!shrinks && slack >= kVanishingSlack) continue;
    const bool is_far_side = pair < form_.boxed_count();
    const StandardForm::Origin origin =
        form_.origins[is_far_side ? pair : pair - form_.boxed_count()];
    const double sign = is_far_side ? -origin.sign : origin.sign;
    const Interval bounds = bounds_of(scaled_.program, origin.variable);
    const double unit = scaled_.units[origin.variable];
    sides.push_back(
        {origin.variable, unit * (sign > 0 ? bounds.lower : bounds.upper), sign / unit});
  }
  return sides;
}

std::vector<double> Centering::values() const {
  return scaled_.original_point(form_.values(scaled_.program, point_));
}

}  // namespace foothold::lp
