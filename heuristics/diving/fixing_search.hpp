#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "diving/activity_chooser.hpp"
#include "diving/leaf_lp.hpp"
#include "diving/rotation.hpp"
#include "tree/dual_proof.hpp"

namespace foothold::heuristics {

/// Fix-and-propagate (Salvagnin, Roberti and Fischetti 2024) with conflict learning, on one Problem
/// and without the relaxation. After the trivial points it makes attempt after attempt, each with
/// its own rules and a limit on its work; all of them share the no-goods.
///
///     FixingSearch search(problem, Random(seed));
///     while (search.run(budget) == FixingSearch::Outcome::failed) {}
class FixingSearch {
 public:
  enum class Outcome : std::uint8_t {
    solved,     ///< `point` satisfies the rows and the cutoff. It has not been verified.
    failed,     ///< An attempt has ended; `point` is integral and within the bounds.
    paused,     ///< By the budget.
    exhausted,  ///< Nothing seems to be left below the cutoff. This is no proof.
  };

  using Point = std::shared_ptr<const std::vector<double>>;

  /// The problem must outlive this. `effort` scales the work of an attempt.
  FixingSearch(const Problem& problem, Random random, double effort = 1);

  /// A point to round, which may violate rows. It serves from the next attempt on.
  void set_guide(Point guide) { guide_ = std::move(guide); }
  /// A solution to search near.
  void set_incumbent(Point incumbent) { incumbent_ = std::move(incumbent); }
  /// Only a lower one has an effect. Finding a solution does not change it.
  void set_cutoff(double cutoff);

  /// Goes on to the end of the next attempt.
  Outcome run(Budget& budget);

  [[nodiscard]] std::span<const double> point() const { return point_; }
  [[nodiscard]] std::int64_t iterations() const { return iterations_; }

 private:
  enum class Stage : std::uint8_t { trivial, between, fixing, leaf, exhausted };
  using Ending = std::optional<Outcome>;

  Ending try_trivial(Budget& budget);
  Ending begin_attempt(Budget& budget);
  void make_chooser(Budget& budget);
  Ending fix(Budget& budget);
  Ending solve_leaf(Budget& budget);
  Ending backtrack(bool has_no_good, Budget& budget);
  Outcome end_attempt(Outcome outcome, Budget& budget);

  const Problem& problem_;
  Random random_;
  double effort_;
  Point guide_;
  Point incumbent_;
  double cutoff_ = kInfinity;

  Stage stage_ = Stage::trivial;
  int trivial_points_ = 0;
  std::unique_ptr<LearningDomain> domain_;
  std::unique_ptr<mip::DualProof> proof_;
  ConflictScores scores_;
  std::vector<double> phases_;  // Where the last attempt by conflict scores left its targets.
  Rotation rotation_;
  std::vector<double> point_;
  std::int64_t iterations_ = 0;

  // The present attempt.
  Index variant_ = kNone;
  std::unique_ptr<Chooser> chooser_;
  ActivityChooser* by_activity_ = nullptr;  // The chooser, if it is one.
  std::unique_ptr<LeafLp> leaf_;
  Work spent_ = 0;
  Work allowance_ = 0;
  std::int64_t restarts_ = 0;
  std::int64_t conflicts_until_restart_ = 0;
};

}  // namespace foothold::heuristics
