#pragma once

#include <exception>
#include <memory>
#include <optional>
#include <vector>

#include "simplex/dual/dual_simplex.hpp"
#include "simplex/primal/primal_simplex.hpp"
#include "simplex/row_identities.hpp"
#include "simplex/solution_report.hpp"

namespace foothold::lp {

class Magnifier;

/// Runs the two methods in turn until the basis is optimal for the unperturbed, unscaled program,
/// and keeps what they need between solves.
class SimplexEngine {
 public:
  SimplexEngine(const LinearProgram& program, const SimplexOptions& options);

  Status solve(Budget& budget, Method method, std::int64_t iteration_limit,
               Scrutiny scrutiny = Scrutiny::usual);
  Status confirm(Budget& budget);
  Status refine(Budget& budget);
  /// One pivot of the primal method with this entering variable, or of the dual with this leaving
  /// one.
  bool force_pivot(Method method, Variable v);
  void settle();

  [[nodiscard]] const Tableau& tableau() const { return tableau_; }
  /// An exact tableau of the present basis. Reading it leaves the methods' path as it is.
  Tableau& tableau_to_read();
  ScaledProgram& program() { return tableau_.program(); }
  ScaledProgram& program_to_change() {
    report_.exact_copy.reset();
    program().undo_stretches();
    return program();
  }

  void set_basis(const Basis& basis, std::span<const double> point);
  void add_row(SparseView entries, Interval bounds);
  void remove_rows(const Renumbering& rows);
  /// Call after the program got `count` new last columns.
  void follow_new_columns(Index count);
  void remove_columns(const Renumbering& columns);
  [[nodiscard]] const std::shared_ptr<RowIdentities>& row_identities() const { return identities_; }
  void checkpoint();
  void roll_back();

  void set_cutoff(double cutoff);
  void set_perturbation(bool perturb);
  void set_observer(PivotObserver observer);
  void set_pricing_rule(PricingRule rule);

  [[nodiscard]] const SolutionReport::Primal& primal() { return report_.primal(tableau_); }
  [[nodiscard]] const SolutionReport::Dual& dual() { return report_.dual(tableau_); }
  [[nodiscard]] double dual_bound();
  [[nodiscard]] Proof proof() { return prover().proof(program()); }
  [[nodiscard]] Status status() const { return progress_.status; }
  [[nodiscard]] std::span<const double> ray() const { return ray_; }
  [[nodiscard]] std::int64_t iterations() const { return iterations_; }

 private:
  /// Where an interrupted solve goes on.
  struct Progress {
    Status status = Status::interrupted;
    Method asked = Method::automatic;
    Method running = Method::automatic;  // `automatic` if there is nothing to resume.
    int round = 0;
    Tolerances tolerances{};
    double first_dual_tolerance = 0;  // The option's, fitted to the size of the costs.
    bool is_cold = true;
  };
  struct Checkpoint {
    Tableau::State state;
    std::vector<std::uint8_t> active_flags;
    DualEdgeWeights weights;
    Progress progress;
    std::vector<double> ray;
    double cutoff;
  };

  /// Gives the tableau current factors, and the program's own bounds and costs.
  Tableau& exact_tableau();
  bool try_forced_pivot(Method method, Variable v);
  SolveControl make_control(Budget& budget, std::int64_t iteration_limit);
  /// Takes over the caller's changes and picks the method. False if the budget ended first.
  bool begin(Budget& budget, Method method);
  Status run_rounds(SolveControl& control);
  /// The method that mends what is left to mend on the program itself; none if it is solved.
  std::optional<Method> examine(Tolerances& tolerances);
  [[nodiscard]] bool is_primal_feasible(double tolerance) const;
  [[nodiscard]] bool keeps_vertices() const { return !options_.perturb; }
  [[nodiscard]] bool has_bends() const;
  void choose_tolerances();
  void unscale_ray(Status status);
  void forget_progress();
  /// Comes before a change of the matrix, so that nothing of this object shares it any more.
  void forget_matrix();
  /// Throws what the observer threw. That waits until the pivot is complete and the run has paused.
  void pass_on_exception();

  // engine_proof.cpp
  Prover& prover() { return dual_memory_.prover; }
  /// The objective less this share of its terms, but beyond the cutoff if the objective is.
  [[nodiscard]] double bound_to_prove(double objective, double share);
  [[nodiscard]] Work refinement_work();
  Status confirm_infeasibility(Budget& budget);
  Status confirm_ray(Budget& budget);
  Status conclude_proof(Budget& budget);
  Status magnify(Budget& budget, double share, bool mends_values);
  std::optional<Status> solve_precisely(Budget& budget);
  Status solve_magnified(Magnifier& magnifier, Method method, Budget& budget);

  SimplexOptions options_;
  Tableau tableau_;
  std::shared_ptr<RowIdentities> identities_ = std::make_shared<RowIdentities>();
  DualSimplex::Memory dual_memory_;
  PrimalSimplex::Memory primal_memory_;
  Scratch<PivotStream> stream_;
  std::exception_ptr observer_exception_;
  PricingRule rule_;
  std::vector<PricingCandidate> rule_candidates_;  // In the caller's units.
  Random random_;
  Progress progress_;
  Pause pause_ = Pause::none;  // Not in a checkpoint, which lacks the methods' memory.
  SolutionReport report_;
  std::optional<Checkpoint> checkpoint_;
  std::vector<double> ray_;
  bool is_magnified_ = false;  // It then perturbs only after a long stall.
  double cutoff_ = kInfinity;
  std::int64_t iterations_ = 0;
};

}  // namespace foothold::lp
