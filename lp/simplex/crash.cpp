#include "simplex/crash.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>
#include <utility>

namespace foothold::lp {
namespace {

// A pivot must be this share of its column's largest entry, or the triangle is ill-conditioned.
constexpr double kLeastPivotShare = 0.1;

/// Higher for a column that is more likely to be basic in the end.
double merit(const ScaledProgram& program, Column column, double largest_cost) {
  const int missing_bounds = static_cast<int>(std::isinf(program.lower(column))) +
                             static_cast<int>(std::isinf(program.upper(column)));
  return missing_bounds - 0.1 * program.cost(column) / largest_cost -
         0.01 * program.columns()[column].size();
}

}  // namespace

std::vector<bool> crash_basis(const ScaledProgram& program) {
  const Index columns = program.column_count();
  const SparseMatrix rows = program.columns().transposed(program.row_count());
  std::vector<bool> is_basic(program.variable_count(), true);
  std::fill_n(is_basic.begin(), columns, false);

  std::vector<Row> equations;
  std::vector<bool> is_open(program.row_count(), false);
  std::vector<Index> open_count(columns, 0);
  for (Row row = 0; row < program.row_count(); ++row) {
    if (program.lower(columns + row) != program.upper(columns + row)) continue;
    equations.push_back(row);
    is_open[row] = true;
    for (const Entry entry : rows[row]) ++open_count[entry.index];
  }
  std::ranges::stable_sort(equations,
                           [&](Row a, Row b) { return rows[a].size() > rows[b].size(); });

  double largest_cost = 1;
  for (Column j = 0; j < columns; ++j)
    largest_cost = std::max(largest_cost, std::abs(program.cost(j)));
  std::priority_queue<std::pair<double, Column>> singletons;
  const auto offer = [&](Column column) {
    if (open_count[column] != 1 || program.lower(column) == program.upper(column)) return;
    singletons.emplace(merit(program, column, largest_cost), column);
  };
  const auto close = [&](Row row) {
    is_open[row] = false;
    for (const Entry entry : rows[row]) {
      --open_count[entry.index];
      offer(entry.index);
    }
  };
  for (Column column = 0; column < columns; ++column) offer(column);

  for (const Row longest : equations) {
    while (!singletons.empty()) {
      const Column column = singletons.top().second;
      singletons.pop();
      if (open_count[column] != 1) continue;
      Entry pivot{};
      double largest = 0;
      for (const Entry entry : program.columns()[column]) {
        if (is_open[entry.index]) pivot = entry;
        largest = std::max(largest, std::abs(entry.value));
      }
      if (std::abs(pivot.value) <= kLeastPivotShare * largest) continue;
      is_basic[column] = true;
      is_basic[columns + pivot.index] = false;
      close(pivot.index);
    }
    // With no singleton left, giving up the longest equation makes the most new ones.
    if (is_open[longest]) close(longest);
  }
  return is_basic;
}

}  // namespace foothold::lp
