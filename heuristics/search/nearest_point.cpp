#include "search/nearest_point.hpp"

namespace foothold::heuristics {

mip::SubMip nearest_point_sub_mip(const mip::Model& model, SparseView target) {
  mip::SubMip sub_mip;
  sub_mip.cost.assign(model.column_count(), 0.0);
  for (const auto [j, value] : target) {
    if (value >= model.relaxation.column_upper[j]) {
      sub_mip.cost[j] = -1;
      continue;
    }
    sub_mip.cost[j] = 1;
    if (value <= model.relaxation.column_lower[j]) continue;
    // |x − t| = (x − t) + 2s for the least s ≥ 0 with x + s ≥ t.
    const Column shortfall = model.column_count() + size_of(sub_mip.columns);
    sub_mip.columns.push_back({.cost = 2});
    sub_mip.rows.push_back({.entries = {{j, shortfall}, {1, 1}}, .lower = value});
  }
  return sub_mip;
}

}  // namespace foothold::heuristics
