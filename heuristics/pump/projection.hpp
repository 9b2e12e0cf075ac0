#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "foothold/lp/simplex.hpp"
#include "pump/distance.hpp"

namespace foothold::heuristics {

/// The point of the relaxation that is nearest to a target. Only costs change from one target to
/// the next, so the primal method goes on from the last vertex. A target strictly between a
/// column's bounds is a kink in its cost, and needs no extra row.
///
/// On very degenerate models, such as set partitioning, the primal method can need many times the
/// pivots of the dual. So a method that exceeds an allowance hands over to the other, for this
/// projection and the next ones, and the allowance doubles.
class Projection {
 public:
  /// Copies `relaxation`, which holds `program`. The program must outlive this.
  Projection(const lp::LinearProgram& program, const lp::Simplex& relaxation)
      : program_(program), simplex_(relaxation) {
    reset();
  }

  /// Becomes what the constructor makes, but keeps its memory.
  void renew(const lp::Simplex& relaxation) {
    simplex_ = relaxation;
    reset();
  }

  void aim(std::span<const double> target, const Distance& distance) {
    const std::span<const double> weights = distance.weights();
    for (Column j = 0; j < program_.column_count(); ++j) {
      const Cost cost = cost_of(j, target[j], weights[j], distance.objective_factor());
      if (cost == costs_[j]) continue;
      costs_[j] = cost;
      if (cost.weight == 0) {
        simplex_.set_cost(j, cost.slope);
      } else {
        simplex_.set_kinked_cost(j, cost.slope, cost.weight, cost.kink);
      }
    }
    handover_ = iterations() + pivot_limit_.value_or(allowance_);
  }

  /// From now on the primal method alone is used, and a projection ends after this many pivots.
  /// In phase 2, its last point then counts as `optimal`. `renew` lifts the limit.
  void limit_pivots(std::int64_t pivots) { pivot_limit_ = pivots; }

  /// Resumes after `interrupted`.
  lp::Status solve(Budget& budget) {
    while (pivot_limit_) {
      const lp::Status status =
          simplex_.solve(budget, lp::Method::primal, handover_ - iterations());
      if (status != lp::Status::interrupted || iterations() < handover_) return status;
      if (!simplex_.is_in_phase_one()) return lp::Status::optimal;
      handover_ += *pivot_limit_;
    }
    while (true) {
      const lp::Status status = simplex_.solve(budget, method_, handover_ - iterations());
      if (status != lp::Status::interrupted || iterations() < handover_) return status;
      method_ = method_ == lp::Method::primal ? lp::Method::dual : lp::Method::primal;
      allowance_ *= 2;
      handover_ = iterations() + allowance_;
    }
  }

  [[nodiscard]] std::span<const double> point() const { return simplex_.values(); }
  [[nodiscard]] std::int64_t iterations() const { return simplex_.iterations() - inherited_; }
  [[nodiscard]] lp::Basis basis() const { return simplex_.basis(); }
  void set_basis(const lp::Basis& basis) { simplex_.set_basis(basis); }

 private:
  // The first allowance is what the relaxation took from cold, but at least this many pivots.
  static constexpr std::int64_t kLeastAllowance = 1000;

  /// slope·x + weight·|x − kink|.
  struct Cost {
    double slope;
    double weight = 0;
    double kink = 0;

    bool operator==(const Cost&) const = default;
  };

  [[nodiscard]] Cost cost_of(Column column, double target, double weight, double factor) const {
    const double slope = factor * program_.cost[column];
    if (weight == 0) return {slope};
    if (target <= program_.column_lower[column]) return {slope + weight};
    if (target >= program_.column_upper[column]) return {slope - weight};
    return {slope, weight, target};
  }

  void reset() {
    inherited_ = simplex_.iterations();
    method_ = lp::Method::primal;
    allowance_ = std::max(kLeastAllowance, inherited_);
    pivot_limit_.reset();
    costs_.clear();
    for (const double cost : program_.cost) costs_.push_back({cost});
  }

  const lp::LinearProgram& program_;
  lp::Simplex simplex_;
  std::int64_t inherited_ = 0;
  lp::Method method_ = lp::Method::primal;
  std::int64_t allowance_ = 0;
  std::optional<std::int64_t> pivot_limit_;
  std::int64_t handover_ = 0;  // The value of `iterations` at which the other method takes over.
  std::vector<Cost> costs_;    // Those that the simplex has.
};

}  // namespace foothold::heuristics
