#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "conflict/conflict_analysis.hpp"
#include "diving/activity_chooser.hpp"
#include "diving/leaf_lp.hpp"
#include "diving/rotation.hpp"
#include "propagation/sharing.hpp"

namespace foothold::heuristics {

/// Fix-and-propagate (Salvagnin, Roberti and Fischetti 2024) with conflict learning, without
/// the relaxation. After the trivial points it makes attempt after attempt, each with
/// its own rules and a limit on its work; all of them share the no-goods, and between them it
/// exchanges lessons with the other workers.
///
///     FixingSearch search(knowledge, Random(seed));
///     while (search.run(budget) == FixingSearch::Outcome::failed) {}
class FixingSearch {
 public:
  enum class Outcome : std::uint8_t {
    solved,     ///< `point` satisfies the rows and the cutoff. It has not been verified.
    failed,     ///< An attempt has ended; `point` is integral and within the bounds.
    paused,     ///< By the budget.
    exhausted,  ///< It has proved and published that nothing is left up to its cutoff.
  };

  using Point = std::shared_ptr<const std::vector<double>>;

  /// The knowledge must outlive this. `effort` scales the work of an attempt.
  FixingSearch(mip::Knowledge& knowledge, Random random, double effort = 1);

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
  struct Learner {
    explicit Learner(mip::Knowledge& knowledge)
        : domain(knowledge.structure()),
          sharing(knowledge, domain),
          proof(knowledge.structure(), domain),
          analysis(domain) {}
    mip::Domain domain;
    mip::Sharing sharing;
    mip::DualProof proof;
    mip::ConflictAnalysis analysis;
  };
  using Ending = std::optional<Outcome>;

  Ending try_trivial(Budget& budget);
  Ending begin_attempt(Budget& budget);
  void make_chooser(Budget& budget);
  Ending fix(Budget& budget);
  Ending solve_leaf(Budget& budget);
  Ending backtrack(bool is_proved, Budget& budget);
  bool restart(Budget& budget);
  Outcome end_attempt(Outcome outcome, Budget& budget);

  mip::Knowledge& knowledge_;
  Random random_;
  double effort_;
  Point guide_;
  Point incumbent_;
  double cutoff_ = kInfinity;

  Stage stage_ = Stage::trivial;
  int trivial_points_ = 0;
  std::unique_ptr<Learner> learner_;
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
