#include "simplex/primal/primal_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "simplex/pivoting/perturbation.hpp"
#include "simplex/proof/infeasibility_proof.hpp"

namespace foothold::lp {
namespace {

constexpr int kStallBeforeMovingBounds = 50;
constexpr int kStallBeforeInsisting = 2000;
// Between true vertices a bound gives way by at most this, since a later small pivot magnifies it.
constexpr double kLargestNudge = 5e-11;
// Violations up to this many tolerances are drift, which is no reason to return to phase 1.
constexpr double kDriftTolerances = 100;
constexpr double kDriftTolerancesOfVertices = 5;
// A ray whose terms of cost cancel to this share is level, and proves nothing.
constexpr double kLeastRayDescent = 1e-9;

}  // namespace

RunOutcome PrimalSimplex::run() {
  const Pause pause = std::exchange(control_.pause, Pause::none);
  if (pause == Pause::none) {
    run_ = {.repairs_before = tableau_.repair_count()};
    prepare();
  } else if (pause == Pause::before_pivot) {
    control_.stream.resume(tableau_);
  }
  for (bool is_fresh = pause == Pause::before_pivot;; is_fresh = false) {
    tableau_.charge(control_.budget);
    if (const auto outcome = is_fresh ? std::nullopt : refresh()) return *outcome;
    const Variable best = best_candidate();
    if (best != kNone && !control_.may_pivot()) return control_.interrupt(Pause::before_pivot);
    const auto outcome = best == kNone ? conclude() : improve(control_.rule ? ask_rule() : best);
    if (outcome) return *outcome;
  }
}

std::optional<RunOutcome> PrimalSimplex::refresh() {
  if (tableau_.factorization_is_due()) {
    if (!tableau_.factorize(control_.budget)) return control_.interrupt(Pause::in_factorization);
    tableau_.settle_values();
    if (!memory_.cost.in_phase_one()) absorb_drift();
    prepare();
    if (tableau_.repair_count() > run_.repairs_before + kMostRepairs) return RunOutcome::stuck;
  } else if (memory_.cost.in_phase_one() && !memory_.cost.has_bends()) {
    absorb_drift();
    prepare();
  }
  return std::nullopt;
}

void PrimalSimplex::prepare() {
  tableau_.settle_values();
  memory_.cost.start(tableau_, control_.tolerances.primal);
  tableau_.settle_reduced_costs();
  run_.dual_tolerance =
      memory_.cost.in_phase_one() ? run_.phase_one_tolerance : control_.tolerances.dual;
  memory_.weights.follow(tableau_);
  rate_all();
  run_.has_rejected = false;
  run_.next_to_push = 0;
  control_.stream.synchronize(tableau_);
}

void PrimalSimplex::absorb_drift() {
  const double tolerance = control_.tolerances.primal;
  const double drift =
      tolerance * (control_.keeps_vertices ? kDriftTolerancesOfVertices : kDriftTolerances);
  for (Row row = 0, count = tableau_.row_count(); row < count; ++row) {
    const double violation = z_.primal_violation(row);
    if (violation <= tolerance || violation > drift) continue;
    const Variable v = z_.basic[row];
    const double value = z_.basic_value[row];
    z_.set_bounds(v, std::min(z_.lower[v], value), std::max(z_.upper[v], value));
    z_.note_bounds(control_.keeps_vertices ? Alteration::nudged : Alteration::shifted);
  }
}

void PrimalSimplex::rate_all() {
  memory_.scores.reset(tableau_.variable_count());
  for (Variable v = 0, count = tableau_.variable_count(); v < count; ++v) {
    if (z_.dual_violation(v) <= run_.dual_tolerance) continue;
    if (v >= tableau_.column_count() || tableau_.is_active(v)) rate(v);
  }
  tableau_.count_work(tableau_.variable_count());
}

Variable PrimalSimplex::best_candidate() {
  tableau_.count_work(memory_.scores.search_work());
  return memory_.scores.best();
}

Variable PrimalSimplex::ask_rule() {
  memory_.candidates.clear();
  for (Variable v = 0; v < tableau_.variable_count(); ++v) {
    if (memory_.scores.contains(v)) memory_.candidates.push_back({v, z_.dual_violation(v)});
  }
  tableau_.count_work(tableau_.variable_count());
  return control_.apply_rule(memory_.candidates);
}

PrimalSimplex::Move PrimalSimplex::face(Variable v, double way) {
  if (way != z_.direction[v] && z_.is_between(v)) {
    if (z_.reverse_margin[v] > 0) memory_.cost.cross(tableau_, v);
    z_.direction[v] = way;
  }
  return {v, way, way > 0 ? z_.upper[v] : z_.lower[v]};
}

const WorkVector& PrimalSimplex::measured_column(Variable entering) {
  const WorkVector& column = tableau_.solve_column(entering);
  if (control_.keeps_vertices) tableau_.refine_column(entering);
  memory_.weights.measure(tableau_, entering, column);
  return column;
}

std::optional<RunOutcome> PrimalSimplex::improve(Variable entering) {
  const Move move = face(entering, z_.reduced_cost[entering] < 0 ? 1 : -1);
  const double estimate = memory_.weights[entering];
  const WorkVector& column = measured_column(entering);
  // The column gives the reduced cost more accurately than the updates did.
  double reduced_cost = z_.cost[entering];
  double size = std::abs(reduced_cost);
  for (const Row row : column.nonzeros()) {
    const double term = z_.cost[z_.basic[row]] * column[row];
    reduced_cost -= term;
    size += std::abs(term);
  }
  const double descent = -move.way * reduced_cost;
  const auto pass_over = [&] {
    z_.reduced_cost[entering] = descent > 0 ? 0 : reduced_cost;
    memory_.scores.remove(entering);
    return std::nullopt;
  };
  if (descent <= std::max(run_.dual_tolerance / 2, kReducedCostNoise * size)) {
    return tableau_.distrust_factors() ? std::nullopt : pass_over();
  }

  if (!control_.rule && estimate < kTrustedWeightShare * memory_.weights[entering]) {
    rate(entering);
    if (best_candidate() != entering) return std::nullopt;
  }

  Attempt result = attempt(move, column, kLeastPivot);
  if (result == Attempt::unblocked) {
    if (tableau_.distrust_factors()) return std::nullopt;
    double largest = 1;
    for (const Row row : column.nonzeros()) largest = std::max(largest, std::abs(column[row]));
    result = attempt(move, column, kLeastPivotOfLastResort * largest);
  }
  if (result == Attempt::unblocked && !memory_.cost.in_phase_one()) {
    if (descent <= kLeastRayDescent * size) return pass_over();
    ray_.assign(tableau_.variable_count(), 0.0);
    ray_[entering] = move.way;
    for (const Row row : column.nonzeros()) ray_[z_.basic[row]] = -move.way * column[row];
    return RunOutcome::unbounded;
  }
  if (result == Attempt::unblocked || result == Attempt::inaccurate) {
    memory_.scores.remove(entering);
    run_.has_rejected = true;
  }
  return std::nullopt;
}

PrimalSimplex::Attempt PrimalSimplex::attempt(const Move& move, const WorkVector& column,
                                              double least_pivot) {
  const double descent = std::max(0.0, -move.way * z_.reduced_cost[move.entering]);
  double tolerance = control_.tolerances.primal / 2;
  if (control_.keeps_vertices) {
    tolerance = std::min(tolerance, kLargestNudge);
    // Over a long step, even a tiny entry would take its variable out of bounds.
    least_pivot = std::min(least_pivot, kLeastPivotOfLastResort);
  }
  PrimalRatioTest::Result result = memory_.ratio_test.choose(
      z_, column, memory_.cost,
      {move.entering, move.way, move.stop, descent, tolerance, least_pivot});
  tableau_.count_work(work::kTest * column.count);
  if (result.step == kInfinity) return Attempt::unblocked;
  if (result.row == kNone) {
    flip(move, result, column);
    return Attempt::moved;
  }
  const bool is_lexicographic = break_ties(move, column, result);
  if (result.rate < kRiskyPivot && tableau_.distrust_factors()) return Attempt::needs_factors;

  RowProduct& pivot_row = tableau_.multiply(tableau_.solve_row(result.row));
  const double disagreement = pivot_disagreement(pivot_row[move.entering], column[result.row]);
  if (disagreement > kDisagreementToRefactorize && tableau_.distrust_factors()) {
    return Attempt::needs_factors;
  }
  if (disagreement > kDisagreementToReject) return Attempt::inaccurate;
  if (is_lexicographic) move_gaps(move, column);
  pivot(move, result, column, pivot_row);
  return Attempt::moved;
}

bool PrimalSimplex::is_degenerate(const PrimalRatioTest::Result& result) const {
  return result.step * result.rate <= kDegenerateShare * control_.caller_tolerance;
}

bool PrimalSimplex::break_ties(const Move& move, const WorkVector& column,
                               PrimalRatioTest::Result& result) {
  const bool is_bland = control_.pricing == Pricing::bland;
  if (!is_bland && !control_.keeps_vertices) return false;
  const bool is_lexicographic =
      is_degenerate(result) &&
      (is_bland ? memory_.ties.has_cycled() : memory_.stall.exceeds(kStallBeforeMovingBounds));
  const bool is_on_bound = result.resting_value == z_.basic_lower[result.row] ||
                           result.resting_value == z_.basic_upper[result.row];
  if (!is_on_bound || (!is_lexicographic && !is_bland)) return false;
  const auto ties = memory_.ratio_test.ties(
      z_, column, move.way,
      is_lexicographic ? kDegenerateShare * control_.caller_tolerance : kInfinity);
  if (ties.empty()) return false;
  const Variable leaving =
      is_lexicographic ? memory_.ties.choose(ties, control_.random) : first_of(ties);
  result = PrimalRatioTest::blocked_by(z_, column, move.way, z_.position[leaving]);
  return is_lexicographic;
}

void PrimalSimplex::move_gaps(const Move& move, const WorkVector& column) {
  for (const Row row : column.nonzeros()) {
    const double value = z_.basic_value[row];
    const bool is_low = value - z_.basic_lower[row] <= z_.basic_upper[row] - value;
    memory_.ties.shrink(z_.basic[row], (is_low ? 1 : -1) * move.way * column[row], control_.random);
  }
  memory_.ties.admit(move.entering, control_.random);
  tableau_.count_work(work::kScatter * column.count);
}

void PrimalSimplex::flip(const Move& move, const PrimalRatioTest::Result& result,
                         const WorkVector& column) {
  const Variable v = move.entering;
  memory_.ties.leave_vertex();
  tableau_.advance(v, result.resting_value - z_.value[v]);
  z_.value[v] = result.resting_value;
  z_.set_freedom(v);
  finish_step(v, column, {memory_.cost.in_phase_one() ? 1 : 2, v, kNone, {}, column.nonzeros()});
}

void PrimalSimplex::pivot(const Move& move, const PrimalRatioTest::Result& result,
                          const WorkVector& column, RowProduct& pivot_row) {
  const Variable entering = move.entering;
  const Row row = result.row;
  const Variable leaving = z_.basic[row];
  tableau_.advance(entering, move.way * result.step);
  memory_.stall.record(is_degenerate(result));
  if (is_degenerate(result)) {
    memory_.ties.stay(entering, leaving);
  } else {
    memory_.ties.leave_vertex();
  }

  // Harris' test admits a leaving variable that is past its bound. The bound gives way, since
  // moving the variable back would make the step go backwards.
  double resting_value = result.resting_value;
  if (result.step == 0 && std::abs(z_.basic_value[row] - resting_value) > kNegligibleShift) {
    resting_value = z_.basic_value[row];
    const bool fixed = z_.lower[leaving] == z_.upper[leaving];
    if (fixed || result.resting_value == z_.lower[leaving]) z_.lower[leaving] = resting_value;
    if (fixed || result.resting_value == z_.upper[leaving]) z_.upper[leaving] = resting_value;
    z_.note_bounds(control_.keeps_vertices ? Alteration::nudged : Alteration::shifted);
  }

  PrimalEdgeWeights& weights = memory_.weights;
  if (control_.pricing == Pricing::devex || control_.rule) {
    weights.update_devex(tableau_, entering, row, pivot_row);
  } else {
    weights.update_steepest_edge(tableau_, entering, row, pivot_row);
  }
  const double dual_step = z_.reduced_cost[entering] / pivot_row[entering];
  for (const Variable v : pivot_row.nonzeros()) {
    z_.reduced_cost[v] -= dual_step * pivot_row[v];
    rate(v);
  }
  tableau_.count_work(work::kScatter * pivot_row.pass_work());
  tableau_.exchange(entering, row, resting_value, dual_step);
  memory_.scores.remove(entering);
  if (z_.bounds_alteration == Alteration::perturbed) perturb_bounds(tableau_, row, control_.random);
  finish_step(leaving, column,
              {memory_.cost.in_phase_one() ? 1 : 2, entering, leaving, {}, column.nonzeros()});
  if (!tableau_.is_factorized()) return;

  fight_stalling();
  if (weights.is_worn()) {
    weights.reset(tableau_);
    rate_all();
  }
}

void PrimalSimplex::finish_step(Variable rested, const WorkVector& column,
                                const PivotStream::Step& step) {
  memory_.cost.follow_rest(tableau_, rested);
  if (tableau_.is_factorized()) {
    memory_.cost.follow_step(tableau_, column, control_.tolerances.primal);
    for (const Variable v : tableau_.settle_reduced_costs()) rate(v);
    rate(rested);
  }
  control_.record(tableau_, step);
}

void PrimalSimplex::fight_stalling() {
  if (control_.keeps_vertices) {
    // Only ties on kinks escape the lexicographic rule; other weights break their cycle.
    if (!tableau_.program().has_kinks() || !memory_.stall.exceeds(kStallBeforeInsisting)) return;
    memory_.stall.reset();
    return memory_.weights.reset(tableau_);
  }
  const bool eager = control_.may_perturb && z_.bounds_alteration != Alteration::perturbed;
  if (!memory_.stall.exceeds(eager ? kStallBeforeMovingBounds : kStallBeforeInsisting) ||
      control_.pricing == Pricing::bland) {
    return;
  }
  memory_.stall.reset();
  z_.note_bounds(Alteration::perturbed);
  for (Row row = 0; row < tableau_.row_count(); ++row)
    perturb_bounds(tableau_, row, control_.random);
  tableau_.count_work(work::kScatter * tableau_.row_count());
  // Ties on kinks outlast any perturbation of bounds; other weights break the cycle.
  if (!eager) memory_.weights.reset(tableau_);
}

std::optional<RunOutcome> PrimalSimplex::conclude() {
  if (memory_.cost.in_phase_one()) return conclude_phase_one();
  if (run_.has_rejected) return RunOutcome::stuck;
  const std::optional<Move> push = next_push();
  if (!push) return RunOutcome::optimal;
  if (!control_.may_pivot()) return control_.interrupt(Pause::before_pivot);
  ++run_.next_to_push;
  attempt(*push, measured_column(push->entering), kLeastPivot);
  return std::nullopt;
}

std::optional<PrimalSimplex::Move> PrimalSimplex::next_push() {
  for (const Index count = tableau_.variable_count(); run_.next_to_push < count;
       ++run_.next_to_push) {
    const Variable v = run_.next_to_push;
    if (z_.reverse_margin[v] != 0) continue;
    const double target = tableau_.program().bends(v)
                              ? tableau_.program().kink(v).position
                              : nearest_bound(z_.value[v], z_.lower[v], z_.upper[v]);
    if (target == z_.value[v]) continue;
    z_.direction[v] = target > z_.value[v] ? 1 : -1;
    return Move{v, z_.direction[v], target};
  }
  return std::nullopt;
}

std::optional<RunOutcome> PrimalSimplex::conclude_phase_one() {
  WorkVector& y = memory_.multipliers;
  y.reset(tableau_.row_count());
  for (Row row = 0; row < tableau_.row_count(); ++row) {
    if (z_.cost[z_.basic[row]] != 0) y.insert(row, z_.cost[z_.basic[row]]);
  }
  tableau_.solve_transposed(y, BasisFactor::Purpose::other);
  const ProofVerdict verdict = judge_proof(tableau_, y, 1, control_.scrutiny);
  bool forgivable = true;
  for (Row row = 0; row < tableau_.row_count(); ++row) {
    forgivable &= is_forgivable(tableau_, row, control_.caller_tolerance, verdict);
  }
  if (verdict.is_sound && !forgivable) {
    ray_ = y.values;
    return RunOutcome::infeasible;
  }
  if (tableau_.distrust_factors()) return std::nullopt;
  if (forgivable) {
    for (Row row = 0; row < tableau_.row_count(); ++row) {
      if (z_.cost[z_.basic[row]] != 0) forgive(tableau_, row);
    }
  } else if (run_.phase_one_tolerance > kTightestTolerance) {
    // Reduced costs within the tolerance spoil the proof.
    run_.phase_one_tolerance /= 100;
  } else {
    return RunOutcome::stuck;
  }
  prepare();
  return std::nullopt;
}

bool PrimalSimplex::force_pivot(Variable entering) {
  run_ = {};
  prepare();
  const bool turns = z_.is_between(entering) && z_.dual_violation(entering) > 0;
  const double way = turns ? (z_.reduced_cost[entering] < 0 ? 1 : -1) : z_.direction[entering];
  const Move move = face(entering, way);
  Attempt result = attempt(move, measured_column(entering), kLeastPivot);
  if (result == Attempt::needs_factors) {
    Budget unlimited;
    tableau_.factorize(unlimited);
    return !z_.is_basic(entering) && force_pivot(entering);
  }
  return result == Attempt::moved;
}

}  // namespace foothold::lp
