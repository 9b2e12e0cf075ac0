#pragma once

#include <span>
#include <vector>

#include "base/random.hpp"
#include "search/problem.hpp"

namespace foothold::heuristics {

/// All columns, by their distance from some rows in the graph that joins each row to its columns.
/// A long row says little about which columns belong together, so it is a long way; all lengths
/// are drawn with noise. Another component is entered at a random column.
[[nodiscard]] std::vector<Column> nearest_first(const Problem& problem, std::span<const Row> seeds,
                                                Random& random, Budget& budget);

}  // namespace foothold::heuristics
