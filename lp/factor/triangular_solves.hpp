#pragma once

#include <span>

#include "base/work_vector.hpp"
#include "factor/slot_vector.hpp"
#include "factor/solve_plan.hpp"
#include "factor/storage/factors.hpp"
#include "foothold/lp/budget.hpp"

namespace foothold::lp {

struct SolveCost {
  Work total = 0;
  Work of_updates = 0;  ///< The part that fresh factors would save.
};

/// x := D⁻¹U⁻¹RL⁻¹x. `spike`, unless null, receives RL⁻¹x.
SolveCost solve_forward(Factors& factors, SolvePlanner& planner, SlotVector<double>& scratch,
                        WorkVector& x, Buffer<PackedEntry>* spike);

/// A second right-hand side, whose result is wanted only where that of the first is nonzero.
struct Companion {
  const WorkVector& right_side;
  std::span<double> result;
};

SolveCost solve_forward(Factors& factors, SolvePlanner& planner, SlotVector<ValuePair>& scratch,
                        WorkVector& x, Buffer<PackedEntry>& spike, Companion companion);

/// y := L⁻ᵀRᵀU⁻ᵀD⁻¹y. `partial`, unless null, receives U⁻ᵀD⁻¹y.
SolveCost solve_backward(Factors& factors, SolvePlanner& planner, SlotVector<double>& scratch,
                         WorkVector& y, Buffer<PackedEntry>* partial);

}  // namespace foothold::lp
