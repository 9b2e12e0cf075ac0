#pragma once

#include <span>
#include <vector>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::heuristics {

/// How a model descends from an earlier one, apart from its bounds, costs and types.
struct Descent {
  /// The earlier indices, rising, of those that are left. They are now the first.
  std::span<const Column> kept_columns;
  std::span<const Row> kept_rows;
  bool has_set_coefficients = false;  ///< Among those.
};

/// Turns values by earlier index into values by present index. There may be fewer than indices.
template <class Value>
void keep_only(std::span<const Index> kept, std::vector<Value>& values) {
  Index index = 0;
  for (; index < size_of(kept) && kept[index] < size_of(values); ++index) {
    values[index] = values[kept[index]];
  }
  values.resize(index);
}

/// Those of 0, …, count − 1 that are not kept.
[[nodiscard]] inline std::vector<Index> removed_of(std::span<const Index> kept, Index count) {
  std::vector<Index> removed;
  for (Index index = 0; size_of(kept) + size_of(removed) < count; ++index) {
    const Index next = index - size_of(removed);
    if (next == size_of(kept) || kept[next] != index) removed.push_back(index);
  }
  return removed;
}

}  // namespace foothold::heuristics
