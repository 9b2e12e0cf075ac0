#include "simplex/dual/dual_simplex.hpp"

#include <cmath>
#include <utility>

#include "simplex/pivoting/perturbation.hpp"
#include "simplex/proof/infeasibility_proof.hpp"
#include "simplex/tableau/true_solution.hpp"

namespace foothold::lp {
namespace {

// A wide phase-1 box draws free variables into the basis early, where they stay.
constexpr double kFreeBox = 1000;
constexpr int kStallBeforeMovingCosts = 20;
constexpr int kStallBeforePerturbingAgain = 500;
constexpr int kPivotsBetweenCutoffChecks = 10;

}  // namespace

RunOutcome DualSimplex::run(bool perturb_at_once) {
  if (control_.pause == Pause::none) {
    run_ = {};
    tableau_.settle_reduced_costs();
    const bool feasible = make_dual_feasible(false);
    if (perturb_at_once) perturb_costs(tableau_, control_.random);
    if (!feasible) enter_phase_one();
  }
  if (in_phase_one()) {
    const RunOutcome outcome = iterate();
    if (outcome == RunOutcome::interrupted) return outcome;
    restore_bounds(tableau_);
    make_dual_feasible(true);
  }
  return iterate();
}

void DualSimplex::enter_phase_one() {
  tableau_.forget_values();
  for (Variable v = 0; v < tableau_.variable_count(); ++v) {
    const bool has_lower = std::isfinite(tableau_.program().lower(v));
    const bool has_upper = std::isfinite(tableau_.program().upper(v));
    const double reach = has_lower || has_upper ? 1 : kFreeBox;
    z_.set_bounds(v, has_lower ? 0 : -reach, has_upper ? 0 : reach);
    if (!z_.is_basic(v)) tableau_.rest(v, nearest_bound(0, z_.lower[v], z_.upper[v]));
  }
  z_.note_bounds(Alteration::phase_one);
  make_dual_feasible(true);
}

bool DualSimplex::make_dual_feasible(bool may_shift) {
  const double tolerance = control_.tolerances.dual;
  bool feasible = true;
  memory_.free_nonbasic.clear();
  for (Variable v = 0, count = tableau_.variable_count(); v < count; ++v) {
    const double d = z_.reduced_cost[v];
    if (d * z_.direction[v] >= -tolerance && !z_.is_between(v)) continue;
    const double wanted = d > 0 ? z_.lower[v] : z_.upper[v];
    const bool indifferent = std::abs(d) <= tolerance;
    if (!indifferent && std::isfinite(wanted)) {
      tableau_.rest(v, wanted);
      continue;
    }
    tableau_.rest(v, nearest_bound(z_.value[v], z_.lower[v], z_.upper[v]));
    if (z_.is_between(v)) memory_.free_nonbasic.push_back(v);
    if (indifferent) continue;
    if (may_shift) {
      const double slack = z_.is_between(v) ? 0 : tolerance * control_.random.uniform(1, 2);
      tableau_.shift_cost(v, slack * z_.direction[v] - d, Alteration::shifted);
    }
    feasible &= may_shift;
  }
  tableau_.count_work(work::stream(tableau_.variable_count()));
  return feasible;
}

void DualSimplex::prepare() {
  tableau_.settle_values();
  memory_.weights.follow(z_);
  memory_.scores.reset(tableau_.row_count());
  for (Row row = 0, count = tableau_.row_count(); row < count; ++row) {
    if (z_.primal_violation(row) > control_.tolerances.primal) rate(row);
  }
  run_.has_rejected = false;
  tableau_.count_work(tableau_.row_count());
  if (control_.cutoff < kInfinity) {
    tableau_.store_basic_values();
    run_.objective = tableau_.program().offset();
    for (Variable v = 0; v < tableau_.variable_count(); ++v)
      run_.objective += z_.cost[v] * z_.value[v];
    if (tableau_.program().has_kinks()) run_.objective = objective_at(tableau_.program(), z_.value);
    tableau_.count_work(work::stream(tableau_.variable_count()));
  }
  control_.stream.synchronize(tableau_);
}

RunOutcome DualSimplex::iterate() {
  const Pause pause = std::exchange(control_.pause, Pause::none);
  if (pause == Pause::none) {
    prepare();
    run_.repairs_before = tableau_.repair_count();
  } else if (pause == Pause::before_pivot) {
    control_.stream.resume(tableau_);
  }
  for (bool is_fresh = pause == Pause::before_pivot;; is_fresh = false) {
    tableau_.charge(control_.budget);
    if (const auto outcome = is_fresh ? std::nullopt : refresh()) return *outcome;
    Row row = best_candidate();
    if (row == kNone) return run_.has_rejected ? RunOutcome::stuck : RunOutcome::optimal;
    if (!control_.may_pivot()) return control_.interrupt(Pause::before_pivot);
    if (control_.rule) row = ask_rule();

    const WorkVector& inverse_row = tableau_.solve_row(row);
    const double updated_weight = memory_.weights[row];
    memory_.weights.set(row, inverse_row.squared_norm());
    if (!control_.rule && updated_weight < kTrustedWeightShare * memory_.weights[row]) {
      rate(row);
      if (best_candidate() != row) continue;
    }
    if (const auto outcome = try_pivot(row, inverse_row)) return *outcome;
    fight_stalling();
  }
}

std::optional<RunOutcome> DualSimplex::refresh() {
  if (tableau_.factorization_is_due()) {
    if (!tableau_.factorize(control_.budget)) return control_.interrupt(Pause::in_factorization);
    tableau_.settle_reduced_costs();
    make_dual_feasible(true);
    prepare();
    if (tableau_.repair_count() > run_.repairs_before + kMostRepairs) return RunOutcome::stuck;
  }
  if (is_cut_off()) return RunOutcome::cut_off;
  return std::nullopt;
}

void DualSimplex::fight_stalling() {
  if (control_.keeps_vertices || control_.pricing == Pricing::bland) return;
  const bool eager = control_.may_perturb && z_.costs_alteration != Alteration::perturbed;
  if (!memory_.stall.exceeds(eager ? kStallBeforeMovingCosts : kStallBeforePerturbingAgain)) return;
  perturb_costs(tableau_, control_.random);
  memory_.stall.reset();
}

Row DualSimplex::best_candidate() {
  tableau_.count_work(memory_.scores.search_work());
  return memory_.scores.best();
}

Row DualSimplex::ask_rule() {
  memory_.candidates.clear();
  for (Variable v = 0; v < tableau_.variable_count(); ++v) {
    if (z_.is_basic(v) && memory_.scores.contains(z_.position[v])) {
      memory_.candidates.push_back({v, z_.primal_violation(z_.position[v])});
    }
  }
  tableau_.count_work(tableau_.variable_count());
  return z_.position[control_.apply_rule(memory_.candidates)];
}

Variable DualSimplex::choose_entering(RowProduct& pivot_row, double sign, double slope,
                                      double least_pivot) {
  // A free variable can move either way: face it the way that helps.
  std::erase_if(memory_.free_nonbasic, [&](Variable v) { return z_.is_basic(v); });
  for (const Variable v : memory_.free_nonbasic) z_.direction[v] = sign * pivot_row[v] < 0 ? -1 : 1;
  const Variable entering = memory_.ratio_test.choose(
      z_, pivot_row, {sign, slope, control_.tolerances.dual / 2, least_pivot});
  tableau_.count_work(pivot_row.pass_work() +
                      (work::kVisit + work::kEvaluate) * memory_.ratio_test.breakpoint_count());
  return entering;
}

std::optional<RunOutcome> DualSimplex::try_pivot(Row row, const WorkVector& inverse_row) {
  const double sign = z_.basic_value[row] > z_.basic_upper[row] ? 1 : -1;
  const double slope = z_.primal_violation(row);
  RowProduct* pivot_row = &tableau_.multiply(inverse_row);
  Variable entering = choose_entering(*pivot_row, sign, slope, kLeastPivot);
  if (entering == kNone || std::abs((*pivot_row)[entering]) < kRiskyPivot) {
    if (const auto outcome = settle_dead_end(row, inverse_row)) return outcome;
    if (!tableau_.is_factorized() || !memory_.scores.contains(row)) return std::nullopt;
    pivot_row = &tableau_.multiply(inverse_row);
    const double least_pivot = entering == kNone ? kLeastPivotOfLastResort : kLeastPivot;
    entering = choose_entering(*pivot_row, sign, slope, least_pivot);
    if (entering == kNone) {
      reject(row);
      return std::nullopt;
    }
  }
  const bool is_lexicographic = break_ties(entering);
  const WorkVector& column = solve_column(entering, inverse_row);
  const double disagreement = pivot_disagreement((*pivot_row)[entering], column[row]);
  if (disagreement > kDisagreementToRefactorize && tableau_.distrust_factors()) return std::nullopt;
  if (disagreement > kDisagreementToReject) {
    reject(row);
    return std::nullopt;
  }
  // Harris' test admits a reduced cost of the wrong sign, which would make the step go backwards.
  if (const double d = z_.reduced_cost[entering]; d * z_.direction[entering] < 0) {
    if (std::abs(d) > kNegligibleShift) tableau_.shift_cost(entering, -d, Alteration::shifted);
    z_.reduced_cost[entering] = 0;
  }
  const double bound = sign > 0 ? z_.basic_upper[row] : z_.basic_lower[row];
  if (is_lexicographic) move_gaps(z_.basic[row], *pivot_row, sign);
  pivot({row, entering, bound}, *pivot_row, column);
  return std::nullopt;
}

bool DualSimplex::is_degenerate(Variable entering) const {
  return z_.reduced_cost[entering] * z_.direction[entering] <=
         kDegenerateShare * control_.tolerances.dual;
}

bool DualSimplex::break_ties(Variable& entering) {
  const bool is_bland = control_.pricing == Pricing::bland;
  if (!is_bland && !control_.keeps_vertices) return false;
  const bool is_lexicographic =
      is_degenerate(entering) &&
      (is_bland ? memory_.ties.has_cycled() : memory_.stall.exceeds(kStallBeforeMovingCosts));
  if (!is_lexicographic && !is_bland) return false;
  const auto ties = memory_.ratio_test.ties(
      is_lexicographic ? kDegenerateShare * control_.tolerances.dual : kInfinity);
  if (ties.empty()) return false;
  memory_.ratio_test.drop_flips();
  entering = is_lexicographic ? memory_.ties.choose(ties, control_.random) : first_of(ties);
  return is_lexicographic;
}

void DualSimplex::move_gaps(Variable leaving, RowProduct& pivot_row, double sign) {
  for (const Variable v : pivot_row.nonzeros()) {
    memory_.ties.shrink(v, sign * pivot_row[v] * z_.direction[v], control_.random);
  }
  memory_.ties.admit(leaving, control_.random);
  tableau_.count_work(work::kScatter * pivot_row.pass_work());
}

std::optional<RunOutcome> DualSimplex::settle_dead_end(Row row, const WorkVector& inverse_row) {
  const double sign = z_.basic_value[row] > z_.basic_upper[row] ? 1 : -1;
  const ProofVerdict verdict =
      in_phase_one() ? ProofVerdict{} : judge_proof(tableau_, inverse_row, sign, control_.scrutiny);
  const bool forgivable = is_forgivable(tableau_, row, control_.caller_tolerance, verdict);
  if (verdict.is_sound && !forgivable) {
    ray_.assign(tableau_.row_count(), 0.0);
    for (const Row i : inverse_row.nonzeros()) ray_[i] = sign * inverse_row[i];
    return RunOutcome::infeasible;
  }
  if (tableau_.distrust_factors() || in_phase_one()) return std::nullopt;
  if (forgivable) {
    forgive(tableau_, row);
    rate(row);
  }
  return std::nullopt;
}

void DualSimplex::reject(Row row) {
  memory_.scores.remove(row);
  run_.has_rejected = true;
}

const WorkVector& DualSimplex::solve_column(Variable entering, const WorkVector& inverse_row) {
  return uses_devex() ? tableau_.solve_column(entering)
                      : memory_.weights.solve_column(tableau_, entering, inverse_row);
}

void DualSimplex::pivot(const Choice& choice, RowProduct& pivot_row, const WorkVector& column) {
  const auto [row, entering, bound] = choice;
  const Variable leaving = z_.basic[row];
  const std::span<const Variable> flips = memory_.ratio_test.flips();
  for (const Variable v : flips) {
    const double other_bound = z_.direction[v] > 0 ? z_.upper[v] : z_.lower[v];
    run_.objective += z_.reduced_cost[v] * (other_bound - z_.value[v]);
    tableau_.rest(v, other_bound);
  }
  for (const Row i : tableau_.settle_values()) rate(i);

  const double primal_step = (z_.basic_value[row] - bound) / column[row];
  const double dual_step = z_.reduced_cost[entering] / pivot_row[entering];
  run_.objective += z_.reduced_cost[entering] * primal_step;
  memory_.stall.record(is_degenerate(entering));
  if (is_degenerate(entering)) {
    memory_.ties.stay(entering, leaving);
  } else {
    memory_.ties.leave_vertex();
  }
  tableau_.count_work(pivot_row.pass_work() + work::kTest * column.count);
  pivot_row.subtract_from(z_.reduced_cost, dual_step);
  tableau_.advance(entering, primal_step);

  if (uses_devex()) {
    memory_.weights.update_devex(entering, row, column);
  } else {
    memory_.weights.update_steepest_edge(entering, row, column);
  }
  tableau_.exchange(entering, row, bound, dual_step);
  for (const Row i : column.nonzeros()) rate(i);
  control_.record(tableau_, {in_phase_one() ? 1 : 2, entering, leaving, flips});
}

bool DualSimplex::is_cut_off() {
  if (control_.cutoff == kInfinity || run_.objective <= control_.cutoff || in_phase_one() ||
      control_.iterations < run_.next_cutoff_check) {
    return false;
  }
  run_.next_cutoff_check = control_.iterations + kPivotsBetweenCutoffChecks;
  return memory_.prover.bound(tableau_, control_.cutoff) > control_.cutoff;
}

bool DualSimplex::force_pivot(Row row) {
  const double value = z_.basic_value[row];
  if (std::isinf(z_.basic_lower[row]) && std::isinf(z_.basic_upper[row])) return false;
  run_ = {};
  prepare();
  memory_.free_nonbasic.clear();
  for (Variable v = 0; v < tableau_.variable_count(); ++v) {
    if (z_.is_between(v)) memory_.free_nonbasic.push_back(v);
  }
  const double bound = nearest_bound(value, z_.basic_lower[row], z_.basic_upper[row]);
  const bool to_upper = bound == z_.basic_upper[row] && value > z_.basic_lower[row];
  const WorkVector& inverse_row = tableau_.solve_row(row);
  memory_.weights.set(row, inverse_row.squared_norm());
  RowProduct& pivot_row = tableau_.multiply(inverse_row);
  const Variable entering = choose_entering(pivot_row, to_upper ? 1 : -1, 0, kLeastPivot);
  if (entering == kNone) return false;
  pivot({row, entering, bound}, pivot_row, solve_column(entering, inverse_row));
  return true;
}

}  // namespace foothold::lp
