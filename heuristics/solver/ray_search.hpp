#pragma once

#include "portfolio/stage.hpp"

namespace foothold::heuristics {

/// For a model that improves without limit under the lazy rows that are known. A callback cannot
/// be shown a ray, so it is shown far points: those of the model in an ever larger box. Nothing
/// that holds only in a box counts as proved.
class RaySearch {
 public:
  /// Gives the pool more lazy rows, and the solutions on the way. It gives none once the largest
  /// box has no more to tell.
  void find_rows(const Stage& stage, Budget& budget);

 private:
  double reach_ = 1e3;
  std::int64_t batch_ = 1;  // How many answers with rows the next search waits for; it doubles.
};

}  // namespace foothold::heuristics
