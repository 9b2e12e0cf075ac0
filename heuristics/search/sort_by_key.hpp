#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "foothold/lp/linear_program.hpp"

namespace foothold::heuristics {

/// A stable sort by rising key. The key is called once for each column, in order, so it may draw
/// random numbers.
template <class Key>
void sort_by_key(std::span<Column> columns, const Key& key) {
  std::vector<std::pair<double, Column>> keyed;
  keyed.reserve(columns.size());
  for (const Column j : columns) keyed.emplace_back(key(j), j);
  std::ranges::stable_sort(keyed, {}, &std::pair<double, Column>::first);
  for (Index k = 0; k < size_of(keyed); ++k) columns[k] = keyed[k].second;
}

}  // namespace foothold::heuristics
