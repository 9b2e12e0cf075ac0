#pragma once

#include <cstdint>
#include <vector>

#include "base/work_vector.hpp"
#include "factor/factors.hpp"
#include "foothold/lp/budget.hpp"

namespace foothold::lp {

/// The vector that a solve works on, numbered by slot. It is all zero between solves.
struct SlotVector {
  std::vector<double> values;
  std::vector<Word> marks;    ///< One bit for each slot that may be nonzero.
  std::vector<Word> summary;  ///< One bit for each word of `marks` that may be nonzero.

  void make_room(Slot slots) {
    if (slots <= size_of(values)) return;
    values.resize(slots + slots / 8 + kWordBits);
    marks.resize(words_for(size_of(values)));
    summary.resize(words_for(size_of(marks)));
  }
};

/// How a solve finds its nonzeros. Slots are in pivot order, so scanning a bit set meets them in
/// the order of the substitution, and no search of the factor's graph is needed.
enum class Tracking : std::uint8_t {
  none,     ///< It runs through all entries: for dense results.
  marks,    ///< It scans the marks.
  summary,  ///< It scans the summary, then the marks: for large bases.
};

/// The tracking for each of a solve's two triangles. A vector fills in as it goes, so the second is
/// the same as the first, or `none`.
struct SolvePlan {
  Tracking first;
  Tracking second;
};

struct SolveCost {
  Work total = 0;
  Work of_updates = 0;  ///< The part that fresh factors would save.

  SolveCost& operator+=(SolveCost other) {
    total += other.total;
    of_updates += other.of_updates;
    return *this;
  }
};

/// x := D⁻¹U⁻¹RL⁻¹x. `spike`, unless null, receives RL⁻¹x. All ways of tracking give the same
/// result up to rounding.
SolveCost solve_forward(Factors& factors, SolvePlan plan, SlotVector& scratch, WorkVector& x,
                        Buffer<PackedEntry>* spike);

/// y := L⁻ᵀRᵀU⁻ᵀD⁻¹y. `partial`, unless null, receives U⁻ᵀD⁻¹y.
SolveCost solve_backward(Factors& factors, SolvePlan plan, SlotVector& scratch, WorkVector& y,
                         Buffer<PackedEntry>* partial);

}  // namespace foothold::lp
