#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "local_search/walk_state.hpp"

namespace foothold::heuristics {

/// A local search on a Problem, without a Context. It keeps the best solution, says when it is
/// stuck, and takes the same steps however its budget is sliced. It ignores disjunctions.
///
///     TabuWalk walk(problem, Random(seed));
///     walk.restart(start);
///     walk.lower_cutoff(cutoff);
///     if (walk.run(budget)) use(walk.best());
class Walk {
 public:
  enum class Event : std::uint8_t {
    paused,    ///< The budget has ended.
    improved,  ///< `best` is a new solution, and the cutoff is now below it.
    stalled,   ///< It has made no progress for long; the caller should restart it.
  };

  Walk(const Walk&) = delete;
  Walk& operator=(const Walk&) = delete;
  virtual ~Walk() = default;

  /// Starts anew from this point, rounded and moved into the bounds. An empty one is the origin.
  /// It keeps to the given bounds from now on.
  void restart(std::span<const double> point, std::span<const mip::Bound> bounds = {});
  /// Only solutions of at most this objective are wanted.
  void lower_cutoff(double cutoff) { cutoff_ = std::min(cutoff_, cutoff); }

  /// Takes steps until something happens. Without a `restart` it begins at the origin.
  Event advance(Budget& budget);
  /// Uses up the budget, and restarts from `best` when it stalls. True if it improved.
  bool run(Budget& budget);

  [[nodiscard]] bool has_solution() const { return best_objective_ < kInfinity; }
  /// The best solution. While there is neither one nor a cutoff, it is the point with the fewest
  /// violated rows since the last restart.
  [[nodiscard]] std::span<const double> best() const { return best_; }
  /// Infinite without a solution.
  [[nodiscard]] double best_objective() const { return best_objective_; }
  [[nodiscard]] const WalkState& state() const { return state_; }

 protected:
  /// It takes a few passes over the model, which the first `advance` pays for. The problem must
  /// outlive the walk. It stalls after at least `patience` passes' worth of work.
  Walk(const mip::Structure& problem, Random random, double patience);

  /// The point has been replaced, and all row weights are 1.
  virtual void begin() = 0;
  /// Makes a move or changes weights, and spends some work.
  virtual void step() = 0;

  void apply(Move move) {
    state_.apply(move);
    changed_.insert(move.column);
  }
  [[nodiscard]] double cutoff() const { return cutoff_; }

  WalkState state_;
  Random random_;

 private:
  bool note_progress();
  void keep_point();

  const mip::Structure& problem_;
  double cutoff_ = kInfinity;
  std::vector<double> best_;
  double best_objective_ = kInfinity;
  IndexSet changed_;  // Outside these columns the point equals `best_`.
  Index fewest_violated_ = 0;
  Work patience_;
  Work progress_at_ = 0;
  Work paid_ = 0;
  std::uint32_t stalls_ = 0;
  bool has_begun_ = false;
};

}  // namespace foothold::heuristics
