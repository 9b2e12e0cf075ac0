#include "factor/forrest_tomlin.hpp"

#include <cmath>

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

Slot open_slot(Row position, double pivot, Factors& factors) {
  const Slot slot = factors.slot_count();
  resize_sparingly(factors.row_of_slot, slot + 1);
  resize_sparingly(factors.inverse_pivots, slot + 1);
  factors.row_of_slot[slot] = position;
  factors.inverse_pivots[slot] = 1 / pivot;
  factors.retired.resize(words_for(slot + 1));
  factors.rowless.resize(factors.retired.size());
  return slot;
}

}  // namespace

bool ForrestTomlin::apply(Row position, double pivot, Factors& factors,
                          SlotVector<double>& scratch) {
  scratch.make_room(factors.slot_count());
  const double recomputed = sparse_dot(inverse_row, spike, scratch);
  const bool agrees = std::abs(recomputed - pivot) < kPivotAgreement * std::abs(pivot);
  if (agrees) {
    const Slot old_slot = factors.slot_of_position[position];
    const double old_pivot = 1 / factors.inverse_pivots[old_slot];
    const Slot slot = open_slot(position, old_pivot * recomputed, factors);
    factors.slot_of_position[position] = slot;
    set_bit(factors.rowless, slot);
    factors.etas.append(slot, inverse_row, -old_pivot, factors.retired);
    retire(old_slot, factors);
    factors.spikes.append(slot, spike, factors.inverse_pivots[slot], factors.retired);
  }
  spike.clear();
  inverse_row.clear();
  return agrees;
}

void ForrestTomlin::add_row(Factors& factors) {
  const Slot slot = open_slot(factors.row_count(), 1, factors);
  factors.slot_of_row.push_back(slot);
  factors.slot_of_position.push_back(slot);
  spike.clear();
  factors.etas.append(slot, inverse_row, 1, factors.retired);
  factors.spikes.append(slot, spike, 1, factors.retired);
  inverse_row.clear();
}

}  // namespace foothold::lp
