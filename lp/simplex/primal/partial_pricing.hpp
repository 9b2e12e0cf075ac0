#pragma once

#include <vector>

#include "simplex/primal/primal_edge_weights.hpp"

namespace foothold::lp {

/// Partial pricing for programs with many more columns than rows. The primal method works on a
/// small set of active columns, so pivot rows are short. From time to time all columns are priced:
/// the most attractive join the set, and the least attractive are parked.
class PartialPricing {
 public:
  /// Counts a pivot. True if it is time to `renew`.
  [[nodiscard]] bool is_due(const Tableau& tableau);
  /// Chooses the set anew. Afterwards every reduced cost is current, and if any column is
  /// attractive then an active one is.
  void renew(Tableau& tableau, const PrimalEdgeWeights& weights);

 private:
  Scratch<std::vector<PricingCandidate>> ranking_;
  Index pivots_ = 0;
};

}  // namespace foothold::lp
