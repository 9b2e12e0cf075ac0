#pragma once

#include <vector>

#include "local_search/jump_value.hpp"
#include "local_search/walk.hpp"

namespace foothold::heuristics {

struct JumpOptions {
  Index samples = 25;
  double patience = 1000;
};

/// Feasibility Jump (Luteberget and Sartor 2023). Each column has a jump value, its best while the
/// others stay, and a score, the fall of the weighted penalties that the jump brings. A step makes
/// the best of a few jumps that gain; if there is none, the violated rows get heavier, or else the
/// objective does.
///
/// Scores of binary columns are updated with each move. Other columns are marked when one of their
/// rows changes, and their jumps are found again when they are drawn.
class JumpWalk final : public Walk {
 public:
  JumpWalk(const mip::Structure& problem, Random random, JumpOptions options = {});

  /// Of a binary column, without the objective.
  [[nodiscard]] double score(Column j) const { return jumps_[j].score; }

 private:
  struct Jump {
    double step = 0;
    double score = 0;
  };

  void begin() override;
  void step() override;

  [[nodiscard]] double gain(Column j) const {
    return jumps_[j].score - objective_weight_ * state_.cost(j) * jumps_[j].step;
  }
  Column choose();
  void refresh(Column j);
  void jump(Column j);
  void update_scores(Row i, double old_activity);
  void raise_weights();

  JumpOptions options_;
  JumpValue jump_value_;
  std::vector<Jump> jumps_;
  std::vector<double> targets_;         // The jump values of columns that are not binary.
  std::vector<std::uint8_t> is_stale_;  // The jump must be found again.
  std::vector<double> reaches_;         // No move changes the row by more.
  std::vector<double> old_activities_;  // In the rows of the column that jumps.
  IndexSet promising_;                  // Holds all columns that gain or are stale.
  double objective_weight_ = 0;
};

}  // namespace foothold::heuristics
