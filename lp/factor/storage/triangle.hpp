#pragma once

#include <vector>

#include "base/bit_scan.hpp"
#include "factor/storage/lists.hpp"

namespace foothold::lp {

/// The rank of a pivot in the order of elimination.
using Slot = Index;

/// The entries off the diagonal of a unit triangular matrix, by columns or by rows. Substitution
/// subtracts each slot's list, times the slot's value, from the vector.
struct Triangle {
  EntryLists lists;
  Range range{0, 0};           ///< The slots outside it have empty lists.
  std::vector<Word> nonempty;  ///< A bit set of slots.

  /// A dense vector runs through the short lists in one loop over their entries, because the
  /// branches of a short list cost more than its arithmetic. `index_entries` prepares that.
  Buffer<Slot> owners;  ///< For each entry, the slot whose list holds it.
  Buffer<Slot> long_lists;

  /// Call once `lists` is complete. Those before `first` are empty.
  void finish(Slot first);
  /// Makes this the same matrix as `other`, stored the other way.
  void transpose(const Triangle& other, Slot first);

  [[nodiscard]] bool entries_are_indexed() const { return owners.size() == lists.items.size(); }
  void index_entries();

  /// Makes a list act as if it were empty.
  void cancel(Slot slot);
};

/// What the updates have added to a triangle: one vector over the earlier slots for each update.
struct Border {
  EntryLists vectors;                   ///< By update.
  GrowingLists<PackedEntry> crossings;  ///< The same entries by slot; they name the update's slot.
  std::vector<Word> crossed;            ///< A bit set of the slots with crossings.
  std::vector<Word> in_force;           ///< A bit set of the updates' slots whose vector counts.

  void reset(Index dimension);
  /// Appends `scale` times a vector for the new slot, without the slots in `left_out`.
  void append(Slot slot, const Buffer<PackedEntry>& vector, double scale,
              const std::vector<Word>& left_out);
  /// Makes a slot's vector and crossings act as if they were empty.
  void cancel(Slot slot);
};

}  // namespace foothold::lp
