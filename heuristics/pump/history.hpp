#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::heuristics {

/// The hash of a point is the sum of these over its columns.
[[nodiscard]] std::uint64_t hash_of(Column column, double value);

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
                               double share);

  /// A target that returns under a clearly different α has another projection, and counts as new.
  [[nodiscard]] Visit find(Key key) const;
  void add(Key key);
  void clear() { shares_.clear(); }

 private:
  std::unordered_map<std::uint64_t, double> shares_;  // Of each target's latest visit.
  std::uint64_t last_ = 0;
};

}  // namespace foothold::heuristics
