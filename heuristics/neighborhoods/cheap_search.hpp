#pragma once

#include <optional>
#include <span>

#include "diving/fixing_search.hpp"
#include "local_search/tabu_walk.hpp"
#include "tree/tree.hpp"

namespace foothold::heuristics {

/// Searches the presolved model of a tree without an LP, before the tree begins.
class CheapSearch {
 public:
  /// `presolved` is from `tree.prepare`, and `start` a point of its model, which may violate rows.
  /// Near a solution tabu search suits, and otherwise fix-and-propagate.
  CheapSearch(mip::Tree& tree, mip::Knowledge& presolved, std::vector<double> start,
              bool is_solution, Random random, Work work);

  /// True once its work is spent or no point is left.
  bool run(Budget& budget);

 private:
  void fix(Budget& budget);

  mip::Tree& tree_;
  const mip::Structure& structure_;
  Work work_left_;
  std::optional<TabuWalk> walk_;
  std::optional<FixingSearch> fixing_;
};

}  // namespace foothold::heuristics
