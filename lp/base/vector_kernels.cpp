#include "base/vector_kernels.hpp"

#include <algorithm>
#include <array>
#include <bit>

#ifdef FOOTHOLD_X86_KERNELS
#include <immintrin.h>
#endif

namespace foothold::lp {
namespace {

namespace plain {

Index best_in_block(const float* scores) {
  return static_cast<Index>(std::max_element(scores, scores + kBlockSize) - scores);
}

std::uint64_t blocking_mask(const double* row, const double* direction, const double* reduced_cost,
                            Index count, double sign, double least_rate, double step) {
  std::uint64_t mask = 0;
  for (Index j = 0; j < count; ++j) {
    const double rate = sign * row[j] * direction[j];
    mask |= (static_cast<std::uint64_t>(rate > least_rate) &
             static_cast<std::uint64_t>(reduced_cost[j] * direction[j] <= step * rate))
            << j;
  }
  return mask;
}

// The compiler vectorizes these two by itself, for the caller's instruction set.

[[gnu::always_inline]] inline void subtract(double* __restrict target, double factor,
                                            const double* __restrict source, Index count) {
  for (Index j = 0; j < count; ++j) target[j] -= factor * source[j];
}

[[gnu::always_inline]] inline void subtract_and_clear(double* __restrict target, double factor,
                                                      double* __restrict source, Index count) {
  for (Index j = 0; j < count; ++j) {
    target[j] -= factor * source[j];
    source[j] = 0;
  }
}

Index append_nonzeros(const double* values, Index first, Index count, Index* indices,
                      Index listed) {
  for (Index j = first; j < count; ++j) {
    indices[listed] = j;
    listed += static_cast<Index>(values[j] != 0);
  }
  return listed;
}

Index list_nonzeros(const double* values, Index count, Index* indices) {
  return append_nonzeros(values, 0, count, indices, 0);
}

constexpr VectorKernels kKernels{best_in_block, blocking_mask, subtract, subtract_and_clear,
                                 list_nonzeros};

}  // namespace plain

#ifdef FOOTHOLD_X86_KERNELS

namespace avx2 {

FOOTHOLD_TARGET_AVX2 Index best_in_block(const float* scores) {
  __m256 best = _mm256_loadu_ps(scores);
  for (Index j = 8; j < kBlockSize; j += 8) best = _mm256_max_ps(best, _mm256_loadu_ps(scores + j));
  best = _mm256_max_ps(best, _mm256_permute2f128_ps(best, best, 1));
  best = _mm256_max_ps(best, _mm256_shuffle_ps(best, best, 0b01001110));
  best = _mm256_max_ps(best, _mm256_shuffle_ps(best, best, 0b10110001));
  std::uint64_t equal = 0;
  for (Index j = 0; j < kBlockSize; j += 8) {
    const __m256 hit = _mm256_cmp_ps(_mm256_loadu_ps(scores + j), best, _CMP_EQ_OQ);
    equal |= static_cast<std::uint64_t>(_mm256_movemask_ps(hit)) << j;
  }
  return std::countr_zero(equal);
}

FOOTHOLD_TARGET_AVX2 std::uint64_t blocking_mask(const double* row, const double* direction,
                                                 const double* reduced_cost, Index count,
                                                 double sign, double least_rate, double step) {
  std::uint64_t mask = 0;
  Index j = 0;
  for (; j + 4 <= count; j += 4) {
    const __m256d way = _mm256_loadu_pd(direction + j);
    const __m256d rate = sign * _mm256_loadu_pd(row + j) * way;
    const __m256d slack = _mm256_loadu_pd(reduced_cost + j) * way;
    const __m256d hit = _mm256_and_pd(_mm256_cmp_pd(rate, _mm256_set1_pd(least_rate), _CMP_GT_OQ),
                                      _mm256_cmp_pd(slack, step * rate, _CMP_LE_OQ));
    mask |= static_cast<std::uint64_t>(_mm256_movemask_pd(hit)) << j;
  }
  if (j == count) return mask;
  return mask | plain::blocking_mask(row + j, direction + j, reduced_cost + j, count - j, sign,
                                     least_rate, step)
                    << j;
}

FOOTHOLD_TARGET_AVX2 void subtract(double* target, double factor, const double* source,
                                   Index count) {
  plain::subtract(target, factor, source, count);
}

FOOTHOLD_TARGET_AVX2 void subtract_and_clear(double* target, double factor, double* source,
                                             Index count) {
  plain::subtract_and_clear(target, factor, source, count);
}

/// For each 4-bit mask, the positions of its set bits.
constexpr auto kSetBits = [] {
  std::array<std::array<Index, 4>, 16> table{};
  for (unsigned mask = 0; mask < table.size(); ++mask) {
    for (unsigned rest = mask, k = 0; rest != 0; rest &= rest - 1) {
      table[mask][k++] = std::countr_zero(rest);
    }
  }
  return table;
}();

FOOTHOLD_TARGET_AVX2 Index list_nonzeros(const double* values, Index count, Index* indices) {
  Index listed = 0;
  Index j = 0;
  for (; j + 4 <= count; j += 4) {
    const auto mask = static_cast<unsigned>(_mm256_movemask_pd(
        _mm256_cmp_pd(_mm256_loadu_pd(values + j), _mm256_setzero_pd(), _CMP_NEQ_UQ)));
    const __m128i offsets = _mm_loadu_si128(reinterpret_cast<const __m128i*>(&kSetBits[mask]));
    _mm_storeu_si128(reinterpret_cast<__m128i*>(indices + listed),
                     _mm_add_epi32(offsets, _mm_set1_epi32(j)));
    listed += std::popcount(mask);
  }
  return plain::append_nonzeros(values, j, count, indices, listed);
}

constexpr VectorKernels kKernels{best_in_block, blocking_mask, subtract, subtract_and_clear,
                                 list_nonzeros};

}  // namespace avx2

#endif

}  // namespace

const VectorKernels& vector_kernels([[maybe_unused]] InstructionSet set) {
#ifdef FOOTHOLD_X86_KERNELS
  // On these loops AVX-512 measures no faster.
  if (set >= InstructionSet::avx2) return avx2::kKernels;
#endif
  return plain::kKernels;
}

}  // namespace foothold::lp
