#pragma once

#include <vector>

#include "local_search/ejection_chain.hpp"
#include "local_search/walk.hpp"

namespace foothold::heuristics {

struct TabuOptions {
  Index rows = 3;
  Index samples = 20;
  Index chain = 10;
  double patience = 1000;
};

/// A tabu search on weighted rows, with the tight, breakthrough and lift moves of Local-MIP (Lin,
/// Zou and Cai 2024) and ejection chains. A step draws moves from a few violated rows and the
/// objective, and makes the best if it gains. Otherwise it extends the most promising ones to
/// chains. If none gains either, violated rows get heavier, and now and then the least bad chain is
/// made.
class TabuWalk final : public Walk {
 public:
  TabuWalk(const mip::Structure& problem, Random random, TabuOptions options = {});

 private:
  void begin() override;
  void step() override;

  void draw_candidates();
  [[nodiscard]] const ScoredMove* best_candidate() const;
  void explore_chains(Work work);
  void raise_weights();
  void make(Move move);

  TabuOptions options_;
  ObjectiveRow objective_;
  MoveFinder finder_;
  EjectionChain chain_;
  std::vector<Row> drawn_rows_;
  std::vector<ScoredMove> candidates_;
  CompoundMove compound_;
  double objective_weight_ = 0;  // In units of the objective's scale.
};

}  // namespace foothold::heuristics
