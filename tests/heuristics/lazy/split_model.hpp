#pragma once

#include <atomic>
#include <set>
#include <stdexcept>
#include <vector>

#include "base/random.hpp"
#include "foothold/heuristics/solve.hpp"

namespace foothold::test {

inline bool violates(const LinearRow& row, std::span<const double> point) {
  double activity = 0;
  for (const auto [j, value] : row.entries) activity += value * point[j];
  return activity < row.lower - 1e-9 || activity > row.upper + 1e-9;
}

/// A model without some of its rows, and a callback that gives those.
struct SplitModel {
  SplitModel(const mip::Model& whole, double lazy_share, Random& random) : rest(whole) {
    const lp::LinearProgram& program = whole.relaxation;
    const SparseMatrix by_rows = program.columns.transposed(whole.row_count());
    for (Row i = 0; i < whole.row_count(); ++i) {
      if (!random.chance(lazy_share)) continue;
      LinearRow& row = hidden.emplace_back();
      for (const Entry entry : by_rows[i]) row.entries.push_back(entry);
      row.lower = std::exchange(rest.relaxation.row_lower[i], -kInfinity);
      row.upper = std::exchange(rest.relaxation.row_upper[i], kInfinity);
    }
  }

  [[nodiscard]] std::vector<LinearRow> violated(std::span<const double> point) const {
    std::vector<LinearRow> rows;
    for (const LinearRow& row : hidden) {
      if (violates(row, point)) rows.push_back(row);
    }
    return rows;
  }

  /// It gives at most `most` rows at a time.
  RowCallback callback(std::size_t most = 1000) {
    return [this, most](std::span<const double> point) {
      if (is_in_call.exchange(true)) throw std::logic_error("two calls overlap");
      seen.emplace(point.begin(), point.end());
      std::vector<LinearRow> rows = violated(point);
      rows.resize(std::min(rows.size(), most));
      is_in_call = false;
      return rows;
    };
  }

  mip::Model rest;
  std::vector<LinearRow> hidden;
  std::set<std::vector<double>> seen;
  std::atomic<bool> is_in_call = false;
};

}  // namespace foothold::test
