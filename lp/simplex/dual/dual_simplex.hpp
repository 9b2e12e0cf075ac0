#pragma once

#include <optional>
#include <vector>

#include "simplex/dual/dual_edge_weights.hpp"
#include "simplex/dual/dual_ratio_test.hpp"
#include "simplex/pivoting/score_board.hpp"
#include "simplex/pivoting/solve_control.hpp"
#include "simplex/proof/prover.hpp"

namespace foothold::lp {

/// One run of the dual simplex method.
///
/// Phase 1 solves the same program with the bounds [0, 0] for boxed variables, [0, 1] or [−1, 0]
/// for those with one bound and a wide box for free ones. Its optimal basis has the least dual
/// infeasibility (Fourer 1994; Koberstein and Suhl 2007). What remains is shifted out of the costs,
/// so the run ends with a feasible point or a proof that there is none.
class DualSimplex {
 public:
  /// What a run has settled so far.
  struct Run {
    double objective = 0;  ///< Of the working costs; followed only under a cutoff.
    std::int64_t next_cutoff_check = 0;
    int repairs_before = 0;
    bool has_rejected = false;
  };
  /// What outlives a call.
  struct Memory {
    Run run;
    LexicographicRule ties;
    DualEdgeWeights weights;
    Scratch<DualRatioTest> ratio_test;
    ScoreBoard scores;
    StallWatch stall;
    Prover prover;
    std::vector<Variable> free_nonbasic;
    std::vector<PricingCandidate> candidates;
  };

  /// `ray` receives the scaled multipliers that prove infeasibility.
  DualSimplex(Tableau& tableau, Memory& memory, SolveControl& control, std::vector<double>& ray)
      : tableau_(tableau),
        z_(tableau.solution()),
        memory_(memory),
        run_(memory.run),
        control_(control),
        ray_(ray) {}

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
  /// These return an outcome if the run ends.
  std::optional<RunOutcome> refresh();
  std::optional<RunOutcome> try_pivot(Row row, const WorkVector& inverse_row);
  std::optional<RunOutcome> settle_dead_end(Row row, const WorkVector& inverse_row);
  void pivot(const Choice& choice, RowProduct& pivot_row, const WorkVector& column);
  const WorkVector& solve_column(Variable entering, const WorkVector& inverse_row);
  [[nodiscard]] bool uses_devex() const {
    return control_.pricing == Pricing::devex || control_.rule;
  }
  /// The candidate with the best score, or kNone.
  Row best_candidate();
  Row ask_rule();
  /// Applies the lexicographic rule or Bland's, where one is due. True if it was the former.
  bool break_ties(Variable& entering);
  void move_gaps(Variable leaving, RowProduct& pivot_row, double sign);
  [[nodiscard]] bool is_degenerate(Variable entering) const;
  void fight_stalling();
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
  Run& run_;
  SolveControl& control_;
  std::vector<double>& ray_;
};

}  // namespace foothold::lp
