#pragma once

#include <cstdint>
#include <vector>

#include "local_search/walk_state.hpp"

namespace foothold::heuristics {

/// The objective as a weighted row at the cutoff.
struct ObjectiveRow {
  double value = 0;
  double cutoff = 0;
  double weight = 0;
  double share_below = 0;  ///< Of the weight, for the part of a change that is below the cutoff.

  /// The fall of its penalty if the objective changes by `change`.
  [[nodiscard]] double gain(double change) const {
    const double excess = value - cutoff;
    const double above = std::max(excess, 0.0) - std::max(excess + change, 0.0);
    return weight * ((1 - share_below) * above - share_below * change);
  }
};

/// A move with the fall of the weighted penalties that it brings.
struct ScoredMove {
  Move move;
  double gain = -kInfinity;
  double worst_loss = 0;  ///< The largest rise of one row's penalty.
};

/// Draws and scores moves that are not tabu.
class MoveFinder {
 public:
  /// The arguments must outlive it.
  MoveFinder(WalkState& state, const ObjectiveRow& objective, Random& random);

  /// Appends up to `count` tight moves of a violated row: each takes a column just far enough for
  /// the row to hold, or else to its bound.
  void add_tight_moves(Row i, Index count, std::vector<ScoredMove>& candidates);
  /// Appends up to `count` moves that lower the objective: lift moves, which go as far as the rows
  /// allow, and for columns that are blocked, breakthrough moves, which go below the cutoff.
  void add_objective_moves(Index count, std::vector<ScoredMove>& candidates);

  /// Call before the move is applied. It forbids the way back for some steps.
  void note_move(Move move);
  /// A column that is held has no moves.
  void hold(Column j, bool is_held) { is_held_[j] = is_held ? 1 : 0; }
  void next_step() { ++step_; }
  void lift_bans();
  /// Whether the first gains more, or else its column has rested longer.
  [[nodiscard]] bool is_better(const ScoredMove& first, const ScoredMove& second) const;

 private:
  struct History {
    std::int64_t moved_at = 0;
    std::int32_t tenure = 0;
    bool went_up = false;
  };

  /// The column that is most likely to make up for another's move in a row.
  struct Partner {
    Column column = kNone;
    bool is_choice = false;  ///< At most one column of the row can be 1; this one rose last.
    double entry = 1;
  };

  [[nodiscard]] bool is_allowed(Column j, bool up) const {
    if (!state_.can_move(j, up) || is_held_[j] != 0) return false;
    const History& history = histories_[j];
    return history.went_up == up || step_ > history.moved_at + history.tenure;
  }
  [[nodiscard]] Partner find_partner(Row i) const;
  void add_objective_move(Column j, std::vector<ScoredMove>& candidates);
  void add(Move move, std::vector<ScoredMove>& candidates);

  WalkState& state_;
  const ObjectiveRow& objective_;
  Random& random_;
  std::vector<History> histories_;
  std::vector<std::uint8_t> is_held_;
  std::vector<Partner> partners_;
  Column last_moved_ = kNone;
  std::int64_t step_ = 1;
};

}  // namespace foothold::heuristics
