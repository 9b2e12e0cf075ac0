#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <span>
#include <unordered_map>

#include "base/random.hpp"
#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::heuristics {

/// The hash of a point is the sum of these over its columns.
[[nodiscard]] inline std::uint64_t hash_of(Column column, double value) {
  return value == 0 ? 0 : mix_bits(mix_bits(std::bit_cast<std::uint64_t>(value)) + column);
}

/// The targets that a pump has projected, by their hashes. A collision only costs a perturbation.
class History {
 public:
  enum class Visit : std::uint8_t { first, same_as_last, earlier };

  /// A target under the objective's share α of its round.
  struct Key {
    std::uint64_t hash;
    double share;
  };

  [[nodiscard]] static Key key(std::span<const Column> columns, std::span<const double> target,
                               double share) {
    std::uint64_t hash = 0;
    for (const Column j : columns) hash += hash_of(j, target[j]);
    return {hash, share};
  }

  /// A target that returns under a clearly different α has another projection, and counts as new.
  [[nodiscard]] Visit find(Key key) const {
    const auto found = shares_.find(key.hash);
    if (found == shares_.end() || std::abs(found->second - key.share) >= kShareResolution) {
      return Visit::first;
    }
    return key.hash == last_ ? Visit::same_as_last : Visit::earlier;
  }

  void add(Key key) {
    shares_[key.hash] = key.share;
    last_ = key.hash;
  }

  void clear() { shares_.clear(); }

 private:
  // Shares closer than this count as equal (Achterberg and Berthold 2007).
  static constexpr double kShareResolution = 0.005;

  std::unordered_map<std::uint64_t, double> shares_;  // Of each target's latest visit.
  std::uint64_t last_ = 0;
};

}  // namespace foothold::heuristics
