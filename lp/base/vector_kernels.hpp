#pragma once

#include <cstdint>

#include "base/instruction_set.hpp"
#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::lp {

/// Kernels that take a block read this many entries.
inline constexpr Index kBlockSize = 64;

[[nodiscard]] constexpr Index whole_blocks(Index count) {
  return (count + kBlockSize - 1) / kBlockSize * kBlockSize;
}

/// The dense loops of pricing, ratio tests and elimination. Every version gives the same bits, so a
/// run takes the same pivots on every processor.
struct VectorKernels {
  /// The position of the first largest of a block of scores, which are ≥ 0.
  Index (*best_in_block)(const float* scores);

  /// The filter of the dual ratio test, on `count` ≤ kBlockSize entries. With the rate
  /// a = sign·row[j]·direction[j], bit j is set if a > least_rate and the reduced cost reaches zero
  /// within `step`: reduced_cost[j]·direction[j] ≤ step·a.
  std::uint64_t (*blocking_mask)(const double* row, const double* direction,
                                 const double* reduced_cost, Index count, double sign,
                                 double least_rate, double step);

  /// target −= factor·source, which do not overlap.
  void (*subtract)(double* target, double factor, const double* source, Index count);
  /// The same, then source = 0.
  void (*subtract_and_clear)(double* target, double factor, double* source, Index count);

  /// Writes the positions of the nonzeros to `indices`, which has room for count + 1.
  Index (*list_nonzeros)(const double* values, Index count, Index* indices);
};

/// The processor must support `set`.
[[nodiscard]] const VectorKernels& vector_kernels(InstructionSet set = best_instruction_set());

}  // namespace foothold::lp
