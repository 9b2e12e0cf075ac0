#include "factor/forrest_tomlin.hpp"

#include <cmath>
#include <utility>

namespace foothold::lp {
namespace {

// A larger relative difference between two ways to the same pivot means that half of the digits
// are lost.
constexpr double kPivotAgreement = 1e-8;

double dot(const Buffer<PackedEntry>& a, const Buffer<PackedEntry>& b, SlotVector& scratch) {
  for (const PackedEntry entry : a) scratch.values[entry.index] = entry.value;
  double sum = 0;
  for (const PackedEntry entry : b) sum += entry.value * scratch.values[entry.index];
  for (const PackedEntry entry : a) scratch.values[entry.index] = 0;
  return sum;
}

void append_eta(const Buffer<PackedEntry>& inverse_row, double old_pivot, Factors& factors) {
  const Slot slot = factors.slot_count();
  factors.has_eta_column.resize(words_for(slot + 1));
  factors.eta_columns.add_list();
  PackedEntry* last = factors.lower_rows.items.open(inverse_row.size());
  for (const PackedEntry entry : inverse_row) {
    const double value = -old_pivot * entry.value;
    *last++ = {entry.index, value};
    factors.eta_columns.append(entry.index, {slot, value});
    set_bit(factors.has_eta_column, entry.index);
  }
  factors.lower_rows.close_list(last);
}

void append_spike(const Buffer<PackedEntry>& spike, Factors& factors) {
  const Slot slot = factors.slot_count();
  factors.upper_rows.add_list();
  PackedEntry* last = factors.upper_columns.items.open(spike.size());
  for (const PackedEntry entry : spike) {
    if (factors.inverse_pivots[entry.index] == 0) continue;
    *last++ = entry;
    factors.upper_rows.append(entry.index, {slot, entry.value});
  }
  factors.upper_columns.close_list(last);
}

}  // namespace

bool ForrestTomlin::apply(Row position, double pivot, Factors& factors, SlotVector& scratch) {
  scratch.make_room(factors.slot_count());
  const double recomputed = dot(inverse_row, spike, scratch);
  const bool agrees = std::abs(recomputed - pivot) < kPivotAgreement * std::abs(pivot);
  if (agrees) {
    const Slot retired = std::exchange(factors.slot_of_position[position], factors.slot_count());
    const double old_pivot = 1 / std::exchange(factors.inverse_pivots[retired], 0.0);
    append_eta(inverse_row, old_pivot, factors);
    append_spike(spike, factors);
    factors.add_pivot(position, old_pivot * recomputed);
  }
  spike.clear();
  inverse_row.clear();
  return agrees;
}

}  // namespace foothold::lp
