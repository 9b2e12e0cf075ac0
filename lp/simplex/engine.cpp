#include "simplex/engine.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "simplex/pivoting/perturbation.hpp"
#include "simplex/primal/crash.hpp"
#include "simplex/proof/final_check.hpp"

namespace foothold::lp {
namespace {

// Each round removes the perturbations of the last; later ones add none unless they stall for long.
constexpr int kRoundsWithPerturbation = 2;
constexpr int kMostRounds = 24;
// Without perturbation little is left to mend, and at first the method under study does that
// itself.
constexpr int kRoundsOfOneMethod = 4;
constexpr double kMostTightening = 1000;
// An answer is given from values that at most this many pivots have updated.
constexpr int kTrustedAge = 40;
// After this many rounds, tolerances tighter than the options are given up.
constexpr int kRoundsOfTightening = 10;

Variable dantzig_rule(std::span<const PricingCandidate> candidates) {
  return std::ranges::max_element(candidates, {}, &PricingCandidate::violation)->variable;
}

Variable bland_rule(std::span<const PricingCandidate> candidates) {
  return candidates.front().variable;
}

Method other(Method method) { return method == Method::dual ? Method::primal : Method::dual; }

}  // namespace

SimplexEngine::SimplexEngine(const LinearProgram& program, const SimplexOptions& options)
    : options_(options), tableau_(program, options), random_(options.seed) {
  identities_->plain_count = program.row_count();
  set_pricing_rule({});
}

// A callback may read the results, which then must not outlive its call.

void SimplexEngine::set_observer(PivotObserver observer) {
  if (!observer) return stream_.set_observer({});
  stream_.set_observer([this, observer = std::move(observer)](const Pivot& pivot) {
    bool goes_on = false;
    try {
      goes_on = observer(pivot);
    } catch (...) {
      observer_exception_ = std::current_exception();
    }
    report_.forget();
    return goes_on;
  });
}

void SimplexEngine::set_pricing_rule(PricingRule rule) {
  rule_ = {};
  if (options_.pricing == Pricing::dantzig) rule_ = dantzig_rule;
  if (options_.pricing == Pricing::bland) rule_ = bland_rule;
  if (!rule) return;
  rule_ = [this, rule = std::move(rule)](std::span<const PricingCandidate> candidates) {
    std::vector<PricingCandidate>& unscaled = rule_candidates_;
    unscaled.assign(candidates.begin(), candidates.end());
    for (auto& [v, violation] : unscaled) {
      const double scale = std::abs(program().scale(v));
      violation = tableau_.solution().is_basic(v) ? violation * scale : violation / scale;
    }
    const Variable choice = rule(unscaled);
    report_.forget();
    return choice;
  };
}

void SimplexEngine::set_cutoff(double cutoff) {
  if (cutoff != std::exchange(cutoff_, cutoff)) pause_ = Pause::none;
}

void SimplexEngine::set_perturbation(bool perturb) {
  if (perturb != std::exchange(options_.perturb, perturb)) progress_.running = Method::automatic;
}

SolveControl SimplexEngine::make_control(Budget& budget, std::int64_t iteration_limit) {
  const std::int64_t pivots = std::min(iteration_limit, Simplex::kNoIterationLimit - iterations_);
  return {.budget = budget,
          .random = random_,
          .stream = stream_,
          .rule = rule_,
          .pricing = options_.pricing,
          .tolerances = progress_.tolerances,
          .caller_tolerance = options_.primal_tolerance,
          .cutoff = cutoff_,
          .may_perturb = false,
          .keeps_vertices = keeps_vertices(),
          .pause = pause_,
          .iterations = iterations_,
          .last_iteration = iterations_ + pivots,
          .assured_iteration = iterations_};
}

Status SimplexEngine::solve(Budget& budget, Method method, std::int64_t iteration_limit,
                            Scrutiny scrutiny) {
  report_.forget();
  if (program().has_crossed_bounds()) {
    ray_.assign(tableau_.row_count(), 0.0);
    return progress_.status = Status::infeasible;
  }
  progress_.status = Status::interrupted;
  if (program().changes.any() || method != progress_.asked) progress_.running = Method::automatic;
  progress_.asked = method;
  const bool is_funded = budget.remains();
  if (progress_.running != Method::automatic || begin(budget, method)) {
    SolveControl control = make_control(budget, iteration_limit);
    control.scrutiny = scrutiny;
    control.assured_iteration += static_cast<int>(is_funded);
    progress_.status = run_rounds(control);
    progress_.tolerances = control.tolerances;
  }
  if (tableau_.is_factorized()) tableau_.settle();
  assert(progress_.status != Status::optimal || tableau_.is_consistent());
  unscale_ray(progress_.status);
  if (progress_.status != Status::interrupted) {
    progress_.running = Method::automatic;
    program().undo_stretches();
  }
  tableau_.charge(budget);
  pass_on_exception();
  return progress_.status;
}

void SimplexEngine::pass_on_exception() {
  if (observer_exception_) std::rethrow_exception(std::exchange(observer_exception_, nullptr));
}

void SimplexEngine::choose_tolerances() {
  if (program().changes.costs) {
    double largest = 0;
    for (Column column = 0; column < tableau_.column_count(); ++column) {
      largest = std::max(largest, std::abs(program().cost(column)) + program().kink(column).weight);
    }
    const double fitted = options_.dual_tolerance * (largest > 0 ? std::min(largest, 1.0) : 1);
    progress_.first_dual_tolerance = std::max(fitted, kReducedCostNoise * largest);
  }
  progress_.tolerances = {options_.primal_tolerance, progress_.first_dual_tolerance};
  if (!keeps_vertices()) return;
  // Each vertex must be feasible in the caller's units, not only the last.
  double largest = 1;
  for (Variable v = 0; v < tableau_.variable_count(); ++v) {
    largest = std::max(largest, std::abs(program().scale(v)));
  }
  progress_.tolerances.primal /= std::min(largest, kMostTightening);
}

bool SimplexEngine::begin(Budget& budget, Method method) {
  pause_ = Pause::none;
  PiecewiseCost::stop(tableau_);
  program().undo_stretches();
  if (progress_.is_cold && method == Method::primal && options_.crash &&
      !tableau_.is_factorized()) {
    tableau_.set_basis(crash_basis(program()));
    tableau_.count_work(work::kVisit * program().columns().nonzeros());
  }
  choose_tolerances();
  restore_bounds(tableau_);
  if (!tableau_.is_factorized() && !tableau_.factorize(budget)) return false;
  if (has_bends()) {
    method = Method::primal;
  } else if (method != Method::dual && method != Method::primal) {
    tableau_.settle_values();
    method = is_primal_feasible(options_.primal_tolerance) ? Method::primal : Method::dual;
  }
  if (program().has_kinks()) tableau_.settle_values();
  restore_costs(tableau_, options_.primal_tolerance);
  progress_.running = method;
  progress_.round = 0;
  dual_memory_.stall.reset();
  primal_memory_.stall.reset();
  dual_memory_.ties.leave_vertex();
  primal_memory_.ties.leave_vertex();
  return true;
}

Status SimplexEngine::run_rounds(SolveControl& control) {
  for (; progress_.round < kMostRounds; ++progress_.round) {
    if (pause_ == Pause::none && !tableau_.is_factorized() && !tableau_.factorize(control.budget)) {
      return Status::interrupted;
    }
    control.may_perturb =
        options_.perturb && !is_magnified_ && progress_.round < kRoundsWithPerturbation;
    const bool is_cold = std::exchange(progress_.is_cold, false);
    const RunOutcome outcome =
        progress_.running == Method::dual
            ? DualSimplex(tableau_, dual_memory_, control, ray_).run(is_cold && control.may_perturb)
            : PrimalSimplex(tableau_, primal_memory_, control, ray_).run();
    if (outcome == RunOutcome::interrupted) return Status::interrupted;
    if (outcome == RunOutcome::infeasible) return Status::infeasible;
    if (outcome == RunOutcome::cut_off) return Status::cut_off;

    restore_bounds(tableau_);
    tableau_.forget_older_than(kTrustedAge);
    tableau_.settle_values();
    restore_costs(tableau_, control.tolerances.primal);
    tableau_.settle_reduced_costs();
    if (outcome == RunOutcome::unbounded && is_primal_feasible(control.tolerances.primal)) {
      return Status::unbounded;
    }
    const std::optional<Method> next = examine(control.tolerances);
    if (!next) return Status::optimal;
    if (outcome == RunOutcome::stuck) {
      progress_.running = other(progress_.running);
    } else if (!control.keeps_vertices || progress_.round >= kRoundsOfOneMethod) {
      progress_.running = *next;
    }
    if (has_bends()) progress_.running = Method::primal;
    // Rounds that undo each other are a sign of inaccurate factors.
    if (progress_.round >= kRoundsWithPerturbation) tableau_.distrust_factors();
  }
  return Status::failed;
}

bool SimplexEngine::is_primal_feasible(double tolerance) const {
  for (Row row = 0; row < tableau_.row_count(); ++row) {
    if (!(tableau_.solution().primal_violation(row) <= tolerance)) return false;
  }
  return true;
}

bool SimplexEngine::has_bends() const {
  if (!tableau_.program().has_kinks()) return false;
  for (Column column = 0; column < tableau_.column_count(); ++column) {
    if (tableau_.program().bends(column)) return true;
  }
  return false;
}

std::optional<Method> SimplexEngine::examine(Tolerances& tolerances) {
  tableau_.count_work(tableau_.variable_count());
  const bool strict = progress_.round < kRoundsOfTightening;
  const Excess excess = measure_excess(tableau_, options_, strict);
  // Under these tolerances the methods see every violation that matters, and no more than need be.
  if (!strict) tolerances = {options_.primal_tolerance, progress_.first_dual_tolerance};
  tolerances.primal = std::min(tolerances.primal, excess.primal / 2);
  tolerances.dual = std::min(tolerances.dual, excess.dual / 4);
  if (excess.primal < kInfinity) return Method::dual;
  if (excess.dual < kInfinity) return Method::primal;
  return std::nullopt;
}

void SimplexEngine::unscale_ray(Status status) {
  const Index columns = tableau_.column_count();
  if (status == Status::infeasible) {
    for (Row row = 0; row < tableau_.row_count(); ++row) {
      const Variable logical = columns + row;
      // The proof counted a multiplier on a missing bound as noise.
      const double bound = ray_[row] > 0 ? program().upper(logical) : program().lower(logical);
      ray_[row] = std::isinf(bound) ? 0 : ray_[row] / -program().scale(logical);
    }
  } else if (status == Status::unbounded) {
    ray_.resize(columns);
    for (Column column = 0; column < columns; ++column) ray_[column] *= program().scale(column);
  } else {
    ray_.clear();
  }
}

void SimplexEngine::forget_progress() {
  progress_.running = Method::automatic;
  progress_.status = Status::interrupted;
  report_.forget();
}

}  // namespace foothold::lp
