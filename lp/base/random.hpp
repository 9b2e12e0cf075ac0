#pragma once

#include <bit>
#include <cstdint>
#include <utility>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold {

/// The SplitMix64 finalizer (Steele, Lea and Flood 2014): a bijection that spreads every input bit.
constexpr std::uint64_t mix_bits(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9ULL;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebULL;
  return bits ^ (bits >> 31U);
}

/// SplitMix64 with distributions of its own, so that a seed gives the same numbers everywhere.
class Random {
 public:
  /// Generators with the same seed and different streams are independent.
  explicit Random(std::uint64_t seed = 0, std::uint64_t stream = 0)
      : state_(mix_bits(seed + kGoldenGamma) ^ std::rotl(mix_bits(stream), 1)) {}

  std::uint64_t bits() { return mix_bits(state_ += kGoldenGamma); }

  /// Uniform in [0, 1).
  double uniform() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }
  double uniform(double lower, double upper) { return lower + (upper - lower) * uniform(); }
  bool chance(double probability) { return uniform() < probability; }

  /// Uniform in {0, …, count − 1}.
  Index below(Index count) {
    return static_cast<Index>(((bits() >> 32U) * static_cast<std::uint64_t>(count)) >> 32U);
  }
  /// Uniform in {lowest, …, highest}.
  Index between(Index lowest, Index highest) { return lowest + below(highest - lowest + 1); }

  template <class Container>
  void shuffle(Container& items) {
    for (Index k = size_of(items) - 1; k > 0; --k) std::swap(items[k], items[below(k + 1)]);
  }

 private:
  static constexpr std::uint64_t kGoldenGamma = 0x9e3779b97f4a7c15ULL;
  std::uint64_t state_;
};

}  // namespace foothold
