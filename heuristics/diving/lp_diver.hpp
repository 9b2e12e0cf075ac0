#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "base/random.hpp"
#include "diving/dive_rules.hpp"
#include "diving/learning_domain.hpp"
#include "diving/slack_rounding.hpp"
#include "search/heuristic.hpp"
#include "tree/dual_proof.hpp"

namespace foothold::heuristics {

struct DivePlan {
  DiveRule rule = fractional_rule;
  /// What the dive should take. It rounds as many columns between two LPs as it must to keep to it.
  Work work = 0;
  /// Each integer that the LP puts on an integer above its lower bound may not fall below it again.
  bool holds_integral = false;
  /// Penalties are scaled at random by up to this share.
  double noise = 0;
};

/// Dives from the relaxation's optimum: rounds some columns with propagation, solves the LP again,
/// and so on. A contradiction or an infeasible LP is traced to the roundings that caused it; the
/// last of those is reversed, and later dives know the no-good.
class LpDiver {
 public:
  enum class Outcome : std::uint8_t { ended, paused, exhausted };

  /// The relaxation must be optimal. The arguments must outlive this.
  LpDiver(const Context& context, Random& random);

  void start(const DivePlan& plan, Budget& budget);
  Outcome resume(Budget& budget);

  /// Of the present dive.
  [[nodiscard]] Work spent() const { return spent_; }
  [[nodiscard]] bool has_improved() const { return has_improved_; }
  [[nodiscard]] std::int64_t iterations() const { return iterations_; }

 private:
  enum class Stage : std::uint8_t { rounding, solving, ended, exhausted };

  struct Rounding {
    double penalty;
    AtLeast statement;
  };

  void follow_cutoff();
  void fix_by_reduced_costs();
  void round(Budget& budget);
  void load_bounds(Budget& budget);
  void solve(Budget& budget);
  void use_optimum(Budget& budget);
  void plan_roundings(Budget& budget);
  [[nodiscard]] Index batch_size() const;
  void backtrack(bool has_no_good);
  void give_up();

  const Context& context_;
  Random& random_;
  LearningDomain domain_;
  lp::Simplex simplex_;
  mip::DualProof proof_;
  SlackRounding slack_rounding_;
  std::vector<Column> integers_;
  Archive::Guide root_;
  double root_objective_;
  double cutoff_ = kInfinity;
  std::int64_t iterations_ = 0;

  // The present dive.
  DivePlan plan_;
  Archive::Point incumbent_;
  std::shared_ptr<const mip::Pseudocosts> pseudocosts_;
  Stage stage_ = Stage::ended;
  std::vector<Column> fractional_;
  std::vector<Rounding> roundings_;  // Still to be made before the next LP; the last goes first.
  Work spent_ = 0;
  Index solves_ = 0;
  Index dead_ends_ = 0;
  Index next_shared_ = 0;  // The archive gets the next LP point with at most so many fractions.
  bool has_improved_ = false;
};

}  // namespace foothold::heuristics
