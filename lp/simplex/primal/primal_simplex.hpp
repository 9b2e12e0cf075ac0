#pragma once

#include <optional>
#include <vector>

#include "simplex/pivoting/score_board.hpp"
#include "simplex/pivoting/solve_control.hpp"
#include "simplex/primal/primal_edge_weights.hpp"
#include "simplex/primal/primal_ratio_test.hpp"

namespace foothold::lp {

/// One run of the primal simplex method. Both phases are the same loop on a PiecewiseCost.
class PrimalSimplex {
 public:
  /// What a run has settled so far.
  struct Run {
    double dual_tolerance = 0;
    double phase_one_tolerance = 1e-7;
    int repairs_before = 0;
    Variable next_to_push = 0;
    bool has_rejected = false;
  };
  /// What outlives a call.
  struct Memory {
    Run run;
    LexicographicRule ties;
    PrimalEdgeWeights weights;
    Scratch<PrimalRatioTest> ratio_test;
    PiecewiseCost cost;
    ScoreBoard scores;
    StallWatch stall;
    Scratch<WorkVector> multipliers;
    std::vector<PricingCandidate> candidates;
  };

  /// `ray` receives the scaled multipliers that prove infeasibility, or the scaled direction over
  /// the columns that proves unboundedness.
  PrimalSimplex(Tableau& tableau, Memory& memory, SolveControl& control, std::vector<double>& ray)
      : tableau_(tableau),
        z_(tableau.solution()),
        memory_(memory),
        run_(memory.run),
        control_(control),
        ray_(ray) {}
  PrimalSimplex(const PrimalSimplex&) = delete;
  PrimalSimplex& operator=(const PrimalSimplex&) = delete;
  ~PrimalSimplex() {
    if (control_.pause == Pause::none) PiecewiseCost::stop(tableau_);
  }

  RunOutcome run();
  /// One pivot with this entering variable. False if nothing stops it.
  bool force_pivot(Variable entering);

 private:
  /// A variable's move off its resting value, until `stop` at the latest.
  struct Move {
    Variable entering;
    double way;
    double stop;
  };
  enum class Attempt : std::uint8_t { moved, unblocked, needs_factors, inaccurate };

  /// Factorizes or changes the phase, where that is due. Returns an outcome if the run ends.
  std::optional<RunOutcome> refresh();
  /// Picks the phase and brings costs, weights and scores up to date with the values.
  void prepare();
  /// Widens the bounds that a new factorization shows to be slightly violated.
  void absorb_drift();
  void rate_all();
  void rate(Variable v) {
    memory_.scores.rate(v, z_.dual_violation(v), run_.dual_tolerance, memory_.weights[v]);
  }
  /// The candidate with the best score, or kNone.
  Variable best_candidate();
  Variable ask_rule();
  /// A move to a bound, kink or zero for a variable that rests elsewhere and has no reason to move.
  std::optional<Move> next_push();

  /// These return an outcome if the run ends.
  std::optional<RunOutcome> improve(Variable entering);
  std::optional<RunOutcome> conclude();
  std::optional<RunOutcome> conclude_phase_one();

  /// Turns a variable to move this way, which for one on a kink may change its slope.
  Move face(Variable v, double way);
  /// Solves for the column, which also makes its edge weight exact.
  const WorkVector& measured_column(Variable entering);
  Attempt attempt(const Move& move, const WorkVector& column, double least_pivot);
  [[nodiscard]] bool is_degenerate(const PrimalRatioTest::Result& result) const;
  /// Applies the lexicographic rule or Bland's, where one is due. True if it was the former.
  bool break_ties(const Move& move, const WorkVector& column, PrimalRatioTest::Result& result);
  void move_gaps(const Move& move, const WorkVector& column);
  void flip(const Move& move, const PrimalRatioTest::Result& result, const WorkVector& column);
  void pivot(const Move& move, const PrimalRatioTest::Result& result, const WorkVector& column,
             RowProduct& pivot_row);
  void finish_step(Variable rested, const WorkVector& column, const PivotStream::Step& step);
  void fight_stalling();

  Tableau& tableau_;
  BasicSolution& z_;
  Memory& memory_;
  Run& run_;
  SolveControl& control_;
  std::vector<double>& ray_;
};

}  // namespace foothold::lp
