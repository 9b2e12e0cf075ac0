#include "interior/interior_point.hpp"

#include <algorithm>
#include <cmath>

#include "base/work_costs.hpp"
#include "interior/certificates.hpp"
#include "interior/variables.hpp"

namespace foothold::lp {
namespace {

// Relative residuals and gap at which the optimal partition is usually clear.
constexpr double kOptimalError = 1e-8;

// Row residuals are measured against b, or this share of x: the level of their rounding errors.
constexpr double kValueShare = 1e-3;

// A direction may miss the rows by this share of their residual, or of what counts as converged.
constexpr double kDirectionError = 0.05;

// Progress is a fall of some error by this factor. Near the optimum, where rounding is the usual
// obstacle, it is awaited less long.
constexpr double kProgress = 0.7;
constexpr int kPatience = 15;
constexpr int kFinalPatience = 3;
constexpr double kFinalError = 1e-5;
constexpr int kMostIterations = 300;

// With products this small against the objective, the residuals that remain will not fall.
constexpr double kSpentProducts = 1e-12;

// Along an unbounded optimal face x would run away, and take the accuracy of A·Δx with it. So all
// columns get this share of the proximal term of a free column that is as large as the start.
constexpr double kDamping = 1e-3;

// How far outside its bounds the starting point of an improving ray may be.
constexpr double kRayStartFeasibility = 1e-9;

}  // namespace

InteriorPoint::InteriorPoint(const LinearProgram& program, int threads,
                             std::span<const Index> order)
    : scaled_(program),
      form_(scaled_.program),
      system_(form_, threads, order),
      stepper_(form_, system_),
      rhs_size_(1 + largest_magnitude(form_.rhs)),
      cost_size_(1 + largest_magnitude(form_.cost)),
      best_(form_.zero_iterate()) {
  for (Variable variable = 0; variable < variable_count(program); ++variable) {
    const Interval bounds = bounds_of(program, variable);
    if (!(bounds.upper - bounds.lower >= 0)) status_ = Status::failed;
  }
}

Status InteriorPoint::solve(Budget& budget, int iteration_limit) {
  if (!started_ && status_ == Status::interrupted) {
    if (!budget.remains() || !system_.find_start(point_, budget)) return status_;
    started_ = true;
    start_size_ = 1 + largest_magnitude(form_.x_of(point_));
    status_ = assess(budget);
  }
  for (int taken = 0; taken < iteration_limit && status_ == Status::interrupted; ++taken) {
    const double residual = std::max(system_.row_error(), kOptimalError * row_size());
    if (!stepper_.step(point_, kDirectionError * residual, budget)) break;
    ++iterations_;
    status_ = assess(budget);
  }
  return status_;
}

bool InteriorPoint::is_near_optimum() const {
  constexpr double kLargestError = 1e-2;  // Beyond it, a point says too little about the basis.
  return status_ == Status::optimal || (status_ == Status::failed && best_error_ <= kLargestError);
}

double InteriorPoint::row_size() const {
  return std::max(rhs_size_, kValueShare * largest_magnitude(form_.x_of(point_)));
}

Status InteriorPoint::assess(Budget& budget) {
  const double product = mean_product(point_);
  system_.linearize(point_, product > 0 ? product : kOptimalError,
                    kDamping * product / (start_size_ * start_size_), budget);
  const double primal_objective = form_.offset + dot(form_.cost, form_.x_of(point_));
  const double dual_objective =
      form_.offset + dot(form_.rhs, point_.y) - dot(form_.range, point_.dual);
  const double products = product * point_.pair_count();
  const double gap = std::max(std::abs(primal_objective - dual_objective), products);
  if (!std::isfinite(primal_objective + dual_objective + product)) return Status::failed;
  const Errors errors{std::max(system_.row_error() / row_size(), system_.range_error()),
                      system_.dual_error() / cost_size_, gap / (1 + std::abs(primal_objective))};
  const double error = std::max({errors.primal, errors.dual, errors.gap});
  if (error < best_error_) {
    best_error_ = error;
    best_ = point_;
  }
  if (error <= kOptimalError) return Status::optimal;

  if (!feasible_ && system_.row_error() <= kRayStartFeasibility &&
      errors.primal <= kRayStartFeasibility) {
    feasible_ = point_;
  }
  // Weak duality fails only by the residuals, and does so ever more as an iterate follows a ray.
  if (dual_objective > primal_objective) {
    if (!feasible_ && has_farkas_ray(budget)) return Status::infeasible;
    if (feasible_ && has_improving_ray(budget)) {
      best_ = *feasible_;
      return Status::unbounded;
    }
  }
  if (products > 0 && products < kSpentProducts * (1 + std::abs(primal_objective)))
    return Status::failed;
  return stalls({errors.primal, errors.dual, products}) ? Status::failed : Status::interrupted;
}

bool InteriorPoint::has_farkas_ray(Budget& budget) const {
  budget.spend(Work{form_.columns.nonzeros()} + work::kScatter * form_.row_count());
  return proves_infeasible(scaled_.program, stepper_.direction().y) ||
         proves_infeasible(scaled_.program, point_.y);
}

bool InteriorPoint::has_improving_ray(Budget& budget) const {
  budget.spend(Work{form_.columns.nonzeros()} + work::kScatter * form_.column_count());
  std::vector<double> ray(variable_count(scaled_.program));
  for (Column column = 0; column < form_.column_count(); ++column) {
    const StandardForm::Origin origin = form_.origins[column];
    ray[origin.variable] = origin.sign * form_.x_of(stepper_.direction())[column];
  }
  ray.resize(scaled_.program.column_count());
  return is_improving_ray(scaled_.program, ray);
}

bool InteriorPoint::stalls(const Errors& errors) {
  for (const auto member : {&Errors::primal, &Errors::dual, &Errors::gap}) {
    if (errors.*member >= kProgress * milestones_.*member) continue;
    if (milestones_.*member > kOptimalError) last_progress_ = iterations_;
    milestones_.*member = errors.*member;
  }
  const int patience = best_error_ <= kFinalError ? kFinalPatience : kPatience;
  return iterations_ - last_progress_ >= patience || iterations_ >= kMostIterations;
}

std::vector<double> InteriorPoint::scaled_values() const {
  return form_.values(scaled_.program, best_);
}

std::vector<double> InteriorPoint::scaled_multipliers() const {
  return form_.multipliers(scaled_.program, best_);
}

std::vector<double> InteriorPoint::values() const {
  return scaled_.original_point(scaled_values());
}

std::vector<double> InteriorPoint::duals() const {
  std::vector<double> result = best_.y;
  for (Row row = 0; row < size_of(result); ++row) {
    result[row] /= scaled_.units[scaled_.program.column_count() + row];
  }
  return result;
}

}  // namespace foothold::lp
