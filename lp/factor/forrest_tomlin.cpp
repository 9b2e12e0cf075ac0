#include "factor/forrest_tomlin.hpp"

#include <cmath>
#include <utility>

namespace foothold::lp {
namespace {

// A larger relative difference between two ways to the same pivot means that half of the digits
// are lost.
constexpr double kPivotAgreement = 1e-8;

double sparse_dot(const Buffer<PackedEntry>& a, const Buffer<PackedEntry>& b,
                  SlotVector<double>& scratch) {
  for (const PackedEntry entry : a) scratch.values[entry.index] = entry.value;
  double sum = 0;
  for (const PackedEntry entry : b) sum += entry.value * scratch.values[entry.index];
  for (const PackedEntry entry : a) scratch.values[entry.index] = 0;
  return sum;
}

void retire(Slot slot, Factors& factors) {
  set_bit(factors.retired, slot);
  factors.inverse_pivots[slot] = 0;
  factors.spikes.cancel(slot);
  if (slot < factors.dimension) {
    factors.upper_columns.cancel(slot);
    factors.upper_rows.cancel(slot);
  }
}

}  // namespace

bool ForrestTomlin::apply(Row position, double pivot, Factors& factors,
                          SlotVector<double>& scratch) {
  scratch.make_room(factors.slot_count());
  const double recomputed = sparse_dot(inverse_row, spike, scratch);
  const bool agrees = std::abs(recomputed - pivot) < kPivotAgreement * std::abs(pivot);
  if (agrees) {
    const Slot slot = factors.slot_count();
    const Slot old_slot = std::exchange(factors.slot_of_position[position], slot);
    const double old_pivot = 1 / factors.inverse_pivots[old_slot];
    factors.add_pivot(position, old_pivot * recomputed);
    factors.retired.resize(words_for(slot + 1));
    factors.etas.append(slot, inverse_row, -old_pivot, factors.retired);
    retire(old_slot, factors);
    factors.spikes.append(slot, spike, factors.inverse_pivots[slot], factors.retired);
  }
  spike.clear();
  inverse_row.clear();
  return agrees;
}

}  // namespace foothold::lp
