#include "simplex/proof/prover.hpp"

#include <algorithm>
#include <cmath>

#include "simplex/proof/accurate_solves.hpp"

namespace foothold::lp {
namespace {

using Precision = Lagrangian::Precision;

// A multiplier that should be zero is about this share of the largest. A column that meets only
// such multipliers has a reduced cost that is all noise. Zeroing them is safe, as any y will do.
constexpr double kPlainNoise = 1e-13;
constexpr double kNoiseOfData = 1e-15;
constexpr double kDoubledNoise = 1e-25;
// The correction after one of this share is below `kDoubledNoise`, unless the basis is
// ill-conditioned.
constexpr double kLastCorrection = 1e-13;

}  // namespace

/// A cost with a kink is convex, so the tangent at the present value lies below it.
ProgramView Prover::linearized(const Tableau& tableau) {
  const ScaledProgram& program = tableau.program();
  ProgramView view = program.view();
  if (!program.has_kinks()) return view;
  const BasicSolution& z = tableau.solution();
  linear_costs_.resize(program.column_count());
  for (Column j = 0; j < program.column_count(); ++j) {
    linear_costs_[j] = program.slope(j, z.value_of(j), z.cost[j], 0);
    view.offset -= (linear_costs_[j] - program.cost(j)) * program.kink(j).position;
  }
  view.cost = linear_costs_;
  return view;
}

void Prover::load_duals(Tableau& tableau, const ProgramView& view) {
  const BasicSolution& z = tableau.solution();
  const Index columns = tableau.column_count();
  const Index rows = tableau.row_count();
  targets_.resize(rows);
  for (Row row = 0; row < rows; ++row) {
    targets_[row] = z.basic[row] < columns ? view.cost[z.basic[row]] : 0;
  }
  std::vector<CompensatedSum>& y = lagrangian_.multipliers;
  y.resize(rows);
  if (z.costs_alteration == Alteration::none) {
    for (Row row = 0; row < rows; ++row) y[row] = {-z.reduced_cost[columns + row]};
  } else {
    scratch_.reset(rows);
    scratch_.values = targets_;
    solve_at_any_scale(tableau, scratch_, true);
    for (Row row = 0; row < rows; ++row) y[row] = {scratch_[row]};
  }
  tableau.count_work(rows);
}

void Prover::drop_noise(double share) {
  double largest = 0;
  for (const CompensatedSum& y : lagrangian_.multipliers) {
    largest = std::max(largest, std::abs(y.rounded));
  }
  for (CompensatedSum& y : lagrangian_.multipliers) {
    if (std::abs(y.rounded) <= share * largest) y = {};
  }
}

/// Tiny multipliers may come from the rounding of the data, or from tiny costs; both are tried.
template <class IsEnough>
Lagrangian::Result Prover::evaluate_accurately(Tableau& tableau, const ProgramView& view,
                                               IsEnough is_enough) {
  std::vector<CompensatedSum>& y = lagrangian_.multipliers;
  refine_multipliers(tableau, targets_, y, kLastCorrection, scratch_);
  const std::vector<CompensatedSum> accurate = y;
  const auto without = [&](double noise) {
    y = accurate;
    drop_noise(noise);
    return lagrangian_.evaluate(view, tableau.solution().value, Precision::doubled);
  };
  const Lagrangian::Result coarse = without(kNoiseOfData);
  if (is_enough(coarse)) return coarse;
  const Lagrangian::Result fine = without(kDoubledNoise);
  return fine.bound >= coarse.bound ? fine : without(kNoiseOfData);
}

double Prover::bound(Tableau& tableau, double wanted, Effort effort) {
  is_scaled_ = true;
  const ProgramView view = linearized(tableau);
  tableau.store_basic_values();
  if (tableau.is_factorized()) {
    load_duals(tableau, view);
    drop_noise(kPlainNoise);
  } else {
    lagrangian_.multipliers.assign(tableau.row_count(), {});
  }
  Lagrangian::Result result =
      lagrangian_.evaluate(view, tableau.solution().value, Precision::plain);
  const bool is_worthwhile = effort == Effort::full || result.hope >= wanted;
  if (result.bound < wanted && is_worthwhile && tableau.is_factorized()) {
    result = evaluate_accurately(tableau, view,
                                 [&](Lagrangian::Result found) { return found.bound >= wanted; });
  }
  tableau.count_work(lagrangian_.take_work());
  return bound_ = result.bound;
}

bool Prover::refutes(const ScaledProgram& program, Tableau& tableau, std::span<const double> ray) {
  is_scaled_ = true;
  const ProgramView view = program.view().without_objective();
  const Index columns = program.column_count();
  std::vector<CompensatedSum>& y = lagrangian_.multipliers;
  y.resize(ray.size());
  for (Row row = 0; row < size_of(ray); ++row) y[row] = {-ray[row] * program.scale(columns + row)};
  drop_noise(kPlainNoise);
  const auto is_proof = [](Lagrangian::Result found) { return found.proves_infeasible(); };
  bool holds = program.has_crossed_bounds();
  holds = is_proof(lagrangian_.evaluate(view, {}, Precision::plain)) || holds;
  if (!holds && tableau.is_factorized()) {
    // Both methods sum the rows of B⁻¹ of some violated variables, each with the factor 1 or −1.
    targets_.clear();
    for (const Variable v : tableau.solution().basic) {
      const double target = v < columns ? -price_exactly(0, program.columns()[v], y).value.rounded
                                        : y[v - columns].rounded;
      targets_.push_back(std::rint(target));
    }
    holds = is_proof(evaluate_accurately(tableau, view, is_proof));
  }
  tableau.count_work(lagrangian_.take_work() + size_of(ray));
  bound_ = holds ? kInfinity : -kInfinity;
  return holds;
}

double Prover::bound(const ScaledProgram& program, std::span<const CompensatedSum> multipliers,
                     std::span<const double> point) {
  is_scaled_ = true;
  lagrangian_.multipliers.assign(multipliers.begin(), multipliers.end());
  return bound_ = lagrangian_.evaluate(program.view(), point, Precision::doubled).bound;
}

bool Prover::refutes(const ScaledProgram& program, std::span<const CompensatedSum> multipliers) {
  is_scaled_ = true;
  lagrangian_.multipliers.assign(multipliers.begin(), multipliers.end());
  const bool holds =
      lagrangian_.evaluate(program.view().without_objective(), {}, Precision::doubled)
          .proves_infeasible();
  bound_ = holds ? kInfinity : -kInfinity;
  return holds;
}

Proof Prover::proof(const ScaledProgram& program) {
  const std::span<double> slopes = lagrangian_.slopes();
  if (is_scaled_) {
    is_scaled_ = false;
    for (Column j = 0; j < size_of(slopes); ++j) slopes[j] /= program.scale(j);
    duals_.resize(lagrangian_.multipliers.size());
    for (Row row = 0; row < size_of(duals_); ++row) {
      duals_[row] = -lagrangian_.multipliers[row].rounded / program.scale(size_of(slopes) + row);
    }
  }
  return {bound_, duals_, slopes};
}

}  // namespace foothold::lp
