#pragma once

#include <vector>

#include "local_search/move_finder.hpp"

namespace foothold::heuristics {

/// Moves of different columns that are made together.
struct CompoundMove {
  std::vector<Move> moves;
  double gain = -kInfinity;
};

/// Extends a move by others, each the best tight move of the heaviest row that the chain has
/// broken. This one rule swaps within a choose-one row, lets a slack follow its equation, opens the
/// binary of a variable bound, and pushes flow along a path.
class EjectionChain {
 public:
  /// The arguments must outlive it. A chain has at most `length` moves, each from `samples`.
  EjectionChain(WalkState& state, ObjectiveRow& objective, MoveFinder& finder, Index length,
                Index samples);

  /// Replaces `best` if some beginning of the chain from `first` gains more. Restores the state.
  void explore(const ScoredMove& first, CompoundMove& best);

 private:
  struct Touch {
    Row row;
    double activity;
  };
  struct Damage {
    Row row;
    double old_penalty;
  };

  void try_move(Move move);
  /// The row to mend next, or kNone if even mending all would not gain `needed`.
  Row next_row(double needed);

  WalkState& state_;
  ObjectiveRow& objective_;
  MoveFinder& finder_;
  Index length_;
  Index samples_;
  std::vector<Move> moves_;
  std::vector<Touch> trail_;
  std::vector<Damage> damages_;
  std::vector<ScoredMove> candidates_;
};

}  // namespace foothold::heuristics
