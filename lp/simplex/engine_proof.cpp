// The parts of SimplexEngine that put an answer to the test, and mend one that fails it.

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "base/improving_ray.hpp"
#include "base/overdraft.hpp"
#include "simplex/engine.hpp"
#include "simplex/proof/magnifier.hpp"
#include "simplex/proof/precise_simplex.hpp"

namespace foothold::lp {
namespace {

// How far the proved bound may be below the objective, as a share of the objective's terms or of 1.
constexpr double kConfirmedShare = 1e-9;
constexpr double kRefinedShare = 1e-15;
constexpr int kMostMagnifications = 12;
// Refinement cannot be resumed, so it may overdraw a slice by this much.
constexpr Work kLeastRefinementWork = 100'000'000;
constexpr Work kRefinementWorkPerEntry = 5000;
// The methods' own tolerances on a magnified program.
constexpr double kMagnifiedTolerance = 1e-9;
// A ray must descend by this share of its terms of cost, which is beyond their rounding.
constexpr double kLeastDescentShare = 1e-13;

/// The ray is in the caller's units. Any way of dropping its small entries that holds is a proof.
bool improves_for_ever(const ScaledProgram& program, std::span<const double> ray) {
  std::vector<double> scaled(program.column_count());
  for (Column j = 0; j < size_of(scaled); ++j) scaled[j] = ray[j] / program.scale(j);
  return std::ranges::any_of(std::array{0.0, 1e-14, 1e-12, 1e-9}, [&](double noise) {
    return is_improving_ray(program.view(), scaled, {noise, kLeastDescentShare, 0});
  });
}

}  // namespace

double SimplexEngine::dual_bound() {
  if (progress_.status == Status::infeasible) return kInfinity;
  if (progress_.status == Status::cut_off) return prover().last_bound();
  const double any = std::numeric_limits<double>::lowest();
  return prover().bound(tableau_, any);
}

double SimplexEngine::bound_to_prove(double objective, double share) {
  double size = 0;
  const std::span<const double> values = tableau_.solution().value;
  tableau_.store_basic_values();
  for (Column j = 0; j < tableau_.column_count(); ++j)
    size += std::abs(program().cost(j) * values[j]);
  const double near = objective - share * std::max(size, 1.0) - 2 * kRoundoff * std::abs(objective);
  return objective > cutoff_ ? std::max(near, std::nextafter(cutoff_, kInfinity)) : near;
}

Status SimplexEngine::confirm(Budget& budget) {
  if (progress_.status == Status::infeasible) {
    progress_.status = confirm_infeasibility(budget);
  }
  if (progress_.status == Status::unbounded) progress_.status = confirm_ray(budget);
  if (progress_.status == Status::optimal) {
    double wanted = bound_to_prove(primal().objective, kConfirmedShare);
    if (primal().objective > cutoff_) wanted = std::nextafter(cutoff_, kInfinity);
    if (prover().bound(tableau_, wanted) < wanted) {
      progress_.status = magnify(budget, kConfirmedShare, false);
    }
  }
  return conclude_proof(budget);
}

Status SimplexEngine::refine(Budget& budget) {
  if (progress_.status != Status::optimal) return confirm(budget);
  progress_.status = magnify(budget, kRefinedShare, true);
  return conclude_proof(budget);
}

Status SimplexEngine::conclude_proof(Budget& budget) {
  const bool is_unproved =
      progress_.status == Status::optimal && !(prover().last_bound() > cutoff_) &&
      prover().last_bound() < bound_to_prove(primal().objective, kConfirmedShare);
  if (is_unproved || progress_.status == Status::failed) {
    progress_.status = solve_precisely(budget).value_or(progress_.status);
  }
  if (progress_.status == Status::optimal && prover().last_bound() > cutoff_) {
    progress_.status = Status::cut_off;
  }
  tableau_.charge(budget);
  return progress_.status;
}

/// The methods overlook tiny entries of a ray's row. If those spoil the proof, they must pivot on
/// them.
Status SimplexEngine::confirm_infeasibility(Budget& budget) {
  if (prover().refutes(program(), tableau_, ray_)) return Status::infeasible;
  Overdraft allowance(budget, refinement_work());
  tableau_.distrust_factors();
  Status status = solve(allowance, Method::dual, Simplex::kNoIterationLimit, Scrutiny::strict);
  if (status == Status::interrupted && allowance.work_left() == 0) status = Status::failed;
  if (status != Status::infeasible) return status;
  return prover().refutes(program(), tableau_, ray_) ? Status::infeasible : Status::failed;
}

/// The same holds for tiny entries of a ray's column.
Status SimplexEngine::confirm_ray(Budget& budget) {
  if (program().has_kinks() || improves_for_ever(program(), ray_)) return Status::unbounded;
  Overdraft allowance(budget, refinement_work());
  tableau_.distrust_factors();
  const Status status =
      solve(allowance, Method::primal, Simplex::kNoIterationLimit, Scrutiny::strict);
  if (status == Status::interrupted && allowance.work_left() == 0) return Status::failed;
  if (status == Status::infeasible) return confirm_infeasibility(budget);
  if (status != Status::unbounded) return status;
  return improves_for_ever(program(), ray_) ? status : Status::failed;
}

Work SimplexEngine::refinement_work() {
  return kLeastRefinementWork + kRefinementWorkPerEntry * (Work{program().columns().nonzeros()} +
                                                           tableau_.variable_count());
}

/// Each round mends the duals until they prove the objective, or else the values. The basis that is
/// left is optimal at least within the options' tolerances.
Status SimplexEngine::magnify(Budget& budget, double share, bool mends_values) {
  if (program().has_kinks()) return Status::optimal;
  Overdraft allowance(budget, refinement_work());
  Magnifier magnifier;
  for (int round = 0;; ++round) {
    magnifier.measure(exact_tableau());
    report_.forget();
    const double wanted = bound_to_prove(magnifier.objective(), share);
    const double bound = prover().bound(tableau_, wanted, Prover::Effort::full);
    const bool mends_duals = bound < wanted && magnifier.dual_violation() > 0;
    const bool is_feasible = round == 0 || is_primal_feasible(options_.primal_tolerance);
    const bool has_fault =
        mends_duals || !is_feasible || (mends_values && magnifier.primal_violation() > 0);
    if (bound > cutoff_) return Status::cut_off;
    if (!has_fault) return Status::optimal;

    Status status = Status::failed;
    if (round < kMostMagnifications && (mends_duals || magnifier.primal_violation() > 0)) {
      status = solve_magnified(magnifier, mends_duals ? Method::primal : Method::dual, allowance);
    }
    if (status == Status::optimal) continue;
    if (status == Status::unbounded) return status;
    if (status == Status::infeasible && mends_values) return status;
    if (status == Status::interrupted && allowance.work_left() > 0) return status;
    // Rows that depend on each other as decimals miss each other as doubles, in any precision.
    const bool is_rounding = is_feasible && magnifier.primal_violation() <= kTightestTolerance;
    if (bound < wanted || !is_rounding) {
      if (const std::optional<Status> precise = solve_precisely(budget)) return *precise;
    }
    if (is_feasible) {
      prover().bound(tableau_, wanted, Prover::Effort::full);
      return Status::optimal;
    }
    status = solve(budget, Method::dual, Simplex::kNoIterationLimit);
    if (status == Status::infeasible) return confirm_infeasibility(budget);
    if (status == Status::optimal) prover().bound(tableau_, wanted, Prover::Effort::full);
    return status;
  }
}

/// Takes over an optimal basis, or a ray that holds for the program itself. Anything else is
/// `failed`.
Status SimplexEngine::solve_magnified(Magnifier& magnifier, Method method, Budget& budget) {
  SimplexEngine copy(*this);
  copy.options_ = {.primal_tolerance = kMagnifiedTolerance, .dual_tolerance = kMagnifiedTolerance};
  copy.is_magnified_ = true;
  copy.set_observer({});
  copy.set_pricing_rule({});
  copy.cutoff_ = kInfinity;
  if (method == Method::primal) {
    magnifier.magnify_costs(copy.tableau_);
  } else {
    magnifier.magnify_bounds(copy.tableau_);
  }
  copy.progress_.is_cold = false;
  copy.forget_progress();
  const Status status = copy.solve(budget, method, Simplex::kNoIterationLimit, Scrutiny::strict);
  iterations_ = copy.iterations_;

  if (status == Status::optimal) {
    magnifier.adopt_basis(copy.tableau_, tableau_);
  } else if (status == Status::infeasible) {
    if (!prover().refutes(program(), copy.tableau_, copy.ray_)) return Status::failed;
    ray_ = copy.ray_;
  } else if (status == Status::unbounded) {
    if (!improves_for_ever(program(), copy.ray_)) return Status::failed;
    ray_ = copy.ray_;
  }
  return status;
}

/// Changes nothing unless it comes to an answer that holds.
std::optional<Status> SimplexEngine::solve_precisely(Budget& budget) {
  if (!PreciseSimplex::fits(program())) return std::nullopt;
  Overdraft allowance(budget, refinement_work());
  PreciseSimplex precise(program(), tableau_.solution());
  Prover trial;
  Status status = precise.solve(0, allowance);
  if (status == Status::infeasible && !trial.refutes(program(), precise.multipliers())) {
    status = precise.solve(kMagnifiedTolerance, allowance);
    if (status == Status::infeasible && !trial.refutes(program(), precise.multipliers())) {
      return std::nullopt;
    }
  }
  if (status == Status::interrupted && allowance.work_left() > 0) return status;
  if (status == Status::interrupted || status == Status::failed) return std::nullopt;
  const Index columns = tableau_.column_count();
  if (status == Status::optimal) {
    if (std::isinf(trial.bound(program(), precise.multipliers(), precise.values())))
      return std::nullopt;
  } else if (status == Status::infeasible) {
    ray_.clear();
    for (const CompensatedSum& y : precise.multipliers()) ray_.push_back(y.rounded);
    unscale_ray(status);
  } else {
    std::vector ray(precise.ray().begin(), precise.ray().begin() + columns);
    for (Column j = 0; j < columns; ++j) ray[j] *= program().scale(j);
    if (!improves_for_ever(program(), ray)) return std::nullopt;
    ray_ = std::move(ray);
  }
  prover() = std::move(trial);
  // If doubles take the basis for singular, the dropped variables keep these values.
  std::ranges::copy(precise.values(), tableau_.solution().value.begin());
  tableau_.set_basis(precise.basis());
  exact_tableau();
  report_.forget();
  report_.set_primal(program(), precise.values());
  if (status == Status::optimal) report_.set_dual(program(), precise.reduced_costs());
  return status;
}

}  // namespace foothold::lp
