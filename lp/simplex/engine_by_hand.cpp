// The parts of SimplexEngine for a caller who reads the tableau, or chooses the pivots.

#include <stdexcept>

#include "simplex/engine.hpp"
#include "simplex/pivoting/perturbation.hpp"

namespace foothold::lp {
namespace {

void check_uncrossed(const ScaledProgram& program) {
  if (program.has_crossed_bounds()) throw std::logic_error("the bounds of a variable cross");
}

}  // namespace

Tableau& SimplexEngine::exact_tableau() {
  if (!tableau_.is_exact()) {
    check_uncrossed(program());
    Budget unlimited;
    begin(unlimited, Method::dual);
    progress_.is_cold = false;
    tableau_.settle();
  }
  progress_.running = Method::automatic;
  pause_ = Pause::none;
  return tableau_;
}

Tableau& SimplexEngine::tableau_to_read() {
  if (tableau_.is_exact()) return tableau_;
  if (!report_.exact_copy) {
    check_uncrossed(program());
    const Work uncharged = tableau_.take_work();
    Tableau& copy = report_.exact_copy.emplace(tableau_);
    Budget cost;
    PiecewiseCost::stop(copy);
    restore_bounds(copy);
    if (!copy.is_factorized()) copy.factorize(cost);
    copy.settle_values();
    restore_costs(copy, options_.primal_tolerance);
    copy.settle_reduced_costs();
    tableau_.count_work(uncharged + cost.spent() + program().columns().nonzeros());
  }
  tableau_.count_work(report_.exact_copy->take_work());
  return *report_.exact_copy;
}

void SimplexEngine::settle() {
  if (tableau_.is_exact()) return;
  exact_tableau();
  forget_progress();
}

bool SimplexEngine::force_pivot(Method method, Variable v) {
  // A refusal must change nothing, but making the tableau exact ends a paused run.
  if (pause_ != Pause::none || !tableau_.is_exact()) {
    SimplexEngine trial(*this);
    trial.set_observer({});
    if (!trial.try_forced_pivot(method, v)) return false;
  }
  const Status verdict = progress_.status;
  if (!try_forced_pivot(method, v)) {
    progress_.status = verdict;
    return false;
  }
  pass_on_exception();
  return true;
}

bool SimplexEngine::try_forced_pivot(Method method, Variable v) {
  const BasicSolution& z = exact_tableau().solution();
  if (method == Method::primal ? z.direction[v] == 0 : !z.is_basic(v)) return false;
  forget_progress();
  Budget unlimited;
  SolveControl control = make_control(unlimited, 1);
  return method == Method::primal
             ? PrimalSimplex(tableau_, primal_memory_, control, ray_).force_pivot(v)
             : DualSimplex(tableau_, dual_memory_, control, ray_).force_pivot(z.position[v]);
}

}  // namespace foothold::lp
