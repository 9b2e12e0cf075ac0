#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "local_branching/neighborhood.hpp"
#include "options/option_table.hpp"
#include "search/heuristic.hpp"
#include "tree/sub_mip.hpp"

namespace foothold::heuristics {

struct SchemeOptions {
  DistanceForm form = DistanceForm::symmetric;
  int radius = 20;
  bool general_integers = false;
  double neighborhood_work = 2.5e8;
  int diversifications = 20;

  /// If positive, the objective must count binaries, with weights of 1 or more. Most LP points then
  /// tie, so a tree also pays this for each unit that an integer moves off its bound at the centre,
  /// and ends at its first gain. That changes the order in which it meets a neighbourhood's points,
  /// and not the points.
  double pull = 0;
  mip::TreeOptions tree = mip::TreeOptions::quick();
};

/// Declares all but `pull` and `tree`.
void declare(OptionTable& table, SchemeOptions& options);

/// With the search's gap, seed and choice of presolve, and the work of a neighbourhood fitted to
/// its work limit and to the relaxation, which must have been solved.
[[nodiscard]] SchemeOptions fitted(SchemeOptions options, const Context& context);

/// Local branching (Fischetti and Lodi 2003): a tree searches Δ(x, x̄) ≤ k for a point better than
/// the centre x̄, and the outcome decides the next centre, the next k and what is excluded for good.
/// Each excluded region leaves its bound behind, so the scheme is exact if it runs to its end.
class BranchingScheme {
 public:
  enum class State : std::uint8_t { searching, exhausted, unbounded };

  /// The first k around a centre, if that is more than the options' radius. May be empty.
  using Radius = std::function<int(std::span<const double> center)>;

  /// The model must outlive this, and its integer columns must have integral bounds.
  BranchingScheme(const mip::Model& model, const SchemeOptions& options,
                  mip::PointAcceptor acceptor, Radius radius = {},
                  const mip::Knowledge* known = nullptr);

  /// Goes on from this point. Call it before the first step. If the point is not known to stand
  /// for a solution, its objective is infinite.
  void recenter(std::span<const double> point, double objective);
  /// Searches until the present neighbourhood or the budget ends.
  void step(Budget& budget);

  [[nodiscard]] State state() const { return state_; }
  /// Once `exhausted`: no solution is better than this.
  [[nodiscard]] double bound() const { return excluded_bound_; }
  [[nodiscard]] std::int64_t neighborhoods() const { return neighborhoods_; }
  [[nodiscard]] std::int64_t iterations() const { return search_.iterations(); }

 private:
  enum class Move : std::uint8_t {
    refine,     ///< Optimize the columns that Δ leaves out.
    improve,    ///< Look for a point better than the centre.
    diversify,  ///< Take the first solution, however bad.
    finish,     ///< Search all that is not excluded.
  };

  /// What a tree left behind.
  struct Outcome {
    bool complete;
    double bound;
    double objective;
    std::vector<double> point;  ///< Empty if it found none.
  };

  [[nodiscard]] Neighborhood neighborhood() const;
  void open(Budget& budget);
  [[nodiscard]] bool is_pulled() const;
  void pull_to_center(mip::ModelChanges& changes) const;
  [[nodiscard]] Outcome outcome_of(mip::SubMip::Result result) const;
  void after_refining(Outcome outcome);
  void after_complete_search(const Outcome& outcome);
  void after_partial_search(const Outcome& outcome);
  void widen();
  void exclude(const Neighborhood& around, double radius, double bound);
  void exclude_center();

  const mip::Model& model_;
  SchemeOptions options_;
  Radius first_radius_;
  std::vector<Column> columns_;  // Those that count in Δ.

  State state_ = State::searching;
  Move move_ = Move::refine;
  std::vector<double> center_;
  double center_objective_ = kInfinity;
  /// Of the points that agree with the centre in `columns_`, once they have all been searched.
  std::optional<double> center_bound_;
  double radius_ = 0;
  double radius_step_ = 0;
  bool failed_last_ = false;
  int diversifications_ = 0;
  std::vector<mip::SparseRow> exclusions_;
  double excluded_bound_ = kInfinity;

  mip::SubMip search_;
  std::int64_t neighborhoods_ = 0;
};

}  // namespace foothold::heuristics
