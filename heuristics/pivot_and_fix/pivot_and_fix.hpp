#pragma once

#include <cstdint>
#include <optional>

#include "base/random.hpp"
#include "knowledge/goal.hpp"
#include "neighborhoods/neighborhood_search.hpp"
#include "pivot_and_fix/adaptive_limits.hpp"
#include "pivot_and_fix/fixing.hpp"
#include "pivot_and_fix/pivot_and_fix_options.hpp"
#include "pivot_and_fix/vertex_walk.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {

/// Pivot-and-Fix (Namazifar, Lougee-Heimer and Forrest 2009): walks over the vertices of the
/// relaxation, and searches around each one at which few integers are fractional.
class PivotAndFix final : public Heuristic {
 public:
  PivotAndFix(const Context& context, const PivotAndFixOptions& options);

  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override;

 private:
  void begin(Budget& budget);
  void show_walk(const lp::Simplex& root);
  void walk(Budget& budget);
  void begin_search(Budget& budget);
  void search(Budget& budget);
  void follow_incumbent(Budget& budget);

  Context context_;
  PivotAndFixOptions options_;
  Random random_;
  mip::ObjectiveLattice lattice_;
  NeighborhoodSearch search_;
  std::optional<VertexWalk> walk_;
  std::optional<AdaptiveLimits> limits_;
  FreeingAdvice advice_;
  mip::Goal goal_;  ///< Its incumbent is the one that the objective row stands for.
  std::int64_t searches_ = 0;
  Work search_work_ = 0;  ///< Of the latest.
  int barren_walks_ = 0;  ///< Since the last search.
  bool is_finished_ = false;
};

}  // namespace foothold::heuristics
