#pragma once

#include <optional>
#include <vector>

#include "simplex/dual_edge_weights.hpp"
#include "simplex/dual_ratio_test.hpp"
#include "simplex/prover.hpp"
#include "simplex/score_board.hpp"
#include "simplex/solve_control.hpp"

namespace foothold::lp {

/// One run of the dual simplex method.
///
/// Phase 1 solves the same program with the bounds [0, 0] for boxed variables, [0, 1] or [−1, 0]
/// for those with one bound and a wide box for free ones. Its optimal basis has the least dual
/// infeasibility (Fourer 1994; Koberstein and Suhl 2007). What remains is shifted out of the costs,
/// so the run ends with a feasible point or a proof that there is none.
class DualSimplex {
 public:
  /// What outlives a run.
  struct Memory {
    DualEdgeWeights weights;
    DualRatioTest ratio_test;
    ScoreBoard scores;
    StallWatch stall;
    Prover prover;
    std::vector<Variable> free_nonbasic;
    std::vector<PricingCandidate> candidates;
  };

  /// `ray` receives the scaled multipliers that prove infeasibility.
  DualSimplex(Tableau& tableau, Memory& memory, SolveControl& control, std::vector<double>& ray)
      : tableau_(tableau), z_(tableau.solution()), memory_(memory), control_(control), ray_(ray) {}

  RunOutcome run(bool perturb_at_once);
  /// One pivot with this leaving variable. False if none can enter.
  bool force_pivot(Row row);

 private:
  struct Choice {
    Row row;
    Variable entering;
    double bound;  // Where the leaving variable comes to rest.
  };

  [[nodiscard]] bool in_phase_one() const { return z_.bounds_alteration == Alteration::phase_one; }
  void enter_phase_one();
  /// Puts each nonbasic variable on the bound that its reduced cost asks for. Where that bound is
  /// infinite it shifts the cost if `may_shift`, and else returns false.
  bool make_dual_feasible(bool may_shift);
  /// Brings values, weights and scores up to date with the nonbasic variables.
  void prepare();

  RunOutcome iterate();
  /// Returns an outcome if the run ends.
  std::optional<RunOutcome> try_pivot(Row row, const WorkVector& inverse_row);
  std::optional<RunOutcome> settle_dead_end(Row row, const WorkVector& inverse_row);
  void pivot(const Choice& choice, RowProduct& pivot_row, const WorkVector& column);
  const WorkVector& solve_column(Variable entering, const WorkVector& inverse_row);
  [[nodiscard]] bool uses_devex() const {
    return control_.pricing == Pricing::devex || control_.rule;
  }
  Row choose_leaving();
  Variable choose_entering(RowProduct& pivot_row, double sign, double slope, double least_pivot);
  void rate(Row row) {
    memory_.scores.rate(row, z_.primal_violation(row), control_.tolerances.primal,
                        memory_.weights[row]);
  }
  void reject(Row row);
  bool is_cut_off();

  Tableau& tableau_;
  BasicSolution& z_;
  Memory& memory_;
  SolveControl& control_;
  std::vector<double>& ray_;
  double objective_ = 0;  // Of the working costs; followed only under a cutoff.
  std::int64_t next_cutoff_check_ = 0;
  bool has_rejected_ = false;
};

}  // namespace foothold::lp
