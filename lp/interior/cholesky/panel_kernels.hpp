#pragma once

#include <cstddef>

#include "base/instruction_set.hpp"
#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::lp {

/// Wider supernodes are split, so that a strip of a panel stays in the first-level cache.
inline constexpr Index kMaxPanelWidth = 96;

/// The doubles of scratch space that a kernel needs.
inline constexpr Index kPanelScratch = kMaxPanelWidth * kMaxPanelWidth;

/// A dense matrix, stored by columns.
struct DenseBlock {
  double* data;
  std::ptrdiff_t stride;

  double& operator()(Index row, Index column) const { return data[row + column * stride]; }
};

/// target(slots[r], slots[c]) −= Σₖ source(r, k)·pivots[k]·source(c, k), over k < depth, c < count
/// and the rows begin ≤ r < end with r ≥ c. Entries above the diagonal may change too.
struct PanelUpdate {
  DenseBlock source;
  const double* pivots;
  Index depth;
  Index count;
  Index begin;
  Index end;
  const Index* slots;  ///< Ascending.
  DenseBlock target;
};

/// With L₁₁ below the diagonal of the panel's first `width` rows, turns the rows begin ≤ r < end
/// from A₂₁ into L₂₁ = A₂₁·L₁₁⁻ᵀ·D⁻¹.
struct PanelDivision {
  DenseBlock panel;
  const double* inverse_pivots;
  Index width;
  Index begin;
  Index end;
};

/// The dense work of a Cholesky factorization. How rows are split over calls changes no result.
struct PanelKernels {
  void (*update)(const PanelUpdate& update, double* scratch);
  void (*divide)(const PanelDivision& division, double* scratch);
};

[[nodiscard]] PanelKernels panel_kernels(InstructionSet instructions);

}  // namespace foothold::lp
