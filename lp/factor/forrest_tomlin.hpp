#pragma once

#include "base/work_costs.hpp"
#include "factor/slot_vector.hpp"
#include "factor/storage/factors.hpp"

namespace foothold::lp {

/// Replaces a column of the basis (Forrest and Tomlin 1972). Let p be its slot, s = RL⁻¹a the spike
/// of the new column a, and zᵀ = e_pᵀ(UD)⁻¹. The combination d_p·zᵀ of the rows of UD is zero
/// outside column p, so it serves as the last row once s has become the last column. Its pivot
/// d_p·zᵀs is d_p times the simplex pivot, which gives a check on the accuracy of both.
struct ForrestTomlin {
  Buffer<PackedEntry> spike;        ///< s
  Buffer<PackedEntry> inverse_row;  ///< z

  /// False, and no change, if zᵀs disagrees with `pivot`. Either way s and z are used up.
  bool apply(Row position, double pivot, Factors& factors, SlotVector<double>& scratch);
  /// Borders B with a last row aᵀ and a unit column, given zᵀ = aᵀ(UD)⁻¹. The new unknown is
  /// b − aᵀx = b − zᵀRL⁻¹(the other rows' b), so z is its eta.
  void add_row(Factors& factors);

  [[nodiscard]] Work work() const {
    return 2 * work::kVisit + work::kUpdate * (Work{spike.size()} + inverse_row.size());
  }
};

}  // namespace foothold::lp
